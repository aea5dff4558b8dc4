#include "expand/final_tree.h"

#include <tuple>

#include "expand/trial_parse.h"
#include "grammar/build/builder.h"
#include "lexer/tokenize.h"

namespace wye::expand {
namespace {

class TreeRebuilder {
public:
    explicit TreeRebuilder(Context& cx) : cx_(cx), session_(cx.session) {}

    ast::Ast run(const std::vector<const Passage*>& roots) {
        tree_.crates = cx_.tree.crates;
        tree_.is_incomplete = cx_.tree.is_incomplete;
        cx_.tree = {};
        for (size_t crate = 0; crate < roots.size(); ++crate) {
            tree_.root = tree_.crates[crate].root = add_nameless_module(tree_);
            parse(roots[crate], tree_.root, 0);
            for (ast::ItemId id = tree_.root; id.index < tree_.items.size(); ++id.index) {
                if (tree_[id].has_own_file)
                    parse(module_files_[tree_[id].name.span.begin], id, tree_[id].name.span.begin);
            }
        }
        return std::move(tree_);
    }

private:
    void parse(const Passage* passage, ast::ItemId module, uint32_t declared_at) {
        if (passage == nullptr || tree_.is_incomplete) return;
        std::optional<TokenList> edited;
        if (std::ranges::any_of(passage->edits, [](const Edit& edit) { return edit.kind != Edit::Kind::Module; })) {
            edited = with_edits(*passage);
            tree_.is_incomplete = !edited;
            if (!edited) return;
        } else {
            for (const Edit& edit : passage->edits)
                module_files_[passage->tokens.tokens[edit.range.first].span.begin] = edit.passage;
        }
        for (const Landmark& landmark :
             parse_module(session_, tree_, edited ? *edited : passage->tokens, module, declared_at)) {
            if (landmark.kind != Landmark::Kind::Call || session_.diagnostics.error_count() != 0 ||
                cx_.input.other_build == OtherBuild::Untouched)
                continue;
            session_.diagnostics
                .report(Code::E0018, landmark.span,
                        "this call was passed over, along with one that hides a built-in macro")
                .help("call that one by its path, or give it another name");
        }
    }

    std::optional<TokenList> with_edits(const Passage& passage) {
        TokenWriter writer(session_, passage.tokens.file);
        modules_.clear();
        write(writer, passage);
        const Span end = passage.tokens.tokens.back().span;
        tokens_ += writer.token_count();
        if (tokens_ > max_tokens) {
            session_.diagnostics.report(Code::E0800, end, "the program is too large")
                .note(fmt::format("the limit is {} tokens in all its files, once macros are expanded", max_tokens));
            return std::nullopt;
        }
        std::optional<TokenList> tokens = writer.finish({end, {}});
        if (!tokens) return std::nullopt;
        classify_calls(session_.names, tokens->tokens, cx_.passages.shadowed);
        for (const auto& [position, file] : modules_)
            module_files_[session_.sources[tokens->file].base + position] = file;
        return tokens;
    }

    // Of edits that overlap, the outer one holds, and the removal of an element over that of an attribute.
    void write(TokenWriter& writer, const Passage& passage) {
        const TokenTrees trees(session_, passage.tokens);
        std::vector<Edit> edits = passage.edits;
        std::ranges::sort(edits, {}, [](const Edit& edit) {
            return std::tuple(edit.range.first, ~edit.range.end, edit.kind == Edit::Kind::Attribute);
        });
        uint32_t next = 0;
        const auto copy_until = [&](uint32_t end) {
            if (next < end) writer.copy_gap(passage.tokens, next, true);
            writer.copy(passage.tokens, {std::exchange(next, end), end});
        };
        for (const Edit& edit : edits) {
            if (edit.range.first < next || (edit.range.empty() && edit.passage == nullptr)) continue;
            if (edit.kind == Edit::Kind::Module) {
                copy_until(edit.range.end);
                modules_.emplace_back(writer.latest_position(), edit.passage);
                continue;
            }
            copy_until(edit.range.first);
            writer.copy_gap(passage.tokens, edit.range.first, edit.kind == Edit::Kind::Attribute);
            replace(writer, edit, {trees.span(edit.range), {}});
            next = edit.range.end;
        }
        copy_until(trees.all().end);
        writer.copy_gap(passage.tokens, next, false);
    }

    void replace(TokenWriter& writer, const Edit& edit, Spelling source) {
        if (edit.kind == Edit::Kind::Failure && edit.fragment == Fragment::None) return;
        if (edit.fragment != Fragment::None) writer.open(edit.fragment, source);
        if (edit.passage != nullptr) write(writer, *edit.passage);
        if (edit.kind == Edit::Kind::Failure) {
            writer.write(TokenKind::FailedMacro, "_", source).has_error =
                edit.may_declare && (edit.fragment == Fragment::Statements || edit.fragment == Fragment::Pat);
        }
        if (edit.fragment != Fragment::None) writer.close(source);
    }

    Context& cx_;
    Session& session_;
    ast::Ast tree_;
    std::unordered_map<uint32_t, const Passage*> module_files_; // by the offset of the module's name
    std::vector<std::pair<uint32_t, const Passage*>> modules_;  // those of the text that is being written
    size_t tokens_ = 0;
};

} // namespace

ast::ItemId add_nameless_module(ast::Ast& tree) {
    ast::Item module;
    module.kind = ast::ItemKind::Mod;
    return tree.items.add(module);
}

std::vector<Landmark> parse_module(Session& session, ast::Ast& tree, const TokenList& tokens, ast::ItemId module,
                                   uint32_t declared_at) {
    const Span whole_file = session.sources[tokens.file].span();
    session.diagnostics.inherit_levels(declared_at, whole_file);
    tree.items[module].file = tokens.file;
    if (!tree[module].name.name) tree.items[module].span = {whole_file.begin, whole_file.end - 1};
    Builder builder(session, tree, tokens);
    builder.parse_into(module);
    return builder.take_landmarks();
}

ast::Ast final_tree(Context& cx, const std::vector<const Passage*>& roots) {
    Diagnostics& diagnostics = cx.session.diagnostics;
    ast::Ast tree;
    if (cx.passages.is_stopped() || cx.tree.is_incomplete) {
        diagnostics.take_from(cx.reports_of_parser, is_syntax_error);
        tree = std::move(cx.tree);
        tree.is_incomplete = true;
    } else if (cx.has_changes) {
        diagnostics.take_from(cx.reports_of_parser, [&](const Diagnostic& found) {
            const uint32_t offset = found.primary.span.begin;
            return is_syntax_error(found) && std::ranges::any_of(cx.removed, [&](Span span) {
                       return span.begin <= offset && offset < span.end;
                   });
        });
        tree = TreeRebuilder(cx).run(roots);
    } else {
        diagnostics.absorb(std::move(cx.reports_of_parser));
        tree = std::move(cx.tree);
    }
    for (ast::ItemId id{1}; diagnostics.error_count() != 0 && id.index < tree.items.size(); ++id.index) {
        ast::Item& item = tree.items[id];
        if (item.has_own_file && (item.has_errors || !item.file)) item.kind = ast::ItemKind::Error;
    }
    for (const ast::Crate& crate : tree.crates) tree.is_incomplete = tree.is_incomplete || !tree[crate.root].file;
    return tree;
}

} // namespace wye::expand
