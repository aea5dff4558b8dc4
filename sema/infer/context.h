// The checker of one body. Its methods are spread over this folder, one kind of syntax to a file.
#pragma once

#include <unordered_map>

#include "sema/items/members.h"
#include "sema/model/rule_sets.h"
#include "sema/traits/solver.h"

namespace wye {

// Why a type is expected, for the message when it is not found.
enum class Blame : uint8_t { Context, Declaration, IfBranch, MatchArm, Element };

// What the context says of an expression's type. A hint guides inference; a firm one must be met.
struct Expect {
    TypeId type;
    bool is_firm = false;
    uint8_t wraps = 0; // how many layers of `Some` or `Ok` may be put around the value
    Blame blame = Blame::Context;
    Span blamed;
    bool lacks_arrow = false; // it is the `()` of a function with no `->`
    bool is_guess = false;    // it comes from another branch or operand, so nothing is coerced to it

    static Expect hint(TypeId type) { return {type, false, 0, Blame::Context, {}}; }
    static Expect firm(TypeId type) { return {type, true, 0, Blame::Context, {}}; }
};

// Values that must end up with one type: branches, arms, elements or breaks.
struct Join {
    Expect expect;
    Blame blame = Blame::Context;
    TypeId type = never_type;
    Span first; // the first value that is not `!`
    std::vector<tree::ExprId> values;
    bool may_widen = true; // earlier values may still be coerced to the type of a later one
};

// What a path means as a value.
struct PathValue {
    enum class Kind : uint8_t { Error, Variable, ConstParam, Function, Constant, Static, Constructor };
    Kind kind = Kind::Error;
    uint32_t id = 0; // of a Constructor, the variant
    TypeId type;     // of a Constructor, or the type whose member a Function or a Constant is
    ast::PathSegment segment;
    std::vector<Member> members; // the one that was found, then its overloads
};

class BodyChecker {
public:
    BodyChecker(Items& items, Body& body, const TypeScope& scope);
    BodyChecker(const BodyChecker&) = delete;
    BodyChecker& operator=(const BodyChecker&) = delete;
    ~BodyChecker() { names_.pop_to(scope_.first_name); }

    // body_checker.cpp
    const Body& function(FunctionId id);
    const Body& initialiser(const Declaration& declaration, TypeId type);
    const Body& constant(ast::ExprId value, TypeId type);
    const Body& constant_path(ast::PathId path, TypeId type);
    // shorthand.cpp
    void shorthand_patterns(AdtId id);

private:
    using ExprId = tree::ExprId;
    using PatId = tree::PatId;

    struct Obligation {
        TypeId type;
        Trait trait;
        TypeId argument;
        Span span;
        NameId required_by;
    };
    struct Literal {
        ExprId expr;
        bool is_negative;
    };
    struct Breakable {
        enum class Kind : uint8_t { Block, Loop, WhileCondition, WhileOrFor, Yield };
        Kind kind;
        NameId label;
        tree::TargetId target;
        Join* join; // where `break value` goes
    };
    // Where an operand stands in its condition.
    enum class Position : uint8_t { Alone, InChain, Nested };
    // A name may also stand for `name: name` in a struct literal, or between the braces of a format string.
    enum class NameUse : uint8_t { Plain, Field, Placeholder };
    // A closing `?` that Rust would read as propagating, if its payload turns out to be `bool`.
    struct Ambiguity {
        ExprId shorthand;
        ast::ExprId syntax;
    };
    struct LateChoice {
        ExprId node;
        TypeId decider;
        PathValue callee; // none for an operand
    };
    struct PatternState {
        uint32_t first_name = 0;
        tree::LocalId owner; // the variable that `ref` bindings would borrow from
        tree::BindingMode mode = tree::BindingMode::Copy;
        const std::vector<LocalNames::Entry>* shared = nullptr; // what the first alternative bound
    };
    // While a #[bind_shorthand] pattern is checked at a use: its one binding takes this name and place.
    struct Renaming {
        ast::Ident name;
        Span span;
        bool is_synthetic = false;
    };
    struct Receiver {
        std::vector<Member> members;
        uint32_t derefs = 0;
        std::optional<bool> borrow; // whether mutably
        TypeId type;                // after all of that
    };
    // The built-in adapters of a `for`, outermost last.
    struct ForAdapters;

    template <class... Args>
    Diagnostic& report(Code code, Span span, fmt::format_string<Args...> message, Args&&... args) {
        return program_.session.diagnostics.add(code, span, fmt::vformat(message, fmt::make_format_args(args...)));
    }
    template <class Payload>
    ExprId add(Span span, TypeId type, const Payload& payload) {
        return tree_.add_expr(span, type, payload);
    }
    ExprId failed(Span span) { return add(span, error_type, tree::Error{}); }
    ExprId unit(Span span) { return add(span, unit_type, tree::Construct{}); }
    TypeId type_of(ExprId expr) const { return inference_.shallow(tree_[expr].type); }
    TypeKind kind_of(TypeId type) const { return types_.kind(inference_.shallow(type)); }
    Type parts_of(TypeId type) const { return types_[inference_.shallow(type)]; }
    bool is_unknown(TypeId type) const { return inference_.is_open(type, Inference::Kind::Any); }
    std::string name_of(TypeId type) { return inference_.name(type); }
    std::string_view text(NameId name) const { return program_.session.names[name]; }
    NameId intern(std::string_view name) { return program_.session.names.intern(name); }

    // body_checker.cpp
    ExprId infer(ast::ExprId syntax, const Expect& expect = {});
    ExprId infer_kind(ast::ExprId id, const Expect& expect);
    ExprId check(ast::ExprId syntax, const Expect& expect) { return coerce(infer(syntax, expect), expect, syntax); }
    Expect declared(TypeId type, ast::TypeExprId syntax);
    // The type with its top settled, or the error type after E0301.
    TypeId known(TypeId type, Span span);
    ast::ExprId without_parens(ast::ExprId syntax) const;
    // Source text to quote in a message, or `stand_in` when it is long.
    std::string quote(Span span, std::string_view stand_in = "value") const;
    bool is_in_users_source(Span span) const;
    tree::LocalId add_local(NameId name, Span span, TypeId type, bool is_synthetic);
    // Appends `let name = value;` to `statements`.
    tree::LocalId hold(ExprId value, std::string_view name, std::vector<ExprId>& statements);
    ExprId variable(tree::LocalId local, Span span) { return add(span, tree_[local].type, tree::Variable{local}); }
    ExprId block_of(Span span, std::span<const ExprId> statements, ExprId tail);
    void require_unsafe(Span span, std::string_view what);

    // finish.cpp
    const Body& finish(ExprId value, TypeId default_integer = i32_type);
    void require(const Obligation& obligation);
    void require_bounds(std::span<const GenericParam> params, TypeListId arguments, ast::Ident user);
    bool try_obligation(const Obligation& obligation);
    void settle_obligations(size_t first = 0);
    void settle_expr(ExprId id);
    void settle_generics(TypeListId& arguments, std::span<const GenericParam> params, Span span);

    // late_choices.cpp
    ExprId late_operand(ExprId operand);
    ExprId late_call(const PathValue& callee, ExprId receiver, Span span);
    ExprId wait_for(TypeId decider, ExprId node, const PathValue& callee);
    void choose_operand(ExprId node);
    void choose_call(const LateChoice& choice);
    ExprId borrowed_mutably(ExprId reference);
    void settle_late_choices(bool takes_defaults);

    // coercion.cpp
    ExprId coerce(ExprId value, const Expect& expect, ast::ExprId syntax);
    ExprId try_coerce(ExprId value, TypeId target);
    ExprId try_coerce_reference(ExprId value, TypeId target);
    ExprId follow_hint(ExprId value, TypeId hint);
    ExprId try_wrap(ExprId value, TypeId target, uint8_t wraps, ast::ExprId syntax);
    ExprId require_sized(ExprId value);
    bool could_coerce(TypeId type, TypeId target);
    // The hint for an expression that cannot itself be an Option or a Result.
    TypeId payload_hint(const Expect& expect);
    void report_mismatch(ExprId value, const Expect& expect);
    void suggest_conversion(Diagnostic& error, ExprId value, TypeId target);
    void suggest_result_type(Diagnostic& error, ExprId value);
    Span value_span(ExprId value) const;
    Join start_join(const Expect& expect, Blame blame);
    Expect next_expect(const Join& join);
    ExprId accept(Join& join, ExprId value, ast::ExprId syntax);
    ExprId add_to(Join& join, ast::ExprId syntax) { return accept(join, infer(syntax, next_expect(join)), syntax); }

    // literals.cpp
    ExprId integer(const ast::Expr& syntax, Span span, TypeId hint, bool is_negative);
    ExprId floating(const ast::Expr& syntax, Span span, TypeId hint, bool is_negative);
    ExprId string(const ast::Expr& syntax);
    ExprId number(Span span, TypeId type, uint64_t value) { return add(span, type, tree::Int{Bits64::of(value)}); }
    TypeId suffix_type(NameId suffix);
    void check_range(const Literal& literal);
    void settle_float(ExprId id);

    // paths.cpp
    // An entry with no local if an item hides the variable.
    LocalNames::Entry find_variable(NameId name, uint32_t mark);
    PathValue find_name(ast::Ident name);
    PathValue find_path(const ast::Path& path, const Expect& expect, Namespace space);
    PathValue find_callee(const ast::Expr& syntax, const Expect& expect);
    PathValue find_def(const Def& def, ast::PathSegment owner, ast::PathSegment segment);
    PathValue find_member(TypeId type, ast::PathSegment segment);
    PathValue find_inferred_variant(ast::PathSegment segment, const Expect& expect);
    PathValue find_struct(TypeId type, ast::PathSegment segment);
    std::string help_for_member(NameId name, bool is_called);
    void report_unknown_value(ast::Ident name);
    bool report_dotted_path(ast::ExprId base, ast::Ident member);
    ExprId path_value(const PathValue& found, Span span);
    ExprId function_value(FunctionId id, TypeListId generics, Span span);
    ExprId constant_value(const PathValue& found, Span span);
    void check_visible(const Def& def, ast::Ident use);

    // places.cpp
    ExprId field(const ast::Expr& syntax);
    ExprId index(const ast::Expr& syntax);
    ExprId subslice(ExprId base, tree::Subslice ends, Span span);
    std::optional<tree::Subslice> ends_of(ExprId range);
    ExprId dereference(const ast::Expr& syntax);
    ExprId borrow(const ast::Borrow& syntax, Span span, const Expect& expect);
    ExprId deref(ExprId reference);
    ExprId deref_all(ExprId value);
    ExprId implicit_borrow(ExprId operand, bool is_mut);
    ExprId add_borrow(tree::Borrow node, Span span, TypeId type);
    // The value as the place that these patterns borrow from.
    ExprId matched_place(ExprId value, std::span<const PatId> patterns);
    ExprId part(ExprId base, uint32_t index);
    bool is_promotable(ExprId expr) const;
    tree::LocalId owner_of(ExprId place) const;
    void note_borrow(tree::LocalId owner, bool is_mut);

    // assignment.cpp
    ExprId assignment(const ast::Expr& syntax);
    ExprId compound_assignment(const ast::Expr& syntax);
    ExprId assignable(ast::ExprId syntax);
    Expect expect_for_place(ExprId place);
    bool is_destructuring(ast::ExprId syntax) const;
    ExprId copy_of(ExprId place);
    void destructure(ast::ExprId syntax, ExprId source, std::vector<ExprId>& statements);
    void destructure_parts(const ast::Expr& syntax, List<ast::ExprId> targets, ExprId source,
                           std::vector<ExprId>& statements);

    // operators.cpp
    ExprId unary(const ast::Expr& syntax, const Expect& expect);
    ExprId binary(ast::ExprId id);
    ExprId arithmetic(BinaryOp op, ExprId left, ast::ExprId right_syntax, Span span);
    ExprId right_operand(BinaryOp op, TypeId left, ast::ExprId syntax, Span span);
    ExprId comparison(BinaryOp op, ExprId left, ExprId right, Span span);
    ExprId logical(const ast::Expr& syntax);
    ExprId cast(const ast::Expr& syntax, const Expect& expect);
    bool is_read_through(TypeId operand) const;
    ExprId operand_value(ExprId operand);
    ExprId as_slice(ExprId value);
    bool check_operator(BinaryOp op, TypeId left, TypeId right, Span span);
    bool check_operator(UnaryOp op, TypeId operand, Span span);
    void check_cast(tree::Expr node);
    bool has_trait(TypeId type, Trait trait) { return solver_.holds(type, trait, {}) != Solver::Verdict::No; }

    // aggregates.cpp
    ExprId tuple(const ast::Expr& syntax, const Expect& expect);
    ExprId array(const ast::Expr& syntax, const Expect& expect);
    ExprId repeat(const ast::Expr& syntax, const Expect& expect);
    ExprId struct_literal(const ast::Expr& syntax, const Expect& expect);
    ExprId construct(const PathValue& found, List<ast::ExprId> args, Span span, const Expect& expect);
    ExprId range(const ast::Expr& syntax, const Expect& expect);
    ExprId range_of(const ast::Range& syntax, ExprId low, ExprId high, Span span);
    std::pair<ExprId, ExprId> range_ends(const ast::Range& syntax, TypeId hint);
    Expect element_expect(const Expect& expect);
    const Variant& variant_of(TypeId type, uint32_t variant);
    // Gives the number of fields after reporting a name that is not one.
    uint32_t find_field(TypeId type, uint32_t variant, ast::Ident name);
    void check_visible(const FieldDef& field, Span use);
    void report_missing_fields(Code code, Span span, const Variant& variant, const std::vector<bool>& is_given);

    // calls.cpp
    ExprId call(const ast::Expr& syntax, const Expect& expect);
    ExprId call_pointer(ExprId callee, List<ast::ExprId> args, Span span);
    ExprId call_function(const PathValue& callee, ExprId receiver, List<ast::ExprId> args, Span span,
                         const Expect& expect);
    TypeListId instantiate(const PathValue& found, FunctionId id, TypeId receiver);
    FunctionId choose_overload(const PathValue& callee, TypeId receiver, TypeId argument);
    TypeId hinted_type(TypeId type, TypeId result, const Expect& expect);
    ExprId argument(ast::ExprId syntax, ExprId inferred, const Expect& expect, TypeId hint);
    ExprId variadic_argument(ast::ExprId syntax);
    bool check_count(size_t wanted, List<ast::ExprId> args, Span span, std::string_view callee, Span declaration);
    ExprId abandon(List<ast::ExprId> args, Span span);

    // methods.cpp
    ExprId method_call(const ast::Expr& syntax, const Expect& expect);
    ExprId call_method(ExprId receiver, ast::PathSegment method, List<ast::ExprId> args, Span span,
                       const Expect& expect);
    std::optional<Receiver> find_method(TypeId type, NameId name);
    bool takes_receiver(const Member& member, TypeId receiver);
    void report_no_member(TypeId type, ast::Ident name, std::string_view what);

    // blocks.cpp
    ExprId block(ast::ExprId id, const Expect& expect);
    ExprId declare(const ast::Stmt& statement);
    ExprId jump(ast::ExprId id);
    ExprId return_from(ast::ExprId id);
    bool widens(TypeId from, TypeId to) const;
    ExprId propagate(ast::ExprId value_syntax, Span span);
    const Breakable* find_breakable(ast::Ident label, Span span, bool is_continue);
    tree::TargetId enter(Breakable::Kind kind, NameId label, Join* join);
    ExprId labelled(ast::ExprId id, NameId label, const Expect& expect);

    // conditionals.cpp
    ExprId ladder(ast::ExprId id, const Expect& expect);
    ExprId branch_without_else(ast::ExprId body, const Expect& expect, Span whole, bool& is_reported);
    PatId failure_pattern(const ast::Ladder& syntax, ExprId condition);
    void check_ladder_rules(const ast::Ladder& syntax, Span span, TypeId type);
    Diagnostic& forbid(Span span, std::string_view what);
    ExprId match(const ast::Expr& syntax, const Expect& expect);
    ExprId matches(const ast::Expr& syntax);

    // conditions.cpp
    ExprId condition(ast::ExprId id, Position position = Position::Alone);
    ExprId alternatives(const ast::Expr& syntax);
    ExprId let_operand(const ast::Expr& syntax, Position position);
    ExprId plain_operand(ExprId value, ast::ExprId syntax);
    void check_truthy(const tree::Expr& node);
    void suggest_test(Diagnostic& error, ExprId value, ast::ExprId syntax);
    void merge_locals(const std::unordered_map<uint32_t, tree::LocalId>& merged, uint32_t first_expr,
                      uint32_t first_pat);

    // shorthand.cpp
    ExprId shorthand(ast::ExprId id, bool has_failure_branch);
    PatId shorthand_pattern(ExprId value, bool is_failure, Renaming renaming);
    Renaming renaming_for(ast::PatId binding);
    void check_ambiguity(const Ambiguity& ambiguity);

    // loops.cpp
    ExprId loop(const ast::Expr& syntax, const Expect& expect);
    ExprId while_loop(const ast::Expr& syntax);
    ExprId for_loop(const ast::Expr& syntax);
    ExprId for_yield(const ast::Expr& syntax, const Expect& expect);
    ExprId for_source(ast::ExprId source, ast::PatId pattern, tree::ForLoop& loop);
    bool elements_source(ExprId base, const ForAdapters& adapters, tree::ForLoop& loop);
    void bind_items(tree::ForLoop& loop, ast::PatId pattern, bool is_enumerated);
    ForAdapters adapters_of(ast::ExprId source, ast::PatId pattern) const;
    ExprId iterate(const ast::For& syntax, ExprId iterator, Span span);
    TypeId yield_length(const tree::ForLoop& loop, ast::ExprId source, ast::PatId pattern);

    // patterns.cpp
    // Brings its bindings into scope. `value` is what it is matched against, if that is an expression.
    PatId bind(ast::PatId syntax, TypeId type, ExprId value = {});
    PatId pattern(ast::PatId id, TypeId type, PatternState state);
    // Whether the name, alone in a pattern, means a constant, a variant or a static, and so cannot be bound.
    bool is_item_in_patterns(NameId name);
    void refuse_variable_name(ast::Ident name);
    void check_not_variant(ast::Ident name, TypeId matched);
    PatId binding(const ast::Pat& syntax, TypeId type, PatternState state);
    PatId or_pattern(const ast::Pat& syntax, TypeId type, PatternState state);
    PatId reference_pattern(const ast::Pat& syntax, TypeId type, PatternState state);
    PatId value_pattern(ExprId value, TypeId type, Span span);
    PatId range_pattern(const ast::Pat& syntax, TypeId type);
    PatId path_pattern(const PathValue& found, TypeId type, Span span);
    bool fit_pattern(TypeId type, TypeId pattern_type, Span span);
    PatId abandon(const ast::Pat& syntax, PatternState state);
    template <class Payload>
    PatId add_pat(Span span, TypeId type, const Payload& payload) {
        return tree_.add_pat(renaming_ ? renaming_->span : span, type, payload);
    }

    // compound_patterns.cpp
    std::optional<PathValue> pattern_constructor(ast::PathId path, TypeId type, Namespace space);
    PatId tuple_pattern(const ast::Pat& syntax, TypeId type, PatternState state);
    PatId tuple_struct_pattern(const ast::Pat& syntax, TypeId type, PatternState state);
    PatId struct_pattern(const ast::Pat& syntax, TypeId type, PatternState state);
    PatId slice_pattern(const ast::Pat& syntax, TypeId type, PatternState state);
    PatId positional_fields(const ast::Pat& syntax, List<ast::PatId> elements, TypeId type, uint32_t variant,
                            PatternState state);
    // The position of `..`, or the number of elements.
    uint32_t find_rest(List<ast::PatId> elements, bool may_bind);

    // macros.cpp
    ExprId macro(const ast::Expr& syntax, const Expect& expect);
    bool is_macro(NameId name) const;
    ExprId assertion(const ast::Macro& syntax, Span span);
    ExprId equality_assertion(const ast::Macro& syntax, Span span, BinaryOp op);
    ExprId panic_unless(ExprId holds, const std::vector<tree::FormatPiece>& pieces, std::span<const ExprId> args,
                        Span span);
    ExprId unknown_macro(const ast::Macro& syntax, Span span);

    // formatting.cpp
    // Appends the pieces and arguments of a format string that stands at `first` among the macro's arguments.
    void format(const ast::Macro& syntax, uint32_t first, std::vector<tree::FormatPiece>& pieces,
                std::vector<ExprId>& args);
    void add_text(std::vector<tree::FormatPiece>& pieces, std::string_view more);
    tree::FormatId add_format(std::span<const tree::FormatPiece> pieces, std::span<const ExprId> args);
    ExprId sized(ExprId value);
    void describe_errors(std::span<const tree::FormatPiece> pieces, std::vector<ExprId>& args, uint32_t first);
    void check_format(tree::FormatId id);

    Items& items_;
    Program& program_;
    const ast::Ast& ast_;
    Body& body_;
    tree::Tree& tree_;
    Types& types_;
    Scopes& scopes_;
    LocalNames& names_;
    Inference inference_;
    Solver solver_;
    TypeScope scope_;
    const Rules& rules_;

    uint32_t errors_before_;
    uint32_t outer_names_; // of the body around a constant expression: it can see them, but not use them
    FunctionId function_;
    NameId owner_name_;
    Expect result_;
    bool in_prelude_;
    bool is_unsafe_;
    bool diverges_ = false;
    bool in_condition_ = false;
    bool has_failure_branch_ = false; // the condition under way belongs to a result `if`
    bool met_bare_struct_ = false;
    NameUse name_use_ = NameUse::Plain;
    std::optional<Renaming> renaming_;
    std::vector<Breakable> breakables_;
    std::vector<Obligation> obligations_;
    std::vector<LateChoice> late_choices_;
    std::vector<Literal> open_literals_;
    std::vector<Ambiguity> ambiguities_;
    std::vector<ExprId> hoisted_;                                // declarations that go at the top of the body
    std::unordered_map<uint32_t, ast::TypeExprId> short_locals_; // those declared with `?T` or `E!T`
};

} // namespace wye
