// Walks a written type beside the type that it means, and gives the Term for each slot.
#pragma once

#include "flow/lifetimes.h"

namespace wye::flow {

// What a lifetime that is left out means.
enum class Elision : uint8_t { None, Fresh, FromParameters, Static };

class LifetimeReader {
public:
    LifetimeReader(Program& program, Lifetimes& lifetimes, LifetimeScope& scope)
        : program_(program), ast_(program.ast), lifetimes_(lifetimes), scope_(scope) {}

    void declare(const ast::Generics& generics);
    // These declare its lifetimes and say what `Self` is.
    void enter_impl(ImplId impl);
    void enter_adt(const Adt& adt);

    Terms read(ast::TypeExprId syntax, TypeId type, Elision elision);
    Terms read_parameter(ast::TypeExprId syntax, TypeId type, bool is_receiver);
    // Of the declaration's Iterator bounds. `params` holds its generic parameters, and perhaps others.
    void read_items(const ast::Generics& generics, std::span<const GenericParam> params, std::vector<ItemBound>& items);

private:
    // The parameters of a `type` item, while its definition is read in place of its name.
    struct Alias {
        const Alias* outer = nullptr;
        std::vector<std::pair<NameId, uint32_t>> lifetimes;
        std::vector<std::pair<NameId, ast::TypeExprId>> types;
    };
    struct Context {
        const Alias* alias;
        bool is_invariant;

        Context under(bool can_write) const { return {alias, is_invariant || can_write}; }
    };
    struct Arguments {
        std::vector<uint32_t> lifetimes;
        std::vector<ast::TypeExprId> types;
    };

    void walk(ast::TypeExprId syntax, TypeId type, Context context);
    void walk_parts(const std::vector<ast::TypeExprId>& syntax, Type type, Context context);
    void walk_reference(const ast::TypeExpr& syntax, Type type, Context context);
    void walk_path(ast::TypeExprId syntax, TypeId type, Context context);
    void walk_alias(const ast::Item& item, const ast::Path& path, TypeId type, Context context);
    void walk_adt(const ast::Path& path, Type type, Context context);
    void fill(TypeId type, Context context);
    Arguments arguments(const ast::Path& path, size_t lifetime_count, Context context);
    void add_bound(Term longer, uint32_t shorter);
    void add_bounds(ast::Ident longer, List<ast::Bound> bounds);
    uint32_t lifetime(ast::Ident written, Context context);
    uint32_t elided(Span span, Context context);
    ast::PathSegment last_segment(ast::TypeExprId type) const;
    std::string_view text(NameId name) const { return program_.session.names[name]; }

    Program& program_;
    const ast::Ast& ast_;
    Lifetimes& lifetimes_;
    LifetimeScope& scope_;
    Elision elision_ = Elision::None;
    Terms terms_;
    Terms self_;
    std::vector<uint32_t> mentioned_; // by the parameters, `Self` aside
    std::optional<uint32_t> receiver_;
};

} // namespace wye::flow
