// The state of the checker of one body. Its logic is in the other files under this folder, as free functions by topic,
// and starts at `infer_expr` in expressions/dispatch.h.
#pragma once

#include <unordered_map>

#include "sema/model/rule_sets.h"
#include "sema/traits/solver.h"

namespace wye::infer {

using tree::ExprId;
using tree::PatId;

// Each is defined by the one topic that works with it.
struct Ambiguity;
struct Breakable;
struct DeferredNode;
struct Obligation;
struct WideLiteral;

// Why a type is expected, for the message when it is not found.
enum class Cause : uint8_t { Context, Declaration, IfBranch, MatchArm, Element };

// What the surroundings of an expression say of its type. A hint only guides inference; a required type must be met.
struct Expectation {
    TypeId type;
    bool is_required = false;
    uint8_t wrap_depth = 0; // how many layers of `Some` or `Ok` may be put around the value
    Cause cause = Cause::Context;
    Span cause_span;
    bool lacks_arrow = false; // it is the `()` of a function with no `->`
    bool is_guess = false;    // it comes from another branch or operand, so nothing is coerced to it

    static Expectation hint(TypeId type) { return {type, false, 0, Cause::Context, {}}; }
    static Expectation required(TypeId type) { return {type, true, 0, Cause::Context, {}}; }
};

// The item that the body belongs to.
struct BodyOwner {
    FunctionId function; // none for a constant, a static or a constant expression
    NameId name;
    Expectation result; // for `return`
    bool in_prelude = false;
    uint32_t errors_before = 0; // the count of errors when the check began
};

struct FlowState {
    // The first expression that never finishes in the innermost block or branch, so far. None if the code can finish.
    ExprId diverging;
    std::vector<Breakable> breakables; // innermost last
};

// What takes the place of the one binding of a #[bind_shorthand] pattern, where the pattern is used.
struct ShorthandBinding {
    ast::Ident name; // none for `_`
    Span span;       // for every node of the pattern
    bool is_synthetic = false;
};

struct ConditionState {
    bool is_inside = false;
    bool met_bare_struct =
        false; // `if p == Point { x } { ... }` was reported, so the errors that follow from it are not
    std::optional<ShorthandBinding> shorthand_binding; // while such a pattern is checked
};

// What waits for more inference, or for the end of the body.
struct PendingWork {
    std::vector<Obligation> obligations;
    std::vector<DeferredNode> deferred;
    std::vector<WideLiteral> literals;
    std::vector<Ambiguity> ambiguities;
    std::vector<ExprId> hoisted; // declarations that go at the top of the body
};

// A name may also stand for `name: name` in a struct literal, or between the braces of a format string.
enum class NameUse : uint8_t { Plain, Field, Placeholder };

struct Context {
    Context(Items& all_items, Body& checked, const TypeScope& outer);
    Context(const Context&) = delete;
    Context& operator=(const Context&) = delete;
    ~Context();

    template <class... Args>
    Diagnostic& report(Code code, Span span, fmt::format_string<Args...> message, Args&&... args) {
        return program.session.diagnostics.add(code, span, fmt::vformat(message, fmt::make_format_args(args...)));
    }
    template <class Payload>
    ExprId add(Span span, TypeId type, const Payload& payload) {
        return tree.add_expr(span, type, payload);
    }
    template <class Payload>
    PatId add_pat(Span span, TypeId type, const Payload& payload) {
        return tree.add_pat(condition.shorthand_binding ? condition.shorthand_binding->span : span, type, payload);
    }

    // These look through the type variables at the top of a type.
    TypeId type_of(ExprId expr) const { return inference.shallow(tree[expr].type); }
    TypeKind kind_of(TypeId type) const { return types.kind(inference.shallow(type)); }
    Type parts_of(TypeId type) const { return types[inference.shallow(type)]; }
    bool is_unknown(TypeId type) const { return inference.is_open(type, Inference::Kind::Any); }

    std::string name_of(TypeId type) { return inference.name(type); }
    std::string_view text(NameId name) const { return program.session.names[name]; }
    NameId intern(std::string_view name) { return program.session.names.intern(name); }

    // Shared by all bodies.
    Items& items;
    Program& program;
    const ast::Ast& ast;
    Types& types;
    Scopes& scopes;
    LocalNames& names;

    // This body.
    Body& body;
    tree::Tree& tree;
    BodyOwner owner;
    Inference inference;
    Solver solver;
    PendingWork pending;
    std::unordered_map<uint32_t, ast::TypeExprId> wrapping_locals; // those declared with `?T` or `E!T`

    // Where the checker stands in it.
    TypeScope scope;
    const Rules* rules = nullptr; // those of the innermost conditional
    uint32_t outer_names; // where the names of the body around a constant expression start: seen, but not to be used
    bool is_unsafe;
    NameUse name_use = NameUse::Plain; // only for the help on an unknown name
    FlowState flow;
    ConditionState condition;
};

} // namespace wye::infer
