#include "sema/unsupported/unsupported_syntax.h"

#include <algorithm>

#include "grammar/ast/queries.h"

namespace wye {
namespace {

struct Feature {
    std::string_view name;
    std::string_view instead;
    bool reaches_far = false;
};

constexpr Feature closures{"closures", "write a named `fn` and pass it as a `fn(A) -> B` pointer, or write a loop"};
constexpr Feature traits{"user traits", "put the methods in a plain `impl`, and use an enum where the type varies",
                         true};
constexpr Feature trait_paths{"`<Type as Trait>` paths", "write `Type::name`"};
constexpr Feature trait_objects{"`dyn` trait objects", "use an enum with a `match`, or a struct of `fn` pointers"};
constexpr Feature impl_types{"`impl Trait` types", "name the type itself, or take a generic parameter"};
constexpr Feature constraints{"associated types", "name the type itself, or take a generic parameter"};
constexpr Feature async{"`async` or `await`", "write a state machine: an enum, and a `fn` that takes one step"};
constexpr Feature unions{"unions", "use an enum, or convert with `to_bits`, `to_le_bytes` and their like"};
constexpr Feature binders{"`for<'a>` lifetimes", "leave the lifetime out, as in `fn(&u8) -> &u8`", true};
constexpr Feature wide_integers{"128-bit integers", "use `u64` or `i64`, or keep the two halves in a pair"};
constexpr Feature conventions{"calling convention but C's", "write `extern \"C\"`"};
constexpr Feature variadic_pointers{"pointers to variadic functions", "call the function by its name"};
constexpr Feature bare_variadics{"variadic functions without a named parameter", "declare the first parameter"};

std::string_view instead_of_trait(std::string_view trait) {
    constexpr std::string_view derivable[] = {"Clone",      "Copy", "PartialEq", "Eq",
                                              "PartialOrd", "Ord",  "Debug",     "Default"};
    if (std::ranges::count(derivable, trait) != 0) return "use `#[derive(...)]`, or write a method in a plain `impl`";
    if (trait == "Display") return "derive `Debug` and print with `{:?}`, or write a method that prints";
    if (trait == "Drop") return "Wye has no destructors: write a method, and call it where the value is finished with";
    if (trait == "Iterator") return "write `fn next` in a plain `impl`, and loop with `while let Some(x) = it.next()`";
    return "put the methods in a plain `impl`";
}

// All but the errors of syntax, of declaring and importing names, and of what Wye leaves out.
bool may_turn_on_traits(Code code) {
    return is_warning(code) || (code >= Code::E0102 && code <= Code::E0108) ||
           (code >= Code::E0201 && code < Code::E0900);
}

class FeatureFinder {
public:
    FeatureFinder(Session& session, const ast::Ast& tree) : session_(session), tree_(tree) {}

    UnsupportedSyntax run() {
        for (ast::ItemId id{1}; id.index < tree_.items.size(); ++id.index) look_at(tree_[id]);
        for (ast::ExprId id{1}; id.index < tree_.exprs.size(); ++id.index) look_at(tree_[id]);
        for (ast::TypeExprId id{1}; id.index < tree_.types.size(); ++id.index) look_at(tree_[id]);
        for (ast::ConstraintId id{1}; id.index < tree_.constraints.size(); ++id.index) look_at(tree_[id]);
        for (const ast::Bound bound : tree_[List<ast::Bound>{0, tree_.bounds.size()}]) look_at(bound);
        return report_outermost();
    }

private:
    struct Use {
        Span extent;
        Span place; // the part that the error points at
        std::string name;
        std::string_view instead;
    };

    void add(const Feature& feature, Span extent, Span place) {
        uses_.push_back({extent, place, std::string(feature.name), feature.instead});
        found_.reaches_far = found_.reaches_far || feature.reaches_far;
    }
    void add(const Feature& feature, Span extent) { add(feature, extent, extent); }

    void look_at(const ast::Item& item) {
        const Span header = item.name.name ? item.span.to(item.name.span) : Span{item.span.begin, item.span.begin + 1};
        if (item.kind == ast::ItemKind::Trait) add(traits, item.span, header);
        if (item.kind == ast::ItemKind::Union) add(unions, item.span, header);
        if (item.is_async) add(async, item.span, header);
        if (item.is_variadic && item.params.empty()) add(bare_variadics, header);
        // A block of Rust's own functions cannot be defined in C.
        const bool is_foreign =
            item.kind == ast::ItemKind::ExternBlock || ast::is_foreign_abi(session_.names, item.abi);
        if (is_foreign && !is_c(item.abi)) add(conventions, header);
        for (const ast::WherePredicate predicate : tree_[item.generics.predicates]) {
            if (!predicate.binder.empty()) add(binders, lifetimes_of(predicate.binder).to(end_of(predicate)));
        }
        if (!item.trait) return;
        const std::string_view trait = session_.names[tree_[tree_[item.trait].segments].back().ident.name];
        uses_.push_back({item.span, item.span.to(tree_[item.type].span),
                         fmt::format("trait implementations, so no `impl {} for`", trait), instead_of_trait(trait)});
        found_.reaches_far = true;
    }

    void look_at(const ast::Expr& node) {
        if (node.is<ast::Closure>()) add(closures, node.span, tree_[node.as<ast::Closure>().parts].head);
        if (node.is<ast::Async>())
            add(async, node.span, {node.span.begin, tree_[node.as<ast::Async>().body].span.begin});
        if (node.is<ast::Await>()) add(async, {tree_[node.as<ast::Await>().value].span.end, node.span.end});
        if (node.is<ast::Int>() && is_wide(node.as<ast::Int>().suffix)) add(wide_integers, node.span);
        if (node.is<ast::WideInt>() && is_wide(node.as<ast::WideInt>().suffix)) add(wide_integers, node.span);
    }

    void look_at(const ast::TypeExpr& node) {
        if (node.is<ast::DynType>()) add(trait_objects, node.span);
        if (node.is<ast::ImplType>())
            add(is_callable(tree_[node.as<ast::ImplType>().bounds][0]) ? closures : impl_types, node.span);
        if (node.is<ast::AsTraitType>()) add(trait_paths, node.span);
        if (!node.is<ast::FnType>()) return;
        const ast::FnPointer& pointer = tree_[node.as<ast::FnType>().parts];
        if (!pointer.binder.empty()) add(binders, node.span);
        if (pointer.is_variadic) add(variadic_pointers, node.span);
        if (ast::is_foreign_abi(session_.names, pointer.abi) && !is_c(pointer.abi)) add(conventions, node.span);
    }

    void look_at(const ast::Bound& bound) {
        if (is_callable(bound)) add(closures, bound.span);
        if (!bound.binder.empty()) add(binders, bound.span);
        if (bound.kind == ast::BoundKind::Use) add(impl_types, bound.span);
    }

    void look_at(const ast::Constraint& constraint) { add(constraints, constraint.span); }

    // Nothing unwinds in Wye.
    bool is_c(NameId abi) const { return session_.names[abi] == "C" || session_.names[abi] == "C-unwind"; }
    bool is_wide(NameId suffix) const { return suffix && session_.names[suffix].ends_with("128"); }
    bool is_callable(const ast::Bound& bound) const {
        return bound.trait && tree_[tree_[bound.trait].segments].back().is_parenthesized;
    }
    Span lifetimes_of(List<ast::GenericParam> binder) const { return tree_[binder][0].name.span; }
    Span end_of(const ast::WherePredicate& predicate) const {
        return predicate.bounds.empty() ? tree_[predicate.subject.type].span : tree_[predicate.bounds].back().span;
    }

    UnsupportedSyntax report_outermost() {
        std::ranges::stable_sort(uses_, [](const Use& left, const Use& right) {
            return std::pair(left.extent.begin, right.extent.end) < std::pair(right.extent.begin, left.extent.end);
        });
        for (const Use& use : uses_) {
            if (!found_.places.empty() && use.extent.begin < found_.places.back().end) continue;
            found_.places.push_back(use.extent);
            session_.diagnostics.report(Code::E0900, use.place, "Wye has no {}", use.name)
                .help(std::string(use.instead));
        }
        found_.known_reports = session_.diagnostics.reported().size();
        return std::move(found_);
    }

    Session& session_;
    const ast::Ast& tree_;
    std::vector<Use> uses_;
    UnsupportedSyntax found_;
};

} // namespace

bool UnsupportedSyntax::touches(Span span) const {
    const auto next = std::ranges::partition_point(places, [&](Span place) { return place.end <= span.begin; });
    return next != places.end() && next->begin < span.end;
}

void UnsupportedSyntax::drop_follow_on_reports(Diagnostics& diagnostics) const {
    std::vector<Diagnostic>& reported = diagnostics.reported();
    const auto follows = [&](const Diagnostic& report) {
        return touches(report.primary.span) || (reaches_far && may_turn_on_traits(report.code));
    };
    const auto first = reported.begin() + static_cast<ptrdiff_t>(known_reports);
    reported.erase(std::remove_if(first, reported.end(), follows), reported.end());
}

UnsupportedSyntax report_unsupported_syntax(Session& session, const ast::Ast& tree) {
    return FeatureFinder(session, tree).run();
}

} // namespace wye
