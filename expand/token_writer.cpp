#include "expand/token_writer.h"

#include "lexer/brackets.h"
#include "lexer/token_filter.h"
#include "lexer/tokenize.h"
#include "support/encoding.h"

namespace wye {
namespace {

// Invisible brackets nest as deep as macros recurse, and do not count towards max_nesting.
constexpr size_t max_fragment_nesting = 40'000;

bool is_literal_token(TokenKind kind) {
    return (kind >= TokenKind::Integer && kind <= TokenKind::String) || kind == TokenKind::True ||
           kind == TokenKind::False;
}

// The parser sees the brackets only where they make a difference.
TokenKind opener_of(Fragment fragment, std::span<const Token> inside) {
    using enum TokenKind;
    if (fragment == Fragment::Expr || fragment == Fragment::Literal) {
        while (inside.size() > 2 && is_invisible(inside.front().kind) && is_invisible(inside.back().kind)) {
            inside = inside.subspan(1, inside.size() - 2);
        }
        return inside.size() == 1 && is_literal_token(inside[0].kind) ? OpenHidden : OpenExpr;
    }
    if (fragment == Fragment::Path &&
        std::ranges::any_of(inside, [](const Token& token) { return token.kind == Less; }))
        return OpenPathFragment;
    return fragment == Fragment::Ty ? OpenType : fragment == Fragment::Pat ? OpenPattern : OpenHidden;
}

// As the scanner would see it in the new text.
TokenKind rescanned_kind(const Token& token, std::string_view text) {
    using enum TokenKind;
    if (token.kind == PathKeyword && text.substr(0, token.span.end - token.span.begin) == "self") return SelfValue;
    if (token.kind < Greater || token.kind > GreaterBeforeGreaterEqual) return scanned_kind(token.kind);
    if (text.starts_with(">>")) return text.starts_with(">>=") ? GreaterBeforeGreaterEqual : GreaterBeforeGreater;
    return text.starts_with(">=") ? GreaterBeforeEqual : Greater;
}

bool pair_all_brackets(Diagnostics& diagnostics, std::vector<Token>& tokens) {
    std::vector<uint32_t> open;
    size_t visible = 0;
    for (uint32_t index = 0; index < tokens.size(); ++index) {
        Token& token = tokens[index];
        if (is_opener(token.kind)) {
            open.push_back(token.value = index);
            visible += is_invisible(token.kind) ? 0 : 1;
            if (visible <= max_nesting + 1 && open.size() <= max_fragment_nesting) continue;
            report_nesting(diagnostics, token.span);
            return false;
        }
        if (!is_closer(token.kind)) continue;
        // The parser reads across hidden brackets, so in a wrong program an edit may take one and leave its partner.
        token.value = index;
        while (token.kind != TokenKind::CloseHidden && tokens[open.back()].kind == TokenKind::OpenHidden)
            open.pop_back();
        if (token.kind == TokenKind::CloseHidden && (open.empty() || tokens[open.back()].kind != TokenKind::OpenHidden))
            continue;
        token.value = open.back();
        open.pop_back();
        Token& opener = tokens[token.value];
        opener.value = index;
        if (!is_invisible(token.kind)) {
            --visible;
            continue;
        }
        token.fragment = opener.fragment;
        opener.kind = opener_of(opener.fragment, std::span(tokens).subspan(token.value + 1, index - token.value - 1));
        token.kind = opener.kind == TokenKind::OpenHidden ? TokenKind::CloseHidden : TokenKind::CloseFragment;
    }
    return true;
}

} // namespace

TokenWriter::TokenWriter(Session& session, FileId like) : session_(session) {
    file_.crate = session.sources[like].crate;
    file_.edition = session.sources[like].edition;
    file_.is_dependency = session.sources[like].is_dependency;
}

void TokenWriter::separate() {
    if (!file_.text.empty() && file_.text.back() != '\n') file_.text += ' ';
}

uint32_t TokenWriter::copy_text(const TokenList& from, Span span, ExpansionId expansion, bool keeps_docs) {
    if (span.begin != copied_until_ || expansion != file_.origins.back().expansion) {
        separate();
        file_.origins.push_back({static_cast<uint32_t>(file_.text.size()), span, expansion, true});
    }
    copied_until_ = file_.origins.back().source.end = span.end;
    const uint32_t shift = static_cast<uint32_t>(file_.text.size()) - span.begin;
    const SourceFile& file = session_.sources[from.file];
    file_.text.append(file.text, span.begin - file.base, span.end - span.begin);
    auto doc =
        std::ranges::partition_point(from.docs, [&](const DocComment& one) { return one.text.begin < span.begin; });
    for (; doc != from.docs.end() && doc->text.end <= span.end; ++doc) {
        if (!keeps_docs && !doc->is_inner) continue;
        docs_.emplace_back(*doc).text = {doc->text.begin + shift, doc->text.end + shift};
    }
    return shift;
}

void TokenWriter::copy(const TokenList& from, TokenRange range, const Hygiene& hygiene) {
    using enum TokenKind;
    if (range.empty()) return;
    const Span span = from.tokens[range.first].span.to(from.tokens[range.end - 1].span);
    const uint32_t shift = copy_text(from, span, hygiene.expansion, true);
    for (uint32_t index = range.first; index < range.end; ++index) {
        Token token = from.tokens[index];
        // The filter splits an `elseif` again.
        if (token.kind == If && index > 0 && token.span == from.tokens[index - 1].span) continue;
        token.span = {token.span.begin + shift, token.span.end + shift};
        const std::string_view text =
            std::string_view(file_.text).substr(token.span.begin, token.span.end - token.span.begin);
        if (hygiene.mark && (scanned_kind(token.kind) == Name || token.kind == Lifetime || text == "self" ||
                             (token.kind == String && text.find('{') != std::string_view::npos))) {
            token.value = session_.names.marked(token.name(), hygiene.mark, hygiene.definition).index;
            ++marks_;
        }
        tokens_.push_back(token);
    }
}

void TokenWriter::copy_gap(const TokenList& from, uint32_t index, bool keeps_docs) {
    const uint32_t begin = index == 0 ? session_.sources[from.file].base : from.tokens[index - 1].span.end;
    const uint32_t end = from.tokens[index].span.begin;
    if (begin < end) copy_text(from, {begin, end}, {}, keeps_docs);
}

Token& TokenWriter::write(TokenKind kind, std::string_view text, Spelling source) {
    if (text != " " && !file_.text.ends_with(' ')) separate();
    const auto begin = static_cast<uint32_t>(file_.text.size());
    file_.origins.push_back({begin, source.span, source.expansion, false});
    file_.text += text;
    copied_until_ = 0;
    Token& token = tokens_.emplace_back();
    token.span = {begin, static_cast<uint32_t>(file_.text.size())};
    token.kind = kind;
    token.edition = file_.edition;
    if (kind == TokenKind::Name) token.value = session_.names.intern(text).index;
    return token;
}

std::optional<TokenList> TokenWriter::finish(Spelling source) {
    write(TokenKind::End, "", source);
    TokenList list;
    list.file = session_.sources.add(std::move(file_));
    list.is_generated = true;
    const SourceFile& file = session_.sources[list.file];
    list.tokens.reserve(tokens_.size());
    TokenFilter filter(session_, list);
    for (Token token : tokens_) {
        token.kind = rescanned_kind(token, std::string_view(file.text).substr(token.span.begin));
        token.span = {token.span.begin + file.base, token.span.end + file.base};
        list.has_errors = list.has_errors || token.has_error;
        list.tokens.push_back(token);
        filter.adjust_newest();
    }
    list.docs = std::move(docs_);
    for (DocComment& doc : list.docs) doc.text = {doc.text.begin + file.base, doc.text.end + file.base};
    place_docs(list);
    if (!pair_all_brackets(session_.diagnostics, list.tokens)) return std::nullopt;
    return list;
}

// A stray byte in text is read as Latin-1.
std::string quoted_literal(std::string_view contents, bool is_bytes) {
    std::string literal = is_bytes ? "b\"" : "\"";
    while (!contents.empty()) {
        const Character next = first_character(is_bytes ? contents.substr(0, 1) : contents);
        const uint32_t value = is_bytes ? static_cast<unsigned char>(contents[0]) : next.value;
        contents.remove_prefix(is_bytes ? 1 : next.length);
        if (value == '"' || value == '\\' || value == '\n') {
            literal.append(1, '\\').append(1, value == '\n' ? 'n' : static_cast<char>(value));
        } else if (value < ' ' || value == 0x7F || (is_bytes && value > 0x7F)) {
            literal += fmt::format("\\x{:02x}", value);
        } else {
            append_utf8(literal, value);
        }
    }
    return literal + '"';
}

} // namespace wye
