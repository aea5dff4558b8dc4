// Declares a program's items, and types their signatures on demand.
#pragma once

#include <unordered_map>

#include "sema/infer/inference.h"
#include "sema/names/local_names.h"
#include "sema/names/scopes.h"

namespace wye {

class Evaluator;

// Where a type is written.
struct TypeScope {
    ModuleId module;
    std::span<const GenericParam> generics;
    TypeId self_type;
    Inference* inference = nullptr; // only inside a body, where `_` is allowed
    uint32_t first_name = 0;        // where that body starts in LocalNames
    uint32_t blocks = 0;            // the blocks with items between `module` and the owner of `generics`
};

// A function or a constant of an `impl`.
struct Member {
    ImplId impl;
    Def def;
    bool is_overload = false;
};

// In an expression, generic arguments may be left out; in a type, only those with defaults.
enum class Omitted : uint8_t { AreInferred, AreDefaults };

class Items final : public OnDemand {
public:
    explicit Items(Program& program)
        : program_(program), ast_(program.ast), scopes_(program), locals_(program.session.names) {}

    Program& program() { return program_; }
    Scopes& scopes() { return scopes_; }
    LocalNames& locals() { return locals_; }

    // collect.cpp
    void collect_program();
    // Gives `parent` back if the block has no items.
    ModuleId collect_block(ModuleId parent, NameId owner, const ast::BlockBody& block);

    // attributes.cpp
    // Whether `#[cfg]` and `#[test]` keep the thing that has these attributes.
    bool is_enabled(List<ast::Attribute> attributes);
    void check_statement_attributes(List<ast::Attribute> attributes);

    // written_types.cpp
    TypeId lower(ast::TypeExprId syntax, const TypeScope& scope);
    TypeId lower_sized(ast::TypeExprId syntax, const TypeScope& scope);
    // The type that the first segments of a path name, given what Scopes::follow found for them.
    TypeId lower_def(const Def& def, const ast::PathSegment& segment, const TypeScope& scope, Omitted omitted);
    // `Self`, or a generic parameter that no item hides. One of the wrong kind for `space` comes after any item.
    TypeId find_scoped_type(NameId name, Namespace space, const TypeScope& scope);
    void lower_arguments(const ast::PathSegment& segment, std::span<const GenericParam> params, const TypeScope& scope,
                         Omitted omitted, std::vector<TypeId>& arguments);
    TypeId lower_constant(ast::ExprId syntax, TypeId type, const TypeScope& scope);
    // How many of `?T` and `E!T` the type starts with.
    uint8_t short_layers(ast::TypeExprId syntax) const;

    // signatures.cpp
    const Function& signature(FunctionId id);
    const Constant& signature(ConstId id);
    const Static& signature(StaticId id);
    const Impl& signature(ImplId id);
    const std::vector<GenericParam>& generics_of(AdtId id);
    const Adt& adt(AdtId id) override;
    // The parameters themselves, as arguments.
    TypeListId identity(std::span<const GenericParam> generics);
    TypeScope scope_of(const Declaration& declaration, ImplId impl, std::span<const GenericParam> generics);
    TypeScope scope_of(AdtId id);
    // Gives the position in `fields`, or their count.
    uint32_t find_field(const Variant& variant, NameId name);

    // members.cpp
    // Those of the impls for this kind of type; with no type, those of the prelude's blanket impls.
    std::span<const Member> members(TypeId type, NameId name);
    std::vector<NameId> member_names(TypeId type);
    Instance resolve(Instance callee) override;
    AdtId library_type(std::string_view name);

    // forwarders.cpp
    FunctionId forwarder(FunctionId intrinsic);
    FunctionId by_ref_forwarder(FunctionId method);
    FunctionId forwarder(AdtId id, uint32_t variant);

    // adts.cpp
    uint64_t discriminant(AdtId id, uint32_t variant) override;
    void check_shorthand(AdtId id);
    void check_adt(AdtId id);

    // item_checks.cpp
    const Body& body(FunctionId id) override;
    const Body& body(ConstId id) override;
    const Body& body(StaticId id) override;
    // Checks every item of the user's, those that it finds inside bodies too.
    void check_all();
    void find_entry_points();

private:
    struct Alias : Declaration {
        std::vector<GenericParam> generics;
        TypeId type;
    };
    struct AdtState {
        Progress generics = Progress::NotStarted;
        Progress layout = Progress::NotStarted;
        bool is_shorthand_checked = false;
        std::vector<bool> holds_param; // by value, not behind a reference
    };

    template <class... Args>
    Diagnostic& report(Code code, Span span, fmt::format_string<Args...> message, Args&&... args) {
        return program_.session.diagnostics.add(code, span, fmt::vformat(message, fmt::make_format_args(args...)));
    }
    std::string_view text(NameId name) const { return program_.session.names[name]; }

    // collect.cpp
    void collect_items(ModuleId module, List<ast::ItemId> items);
    void collect_item(ModuleId module, ast::ItemId id);
    void collect_module(ModuleId parent, ast::ItemId id);
    void collect_adt(ModuleId module, ast::ItemId id);
    void collect_impl(ModuleId module, ast::ItemId id);
    Def collect_value(ModuleId module, ast::ItemId id, ImplId impl, bool is_foreign);
    Variant collect_variant(ModuleId module, ast::Ident name, ast::Shape shape, List<ast::FieldDecl> fields);
    Declaration declaration_of(ModuleId module, ast::ItemId id);
    ModuleId scope_for(ModuleId module, ast::Visibility visibility);

    // attributes.cpp
    void check_attributes(List<ast::Attribute> attributes, std::string_view place, bool in_prelude);
    void read_attributes(Module& module, const ast::Item& item);
    void read_attributes(Adt& adt, const ast::Item& item);
    void read_attributes(Function& function, const ast::Item& item);
    void read_derives(Adt& adt, const ast::Attribute& attribute);
    void read_repr(Adt& adt, const ast::Attribute& attribute);
    std::optional<ast::Attribute> find_attribute(List<ast::Attribute> attributes, std::string_view name) const;
    Intrinsic intrinsic_of(const ast::Item& item) const;

    // written_types.cpp
    TypeId lower_parts(ast::TypeExprId id, const TypeScope& scope);
    TypeId lower_path(ast::TypeExprId id, const TypeScope& scope);
    void check_bounds(const GenericParam& param, TypeId argument, ast::Ident user, const TypeScope& scope);
    TypeId lower_argument(const ast::GenericArg& argument, const GenericParam& param, const TypeScope& scope);
    TypeId evaluate_constant(const Body& body, std::span<const GenericParam> generics);

    // signatures.cpp
    bool begin(Declaration& declaration);
    const Alias& alias(uint32_t id);
    void lower_generics(const ast::Generics& syntax, TypeScope scope, std::vector<GenericParam>& generics);
    void lower_bounds(List<ast::GenericArg> bounds, const TypeScope& scope, GenericParam& param);
    void check_receiver(const Function& function);

    // members.cpp
    void index_impls();
    void index_impl(ImplId id);
    uint64_t member_key(TypeId type, NameId name) const;

    // forwarders.cpp
    template <class MakeValue>
    FunctionId add_forwarder(Function function, MakeValue make_value);

    // adts.cpp
    AdtState& state_of(AdtId id);
    void number_variants(AdtId id);
    void check_layout(AdtId id);
    bool follow_layout(AdtId owner, TypeId type);
    void check_derives(AdtId id);

    // item_checks.cpp
    void check_params_used(std::span<const GenericParam> generics, std::span<const TypeId> uses, bool consts_too);
    void check_entry_point(FunctionId id, std::string_view what);

    Program& program_;
    const ast::Ast& ast_;
    Scopes scopes_;
    LocalNames locals_;
    std::deque<Alias> aliases_;
    std::deque<AdtState> adt_states_;
    std::deque<std::vector<std::pair<NameId, Member>>> impl_members_{1};
    std::unordered_map<uint64_t, std::vector<Member>> members_;
    std::unordered_map<const Variant*, std::unordered_map<uint32_t, uint32_t>> wide_variants_;
    std::unordered_map<uint32_t, ModuleId> block_modules_;
    std::unordered_map<uint64_t, FunctionId> forwarders_;
    uint32_t indexed_impls_ = 1;
};

} // namespace wye
