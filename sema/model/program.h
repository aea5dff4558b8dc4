// A checked program: its declarations, their types and their typed bodies.
#pragma once

#include <deque>
#include <string>
#include <unordered_map>
#include <unordered_set>

#include "grammar/ast/ast.h"
#include "sema/model/declarations.h"
#include "sema/model/pointer_uses.h"
#include "sema/model/sugar.h"
#include "sema/model/types.h"
#include "sema/unsupported/unsupported_syntax.h"
#include "support/session.h"

namespace wye {

class LaterStages;

// Like Table, but references survive an add: checking one item may declare others.
template <class IdType, class Row>
class StableTable {
public:
    StableTable() : rows_(1) {}

    IdType add(Row row) {
        rows_.push_back(std::move(row));
        return IdType{size() - 1};
    }
    Row& operator[](IdType id) { return rows_[id.index]; }
    const Row& operator[](IdType id) const { return rows_[id.index]; }
    uint32_t size() const { return static_cast<uint32_t>(rows_.size()); }

private:
    std::deque<Row> rows_;
};

// A function with all of its generic arguments.
struct Instance {
    FunctionId function;
    TypeListId generics;

    bool operator==(const Instance&) const = default;
};

// Checks declarations on demand. Prelude items are checked only when something asks.
class OnDemand {
public:
    virtual ~OnDemand() = default;

    // Each checks the signature too. The body is still Running if it depends on itself; the asker reports that.
    virtual const Body& body(FunctionId function) = 0;
    virtual const Body& body(ConstId constant) = 0;
    virtual const Body& body(StaticId variable) = 0;
    // Types its fields.
    virtual const Adt& adt(AdtId adt) = 0;
    virtual uint64_t discriminant(AdtId adt, uint32_t variant) = 0;
    // Follows an Intrinsic::Dispatch to the method that it stands for; gives no function if the type has none.
    virtual Instance resolve(Instance callee) = 0;
};

// With OuterFirst, as in Wye 0.1, a block's imports and foreign items hide no variable, nothing in a block hides a
// generic parameter, `::core` is `core`, and a `*` may reach through a private `*`.
enum class Scoping : uint8_t { Rust, OuterFirst };

struct Program {
    Program(Session& program_session, const ast::Ast& syntax) : session(program_session), ast(syntax) {}

    Session& session;
    const ast::Ast& ast;
    Types types;
    OnDemand* on_demand = nullptr;
    LaterStages* later_stages = nullptr;
    UnsupportedSyntax unsupported;
    Scoping scoping = Scoping::Rust;
    bool has_contested_name = false; // one whose meaning depends on the scoping

    // Items at the top of a module are in source order; those inside functions follow.
    StableTable<ModuleId, Module> modules;
    StableTable<AdtId, Adt> adts;
    StableTable<ImplId, Impl> impls;
    StableTable<FunctionId, Function> functions;
    StableTable<ConstId, Constant> constants;
    StableTable<StaticId, Static> statics;
    StableTable<BodyId, Body> bodies; // in the order in which their checking began
    std::vector<tree::Tree> spare_trees;

    std::vector<Crate> crates; // as in the syntax tree
    ModuleId root;             // that of the last
    FunctionId main;           // none in a library; returns `()`, `!` or a `Result<(), E>`
    // Of a library, the `pub` functions with no generic parameters that can be named from outside, methods included.
    // Of any program, the `#[no_mangle]` ones. In source order.
    std::vector<FunctionId> exports;
    std::vector<FunctionId> tests;

    AdtId option;  // None is variant 0 and Some variant 1
    AdtId result;  // Ok is variant 0 and Err variant 1
    AdtId phantom; // PhantomData, which has every derivable trait whatever its argument

    std::vector<SugarUse> sugar;
    PointerUses pointer_uses;
    // The types whose layout the program asks about, by index, with all that they hold.
    std::unordered_set<uint32_t> measured_types;
    // The enums whose size was taken at compile time to be that of a tag and a union.
    std::vector<TypeId> measured_as_unions;
    // For a foreign function, by index, the earlier item with its C name. Their pointer types may differ.
    std::unordered_map<uint32_t, FunctionId> linked_with;
    // The `type` item that a written path names, by the index of its ast::TypeExprId.
    std::unordered_map<uint32_t, ast::ItemId> written_aliases;

    // A body is built in a tree that has room to spare, and `compact` then gives it a copy of just its own size.
    Body& add_body();
    void compact(Body& body);
    bool is_prelude(const Declaration& declaration) const { return modules[declaration.module].is_prelude; }
    bool is_dependency(const Declaration& declaration) const { return modules[declaration.module].is_dependency; }
    // Whether code in `crate` sees the declaration from outside. The prelude is outside every crate.
    bool is_outside_of(uint32_t crate, const Declaration& declaration) const {
        return is_prelude(declaration) || modules[declaration.module].crate != crate;
    }
    // Of a tuple, or of a variant of an Adt type with its generic arguments put in.
    uint32_t field_count(TypeId type, uint32_t variant);
    TypeId field_type(TypeId type, uint32_t variant, uint32_t field);
    // What a value of the type holds in place: its elements, or the fields of all its variants.
    std::vector<TypeId> parts_of(TypeId type);
    void note_measured(TypeId type);
    bool has_payloads_side_by_side(TypeId type) const;
    TypeId c_char_type() const;
    // Of an integer type, on the target. With none, it is that of the widest.
    uint64_t largest_value(TypeKind kind) const;
    // Whether a type with no size still needs its address: a `[T; 0]`, or a `#[repr(C)]` struct.
    bool marks_a_place(TypeId type);
    // Whether the type is written with this `type` item of the library, behind any aliases and raw pointers.
    bool is_library_alias(ast::TypeExprId written, std::string_view name) const;
    // Whether the user's source names that item anywhere.
    bool names_library_alias(std::string_view name) const;
    // As Rust spells it, for messages.
    std::string type_name(TypeId type) const;
    Instance resolve(Instance callee) const {
        return functions[callee.function].intrinsic == Intrinsic::Dispatch ? on_demand->resolve(callee) : callee;
    }
};

// Calls `visit(tree, expr)` for each expression of one kind, in all the bodies that have been checked.
template <class Payload, class Visit>
void for_each_node(const Program& program, Visit&& visit) {
    for (BodyId body{1}; body.index < program.bodies.size(); ++body.index) {
        const tree::Tree& tree = program.bodies[body].tree;
        for (tree::ExprId id{1}; id.index < tree.exprs.size(); ++id.index) {
            if (tree[id].is<Payload>()) visit(tree, tree[id]);
        }
    }
}

} // namespace wye
