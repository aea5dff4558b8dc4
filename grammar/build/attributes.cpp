// Attributes and doc comments.
#include "grammar/build/builder.h"
#include "grammar/build/lint_levels.h"
#include "lexer/literals.h"
#include "support/encoding.h"

namespace wye {

using namespace ast;

namespace {

bool is_word(TokenKind kind) { return kind == TokenKind::Name || kind == TokenKind::Integer || is_keyword(kind); }

// Reads `a` or `a::b` at the start of `tokens`, and removes it.
Ident take_word(Session& session, std::span<const Token>& tokens) {
    Span span = tokens[0].span;
    std::string word(session.sources.text(span));
    for (; tokens.size() > 2 && tokens[1].kind == TokenKind::PathSeparator; tokens = tokens.subspan(2)) {
        word.append("::").append(session.sources.text(tokens[2].span));
        span.end = tokens[2].span.end;
    }
    tokens = tokens.subspan(1);
    return {session.names.intern(word), span};
}

bool is_one_group(std::span<const Token> tokens) {
    size_t depth = 0;
    for (const Token& token : tokens) {
        if (is_opener(token.kind)) ++depth;
        if (is_closer(token.kind)) --depth;
        if (depth == 0) return is_closer(token.kind) && &token == &tokens.back();
    }
    return false;
}

// Rust takes these on a field, an arm or a closure, where they change no meaning.
bool is_only_a_hint(std::string_view name) {
    return name == "deprecated" || name == "must_use" || name == "inline" || name == "cold" || name == "non_exhaustive";
}

// A stray byte in a comment is read as Latin-1.
void append_doc_line(std::string& docs, std::string_view line) {
    if (line.starts_with(' ')) line.remove_prefix(1);
    line = line.substr(0, line.find_last_not_of(" \t") + 1);
    while (!line.empty()) {
        const Character character = first_character(line);
        append_utf8(docs, character.value == 0 ? ' ' : character.value);
        line.remove_prefix(character.length);
    }
    docs += '\n';
}

void append_doc_block(std::string& docs, std::string_view block) {
    while (!block.empty()) {
        std::string_view line = block.substr(0, block.find('\n'));
        block.remove_prefix(std::min(line.size() + 1, block.size()));
        line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
        if (line.starts_with('*')) line.remove_prefix(1);
        if (!line.empty() || !docs.empty()) append_doc_line(docs, line);
    }
}

} // namespace

OpenList Builder::attribute(uint32_t hash_token, Span span) {
    const std::span<const Token> all = cursor_.tokens();
    Attribute built;
    built.span = span;
    built.is_inner = all[hash_token + 1].kind == TokenKind::Bang;
    const uint32_t opener = hash_token + (built.is_inner ? 2 : 1);
    const std::vector<Token> inside = visible_tokens(all.subspan(opener + 1, all[opener].value - opener - 1));
    std::span<const Token> rest = inside;
    if (!rest.empty() && rest[0].kind == TokenKind::Unsafe && is_one_group(rest.subspan(1))) {
        rest = rest.subspan(2, rest.size() - 3);
    }
    if (rest.size() > 1 && rest[0].kind == TokenKind::PathSeparator) rest = rest.subspan(1);
    const bool has_name = !rest.empty() && (rest[0].kind == TokenKind::Name || rest[0].kind == TokenKind::PathKeyword);
    if (has_name) built.name = take_word(session_, rest);
    if (!has_name || !(rest.empty() || is_one_group(rest) || (rest.size() > 1 && rest[0].kind == TokenKind::Equal))) {
        session_.diagnostics.report(Code::E0016, span, "malformed attribute")
            .help("write `#[name]`, `#[name(arguments)]` or `#[name = \"text\"]`");
        return {};
    }
    const std::string_view name = session_.names[built.name.name];
    built.needs_expansion = name == "cfg" || name == "cfg_attr" || name == "test" ||
                            (!rest.empty() && rest[0].kind == TokenKind::Equal && is_closer(rest.back().kind));
    std::vector<Ident> words;
    while (!rest.empty()) {
        if (is_word(rest[0].kind)) {
            words.push_back(take_word(session_, rest));
            continue;
        }
        if (rest[0].kind == TokenKind::String) {
            if (const auto literal = read_string(session_, text(rest[0].span), rest[0].span))
                built.text = literal->bytes;
        }
        rest = rest.subspan(1);
    }
    built.words = tree.idents.add(words);
    return one(built);
}

OpenList Builder::bind_shorthand(Ident name, OpenList patterns, Span span) {
    return one(Attribute{name, span, {}, lists.close(patterns, tree.pat_lists), {}, false});
}

void Builder::apply_lints(Attributes attributes, Span scope) {
    if (!attributes.empty()) set_lint_levels(session_, tree, attributes, scope);
}

void Builder::only_lints(Attributes attributes, Span scope) {
    if (attributes.empty()) return;
    apply_lints(attributes, scope);
    note_attributes(attributes, scope, false);
    for (const Attribute& written : tree[attributes]) {
        const std::string_view name = session_.names[written.name.name];
        if (is_lint_attribute(name) || name == "doc" || name.find("::") != std::string_view::npos) continue;
        if (edition_at(written.span.begin) != Edition::Wye && is_only_a_hint(name)) continue;
        session_.diagnostics.report(Code::E0016, written.span, "`#[{}]` cannot stand here", name)
            .note("only `allow`, `warn` and `deny` can");
    }
}

// The doc comments before the first token of `span`, and those among its attributes.
NameId Builder::docs_for(Attributes attributes, Span span, bool is_inner) {
    const std::vector<DocComment>& comments = tokens_.docs;
    auto comment = std::partition_point(comments.begin(), comments.end(),
                                        [&](const DocComment& doc) { return doc.before < span.begin; });
    if (attributes.empty() && (comment == comments.end() || comment->before >= span.end)) return {};
    std::string docs;
    const auto append_comments_before = [&](uint32_t offset) {
        for (; comment != comments.end() && comment->before <= offset; ++comment) {
            if (comment->is_inner != is_inner) continue;
            (comment->is_block ? append_doc_block : append_doc_line)(docs, text(comment->text));
        }
    };
    for (const Attribute& written : tree[attributes]) {
        append_comments_before(written.span.begin);
        if (session_.names[written.name.name] != "doc" || !written.text || !written.words.empty()) continue;
        const std::string_view lines = session_.names[written.text];
        (lines.find('\n') == std::string_view::npos ? append_doc_line : append_doc_block)(docs, lines);
    }
    const uint32_t after_attributes = attributes.empty() ? span.begin : tree[attributes].back().span.end;
    append_comments_before(cursor_.tokens()[cursor_.index_at(after_attributes)].span.begin);
    docs.erase(docs.find_last_not_of('\n') + 1);
    return docs.empty() ? NameId{} : session_.names.intern(docs);
}

} // namespace wye
