#include "flow/lifetime_names.h"

#include <algorithm>

namespace wye::flow {
namespace {

struct Occurrence {
    ast::Ident lifetime;
    uint32_t begin = 0;
    const ast::Item* declarer = nullptr; // none for a use
};

// A declaration counts from the start of its item.
std::vector<Occurrence> occurrences(const ast::Ast& ast) {
    std::vector<Occurrence> found;
    const auto use = [&](ast::Ident lifetime) {
        if (lifetime.name) found.push_back({lifetime, lifetime.span.begin});
    };
    for (ast::ItemId id{1}; id.index < ast.items.size(); ++id.index) {
        for (const ast::GenericParam param : ast[ast[id].generics.params]) {
            if (param.kind == ast::GenericKind::Lifetime) found.push_back({param.name, ast[id].span.begin, &ast[id]});
        }
    }
    for (ast::TypeExprId id{1}; id.index < ast.types.size(); ++id.index) {
        if (ast[id].is<ast::RefType>()) use({ast[id].as<ast::RefType>().lifetime, ast[id].span});
    }
    for (const ast::GenericArg argument : ast[List<ast::GenericArg>{0, ast.generic_args.size()}])
        use(argument.lifetime);
    for (const ast::Bound bound : ast[List<ast::Bound>{0, ast.bounds.size()}]) use(bound.lifetime);
    std::stable_sort(found.begin(), found.end(),
                     [](const Occurrence& left, const Occurrence& right) { return left.begin < right.begin; });
    return found;
}

} // namespace

void report_unknown_lifetime(Session& session, ast::Ident lifetime) {
    const std::string_view name = session.names[lifetime.name];
    session.diagnostics.report(Code::E0106, lifetime.span, "unknown lifetime `{}`", name)
        .label("not declared")
        .help(fmt::format("declare it after the name of the item, or after `impl`: `<{}>`", name));
}

void check_lifetime_names(Session& session, const ast::Ast& ast) {
    // An item that failed to parse may have lost its declarations.
    for (ast::ItemId id{1}; id.index < ast.items.size(); ++id.index) {
        if (ast[id].has_errors || ast[id].kind == ast::ItemKind::Error) return;
    }
    std::vector<Occurrence> in_scope;
    for (const Occurrence& occurrence : occurrences(ast)) {
        while (!in_scope.empty() && in_scope.back().declarer->span.end <= occurrence.begin) in_scope.pop_back();
        const ast::Ident lifetime = occurrence.lifetime;
        const std::string_view name = session.names[lifetime.name];
        const bool is_built_in = name == "'static" || name == "'_";
        const auto earlier = std::find_if(in_scope.rbegin(), in_scope.rend(),
                                          [&](const Occurrence& each) { return each.lifetime.name == lifetime.name; });
        if (occurrence.declarer == nullptr) {
            if (earlier == in_scope.rend() && !is_built_in) report_unknown_lifetime(session, lifetime);
            continue;
        }
        // An item inside a function starts afresh, but a method shares the lifetimes of its `impl`.
        const auto is_member = [&](const ast::Item& owner) {
            for (const ast::ItemId member : ast[owner.items]) {
                if (&ast[member] == occurrence.declarer) return true;
            }
            return &owner == occurrence.declarer;
        };
        if (is_built_in) {
            session.diagnostics.report(Code::E0101, lifetime.span, "`{}` cannot be declared", name)
                .label("this lifetime is built in");
        } else if (earlier != in_scope.rend() && is_member(*earlier->declarer)) {
            session.diagnostics.report(Code::E0101, lifetime.span, "the lifetime `{}` is declared twice", name)
                .label("declared again here")
                .also(earlier->lifetime.span, "first declared here");
        }
        in_scope.push_back(occurrence);
    }
}

} // namespace wye::flow
