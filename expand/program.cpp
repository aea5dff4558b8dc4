#include "expand/program.h"

#include <charconv>

#include "expand/attributes.h"
#include "expand/calls.h"
#include "expand/final_tree.h"
#include "expand/landmark_walk.h"
#include "expand/module_files.h"
#include "expand/prelude_index.h"
#include "lexer/tokenize.h"

namespace wye {
namespace expand {
namespace {

// Reserves generously: memory that is never touched costs nothing, while growing a table copies it.
void reserve_tables(ast::Ast& tree, size_t source_bytes) {
    const size_t bytes = std::min(source_bytes, max_tokens) + 100'000;
    tree.exprs.reserve(bytes / 4);
    tree.expr_lists.reserve(bytes / 16);
    tree.pats.reserve(bytes / 24);
    tree.types.reserve(bytes / 32);
    tree.paths.reserve(bytes / 24);
    tree.segments.reserve(bytes / 24);
    tree.blocks.reserve(bytes / 32);
    tree.statements.reserve(bytes / 48);
    tree.clauses.reserve(bytes / 64);
    tree.items.reserve(bytes / 128);
}

std::vector<FileId> add_prelude_files(Session& session, std::span<const EmbeddedFile> prelude) {
    std::vector<FileId> files;
    for (const EmbeddedFile& embedded : prelude) {
        SourceFile file;
        file.path = file.relative_path = fmt::format("prelude/{}", embedded.name);
        file.text = embedded.text;
        file.is_prelude = true;
        files.push_back(session.sources.add(std::move(file)));
    }
    return files;
}

// It calls no macros but the checker's.
void parse_prelude(Session& session, ast::Ast& tree, std::span<const FileId> files, bool is_whole) {
    const std::vector<Span> unused = is_whole ? std::vector<Span>{} : find_unused_prelude(session, files);
    for (const FileId file : files) {
        tree.prelude.push_back(add_nameless_module(tree));
        std::optional<TokenList> tokens = tokenize(session, file, max_tokens, unused);
        if (!tokens) continue;
        ShadowedMacros none;
        classify_calls(session.names, tokens->tokens, none);
        parse_module(session, tree, *tokens, tree.prelude.back(), 0);
    }
}

void add_crate(Context& cx, const CrateSpec& spec) {
    Names& names = cx.session.names;
    ast::Crate& crate = cx.tree.crates.emplace_back();
    crate.name = names.intern(spec.name);
    // It reads as the path that `wye desugar` prints for it.
    crate.dollar_crate = names.distinct(names.intern(cx.is_root_crate() ? "crate" : "::" + spec.name));
    crate.root = cx.tree.root = add_nameless_module(cx.tree);
    crate.edition = spec.edition;
    for (const auto& [name, index] : spec.dependencies) crate.dependencies.push_back({names.intern(name), index});
}

uint32_t recursion_limit_of(Context& cx, Passage& root) {
    const Attributes attributes(cx, root, 0);
    const std::optional<TokenRange> written = attributes.find("recursion_limit");
    if (!attributes.are_inner() || !written) return default_recursion_limit;
    const std::string_view digits = cx.session.names[attributes.text_of("recursion_limit")];
    uint64_t limit = 0;
    const auto [end, failure] = std::from_chars(digits.begin(), digits.end(), limit);
    if (failure == std::errc{} && end == digits.end())
        return static_cast<uint32_t>(std::min<uint64_t>(limit, max_recursion_limit));
    cx.session.diagnostics
        .report(Code::E0016, root.tokens.tokens[written->first - 1].span, "malformed `recursion_limit`")
        .help("write `#![recursion_limit = \"256\"]`");
    return default_recursion_limit;
}

// The checker does not know macros, so it is told which imports name one.
void mark_imports_of_macros(Context& cx) {
    for (const ImportEnd& import : std::exchange(cx.import_ends, {})) {
        if (cx.passages.is_stopped() || cx.scopes.find(import.scope, import.path) == nullptr) continue;
        import.token->is_resolved = cx.has_changes = true;
        cx.passages.spend(cx.scopes.take_steps() / 8, import.token->span);
    }
}

const Passage* expand_crate(Context& cx, std::optional<std::string> bytes) {
    Place place;
    place.scope.module = cx.scopes.add_crate();
    Passage* root = cx.passages.is_stopped() ? nullptr : read_crate_root(cx, std::move(bytes), place);
    if (root == nullptr) return nullptr;
    cx.recursion_limit = recursion_limit_of(cx, *root);
    walk_file(cx, *root, cx.tree.root, 0, place);
    finish_calls(cx);
    mark_imports_of_macros(cx);
    return root;
}

ast::Ast expand_crates(Session& session, ParseInput& input) {
    Context cx(session, input);
    reserve_tables(cx.tree, input.bytes.size());
    std::vector<const Passage*> roots;
    for (const CrateSpec& spec : input.crates) {
        add_crate(cx, spec);
        roots.push_back(expand_crate(cx, cx.is_root_crate() ? std::optional(std::move(input.bytes)) : std::nullopt));
    }
    return final_tree(cx, roots);
}

} // namespace
} // namespace expand

ast::Ast parse_program(Session& session, ParseInput input) {
    if (input.crates.empty()) input.crates.emplace_back().name = expand::FilePath(input.path).stem().string();
    input.crates.back().root_path = input.path;
    const std::vector<FileId> prelude = expand::add_prelude_files(session, input.prelude);
    // The program comes first, since its names decide how much of the prelude is needed.
    ast::Ast tree = expand::expand_crates(session, input);
    expand::parse_prelude(session, tree, prelude, input.keeps_whole_prelude);
    return tree;
}

} // namespace wye
