#include "expand/landmark_walk.h"

#include <set>
#include <tuple>

#include "expand/attributes.h"
#include "expand/calls.h"
#include "expand/final_tree.h"
#include "expand/module_files.h"
#include "expand/trial_parse.h"

namespace wye::expand {
namespace {

constexpr size_t steps_per_definition = 200;

class LandmarkWalk {
public:
    LandmarkWalk(Context& cx, Passage& passage, const ast::Ast& tree, Syntax syntax, Place& place)
        : cx_(cx), passage_(passage), trees_(cx.session, passage.tokens), tree_(tree), syntax_(syntax), place_(place) {}

    void run(std::vector<Landmark> landmarks) {
        const auto order = [](const Landmark& landmark) {
            return std::tuple(landmark.span.begin, ~landmark.span.end, landmark.kind);
        };
        std::ranges::sort(landmarks, {}, [&](const Landmark& landmark) {
            return std::pair(order(landmark), landmark.may_reach_checker);
        });
        const auto is_repeat = [&](const Landmark& one, const Landmark& next) { return order(one) == order(next); };
        landmarks.erase(std::unique(landmarks.begin(), landmarks.end(), is_repeat), landmarks.end());
        for (const Landmark& landmark : landmarks) {
            leave_scopes_before(landmark.span.begin);
            if (cx_.passages.is_stopped()) break;
            if (landmark.span.begin >= removed_until_) visit(landmark);
        }
        leave_scopes_before(UINT32_MAX);
        add_missing_commas();
    }

private:
    using enum TokenKind;

    struct OpenScope {
        uint32_t end = 0;
        Place outside;
        bool keeps_macros = false; // `#[macro_use]`
    };

    void leave_scopes_before(uint32_t offset) {
        for (; !open_.empty() && open_.back().end <= offset; open_.pop_back()) {
            if (open_.back().keeps_macros) open_.back().outside.scope.textual = place_.scope.textual;
            place_ = open_.back().outside;
        }
    }

    uint32_t first_token(Span span) const {
        uint32_t first = index_at(passage_.tokens.tokens, span.begin);
        // A bracket that the lexer has supplied takes no room.
        while (is_closer(trees_.kind(first))) ++first;
        return first;
    }

    void visit(const Landmark& landmark) {
        switch (landmark.kind) {
        case Landmark::Kind::Attributes: return apply_attributes(landmark);
        case Landmark::Kind::Item: return declare(landmark);
        case Landmark::Kind::Call: return call(landmark);
        case Landmark::Kind::Block:
            open_.push_back({landmark.span.end, place_});
            place_.scope.module = cx_.scopes.add_module(place_.scope.module, {});
            place_.is_in_block = true;
            return;
        }
    }

    // Macros are settled before the checker runs, so a `cfg` on one cannot wait for it.
    bool is_about_macros(uint32_t first) const {
        while (trees_.kind(first) == Hash && is_opener(trees_.kind(first + 1))) first = trees_.after_tree(first + 1);
        const std::optional<Call> found = call_at(cx_, passage_, first, place_);
        return trees_[first].kind == MacroRules || (found && trees_[found->path.end].kind != CheckerBang);
    }

    // Of the function, module or other item whose body starts with the token at `first`.
    std::optional<uint32_t> start_of_item_around(uint32_t first) const {
        if (first == 0 || trees_.kind(first - 1) != OpenBrace) return std::nullopt;
        bool is_item = false;
        for (--first; first > 0;) {
            const TokenKind kind = trees_.kind(first - 1);
            if (kind == Semicolon || kind == CloseBrace || is_opener(kind)) break;
            const uint32_t earlier = is_closer(kind) ? trees_[first - 1].value : first - 1;
            const bool is_inner_attribute =
                earlier >= 2 && trees_.kind(earlier - 1) == Bang && trees_.kind(earlier - 2) == Hash;
            const bool is_earlier_element = kind == CloseHidden && trees_[earlier].fragment != Fragment::Vis && is_item;
            if (is_inner_attribute || is_earlier_element) break;
            is_item = is_item || kind == Fn || kind == Mod || kind == Impl || kind == Trait || kind == Extern;
            first = earlier;
        }
        return is_item ? std::optional(first) : std::nullopt;
    }

    // What is left of `(#[cfg(no)] a, b)` is still a tuple, so it needs a comma.
    void note_last_element(uint32_t first) {
        uint32_t end = first;
        while (trees_.kind(end) != Comma && trees_.kind(end) != End && !is_closer(trees_.kind(end)))
            end = trees_.after_tree(end);
        if (end != first && trees_.kind(end) == CloseParen) closers_without_comma_.insert(end);
    }

    void add_missing_commas() {
        for (const uint32_t closer : closers_without_comma_) {
            TokenWriter writer(cx_.session, passage_.tokens.file);
            const Spelling source{trees_[closer].span, {}};
            writer.write(Comma, ",", source);
            cx_.edit(passage_, {Edit::Kind::Element, {closer, closer}, cx_.passages.add(writer, source)});
        }
    }

    void apply_attributes(const Landmark& landmark) {
        if (passage_.tokens.has_errors) return cx_.passages.stop();
        const uint32_t first = first_token(landmark.span);
        Attributes attributes(cx_, passage_, first, landmark.may_reach_checker && !is_about_macros(first));
        if (!attributes.remove_their_bearer()) {
            for (const auto& [passage, value] : attributes.rewrite()) {
                MacroScope scope = place_.scope;
                if (const auto found = call_that_fills(cx_, *passage, value, place_)) begin_call(cx_, *found, scope);
            }
            if (attributes.is_of_other_build() && cx_.input.other_build == OtherBuild::Untouched)
                removed_until_ = landmark.span.end;
            return;
        }
        TokenRange range = trees_.range_of(landmark.span);
        if (attributes.are_inner()) {
            range.end = index_at(passage_.tokens.tokens, landmark.span.end - 1);
            if (const std::optional<uint32_t> item = start_of_item_around(first)) range = {*item, range.end + 1};
        } else if (trees_.kind(range.end) == Comma) {
            ++range.end;
            note_last_element(range.end);
        } else {
            closers_without_comma_.erase(range.end);
        }
        cx_.edit(passage_, {Edit::Kind::Element, range});
        cx_.removed.push_back(landmark.span);
        removed_until_ = landmark.span.end;
    }

    // A call is a statement if it starts one, and its `;` or its braces end it.
    bool is_statement(const Call& found) const {
        uint32_t first = found.range.first;
        uint32_t end = found.range.end;
        const bool is_whole =
            first > 0 && trees_[first - 1].fragment == Fragment::Stmt && trees_[first - 1].value == end;
        if (is_whole) return true;
        const TokenKind before = first == 0 ? Semicolon : trees_.kind(first - 1);
        const TokenKind after = trees_.kind(end);
        if (first == 0 && syntax_ != Syntax::Statements) return false;
        if (before != Semicolon && before != OpenBrace && before != OpenHidden && !is_closer(before)) return false;
        if (trees_.kind(found.opener()) == OpenBrace) return after != Dot && after != Question && after != CloseBracket;
        return after == Semicolon || after == End;
    }

    // With the invisible brackets of each `$name:expr` that it is the whole of.
    TokenRange with_its_brackets(TokenRange range) const {
        while (range.first > 0 && trees_.kind(range.first - 1) == OpenExpr &&
               trees_[range.first - 1].value == range.end)
            range = {range.first - 1, range.end + 1};
        return range;
    }

    void call(const Landmark& landmark) {
        std::optional<Call> found = call_at(cx_, passage_, first_token(landmark.span), place_);
        if (!found) {
            cx_.session.diagnostics.report(Code::E0010, landmark.span, "a macro's path is plain names");
            return cx_.passages.stop();
        }
        if (const TokenRange whole = with_its_brackets(found->range);
            landmark.syntax == Syntax::Expr && trees_.kind(whole.end) == Semicolon) {
            found->range = whole;
        }
        found->syntax = landmark.syntax == Syntax::Expr && is_statement(*found) ? Syntax::Statements : landmark.syntax;
        if (landmark.syntax == Syntax::Items) found->range = trees_.range_of(landmark.span);
        // The arguments of a macro of the user's may have been read as those of `println!` or its like.
        if (found->path.size() == 1 &&
            cx_.scopes.find_textual(place_.scope, trees_[found->path.first].name()) != nullptr) {
            removed_until_ = landmark.span.end;
        }
        begin_call(cx_, *found, place_.scope);
    }

    void declare(const Landmark& landmark) {
        // A copy, since loading a module adds to the tree.
        const ast::Item item = tree_[landmark.item];
        const Attributes attributes(cx_, passage_, first_token(landmark.span), true);
        if (item.kind == ast::ItemKind::Mod) declare_module(landmark, item, attributes);
        if (item.kind == ast::ItemKind::Macro) define_macro(item, attributes);
        if (item.kind == ast::ItemKind::ExternCrate) declare_extern_crate(item, attributes);
        if (item.kind != ast::ItemKind::Use) return;
        for (const ast::Import& import : tree_[item.imports]) {
            const ListView<ast::Ident> names = tree_[import.path];
            MacroPath path{{}, trees_[first_token(names[0].span)].edition, import.is_rooted, true};
            for (const ast::Ident& name : names) path.names.push_back(name.name);
            if (import.alias.name) {
                cx_.import_ends.push_back(
                    {&passage_.tokens.tokens[first_token(names.back().span)], place_.scope, path});
            }
            cx_.scopes.add_import(place_.scope, std::move(path), import.alias.name, item.visibility);
        }
    }

    void declare_module(const Landmark& landmark, const ast::Item& item, const Attributes& attributes) {
        const uint32_t name = first_token(item.name.span);
        const NameId path = attributes.text_of("path");
        bool keeps_macros = attributes.find("macro_use").has_value();
        Place inside = place_;
        inside.scope.module = cx_.scopes.add_module(place_.scope.module, item.name.name);
        if (!item.has_own_file) {
            const Attributes inner(cx_, passage_, name + 2);
            open_.push_back(
                {landmark.span.end, place_, keeps_macros || (inner.are_inner() && inner.find("macro_use"))});
            inside.folders = folders_of_inline_module(cx_, *place_.folders, item.name.name, path);
            place_ = inside;
            return;
        }
        Passage* file = read_module(cx_, item, path, inside);
        cx_.edit(passage_, {Edit::Kind::Module, {name, name + 1}, file});
        if (file == nullptr) return;
        const Attributes inner(cx_, *file, 0);
        keeps_macros = keeps_macros || (inner.are_inner() && inner.find("macro_use"));
        walk_file(cx_, *file, &tree_ == &cx_.tree ? landmark.item : add_nameless_module(cx_.tree), item.name.span.begin,
                  inside);
        if (keeps_macros) place_.scope.textual = inside.scope.textual;
    }

    void define_macro(const ast::Item& item, const Attributes& attributes) {
        if (passage_.tokens.has_errors) return cx_.passages.stop();
        Names& names = cx_.session.names;
        const uint32_t name = first_token(item.name.span);
        wye::Macro macro;
        macro.rules = macros::read_rules(cx_.session, cx_.passages, passage_.tokens, name + 1);
        macro.definition = names.marked(names.plain(item.name.name), names.new_mark(), {});
        macro.span = item.name.span;
        macro.crate = static_cast<uint32_t>(cx_.tree.crates.size() - 1);
        const std::optional<TokenRange> exported = attributes.find("macro_export");
        macro.calls_own_crate =
            exported && exported->size() == 3 && trees_.text(exported->first + 1) == "local_inner_macros";
        if (place_.is_in_block) {
            // Its body sees the variables before it, so the checker must know it. Only generated text may hold marks.
            passage_.tokens.tokens[name].value = macro.definition.index;
            cx_.edit(passage_, {Edit::Kind::Attribute, {name, name}});
        }
        cx_.passages.spend(steps_per_definition + 2 * size_t{trees_.inside(name + 1).size()}, item.name.span);
        if (const auto* earlier = exported ? cx_.scopes.find_exported(item.name.name) : nullptr) {
            cx_.session.diagnostics
                .report(Code::E0101, item.name.span, "the macro `{}!` is exported more than once", trees_.text(name))
                .also(earlier->span, "first exported here");
        }
        cx_.scopes.define(place_.scope, std::move(macro), exported.has_value());
    }

    void declare_extern_crate(const ast::Item& item, const Attributes& attributes) {
        std::optional<std::vector<NameId>> used;
        if (const std::optional<TokenRange> listed = attributes.find("macro_use")) {
            used.emplace();
            for (uint32_t at = listed->first; at < listed->end; ++at) {
                if (trees_.kind(at) == Name) used->push_back(cx_.session.names.plain(trees_[at].name()));
            }
        }
        const ast::Ident crate = tree_[tree_[item.imports][0].path][0];
        cx_.scopes.add_extern_crate(place_.scope.module, crate.name, item.name.name, used);
        // The checker would say so too, but the dependency's other errors may keep it from running.
        const std::vector<CrateDependency>& dependencies = cx_.crate().dependencies;
        if (cx_.session.names[crate.name] == "alloc" && !cx_.is_root_crate() &&
            std::ranges::count(dependencies, "alloc", &CrateDependency::name) == 0) {
            cx_.session.diagnostics.report(Code::E0900, crate.span, "Wye has no `alloc`").needs_std = true;
        }
    }

    Context& cx_;
    Passage& passage_;
    TokenTrees trees_;
    const ast::Ast& tree_;
    Syntax syntax_;
    Place& place_;
    std::vector<OpenScope> open_;
    std::set<uint32_t> closers_without_comma_;
    uint32_t removed_until_ = 0;
};

} // namespace

void walk(Context& cx, Passage& passage, const ast::Ast& tree, std::vector<Landmark> landmarks, Syntax syntax,
          Place& place) {
    LandmarkWalk(cx, passage, tree, syntax, place).run(std::move(landmarks));
}

void walk_file(Context& cx, Passage& passage, ast::ItemId module, uint32_t declared_at, Place& place) {
    std::vector<Landmark> landmarks;
    {
        const DivertedReports diverted(cx.session, cx.reports_of_parser);
        landmarks = parse_module(cx.session, cx.tree, passage.tokens, module, declared_at);
    }
    walk(cx, passage, cx.tree, std::move(landmarks), Syntax::Items, place);
}

} // namespace wye::expand
