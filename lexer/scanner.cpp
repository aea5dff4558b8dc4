#include "lexer/scanner.h"

#include <algorithm>

#include "lexer/characters.h"

namespace wye {
namespace {

// With more invalid characters than this, the file is taken not to be source text at all.
constexpr uint32_t max_bad_characters = 50;

bool is_digit(unsigned char byte) { return byte >= '0' && byte <= '9'; }

} // namespace

bool is_reserved(std::string_view word) {
    using enum TokenKind;
    constexpr TokenKind also_names[] = {Auto, Box, Default, Macro, Raw, Reserved, Safe, Try, Union};
    for (auto kind = As; is_keyword(kind); kind = static_cast<TokenKind>(static_cast<uint8_t>(kind) + 1)) {
        const std::string_view quoted = describe(kind);
        if (quoted.substr(1, quoted.size() - 2) == word) return std::ranges::count(also_names, kind) == 0;
    }
    return word == "elseif";
}

Scanner::Scanner(Session& session, FileId file, std::vector<DocComment>& docs)
    : session_(session), docs_(docs),
      begin_(reinterpret_cast<const unsigned char*>(session.sources[file].text.c_str())),
      end_(begin_ + session.sources[file].text.size()), start_(begin_), cursor_(begin_),
      base_(session.sources[file].base), edition_(session.sources[file].edition) {
    if (rest().starts_with("#!")) skip_shebang();
}

// Rust skips the line unless it starts an attribute. A .wye file also reports a mistyped one.
void Scanner::skip_shebang() {
    const std::string_view line = rest().substr(0, rest().find('\n'));
    const std::string_view after = rest().substr(std::min(rest().find_first_not_of(" \t\n", 2), rest().size()));
    const bool may_be_attribute = after.starts_with('[') || after.starts_with("//") || after.starts_with("/*");
    if (edition_ == Edition::Wye ? line.starts_with("#!/") || line.starts_with("#! /") : !may_be_attribute) {
        cursor_ += line.size();
    }
}

std::string_view Scanner::text(const unsigned char* begin, const unsigned char* end) const {
    return {reinterpret_cast<const char*>(begin), static_cast<size_t>(end - begin)};
}

Span Scanner::span(const unsigned char* begin, const unsigned char* end) const {
    return {base_ + static_cast<uint32_t>(begin - begin_), base_ + static_cast<uint32_t>(end - begin_)};
}

TokenKind Scanner::give_up() {
    gave_up_ = true;
    start_ = cursor_ = end_;
    return TokenKind::End;
}

bool Scanner::name_goes_on() const {
    if (cursor_ == end_) return false;
    const Character next = first_character(rest());
    return cursor_ == start_ ? starts_name(next) : continues_name(next);
}

TokenKind Scanner::name(TokenKind kind, size_t prefix_length) {
    const bool is_whole = *cursor_ < 0x80 && prefix_length == 0 && cursor_ != start_;
    if (is_whole) {
        name_ = session_.names.intern(text(start_, cursor_));
        return kind;
    }
    const unsigned char* ascii_end = cursor_;
    while (name_goes_on()) cursor_ += first_character(rest()).length;
    const std::string_view word = text(start_ + prefix_length, cursor_);
    if (prefix_length != 0 &&
        (word.empty() || word == "_" || word == "self" || word == "Self" || word == "super" || word == "crate")) {
        session_.diagnostics.report(Code::E0010, span(start_, cursor_), "`r#{}` cannot be a raw name", word);
        return TokenKind::Invalid;
    }
    name_ = session_.names.intern(normalised_name(word));
    return cursor_ == ascii_end || kind == TokenKind::Lifetime ? kind : TokenKind::Name;
}

// After a dot, digits are a tuple index, so `pair.0.1` holds no float.
TokenKind Scanner::number(TokenKind kind) {
    if (kind == TokenKind::Integer || previous_ != TokenKind::Dot) return kind;
    cursor_ = std::find_if_not(start_, cursor_, is_digit);
    return TokenKind::Integer;
}

// Before Rust 2021, `'r#a` is three tokens.
TokenKind Scanner::raw_lifetime() {
    if (edition_ < Edition::Rust2021) {
        --cursor_;
        return name(TokenKind::Lifetime);
    }
    const unsigned char* word = cursor_;
    while (name_goes_on()) cursor_ += first_character(rest()).length;
    name_ = session_.names.intern("'" + normalised_name(text(word, cursor_)));
    return TokenKind::Lifetime;
}

TokenKind Scanner::prefix_as_name() {
    cursor_ = start_ + (start_[1] == 'r' ? 2 : 1);
    return name(TokenKind::Name);
}

// In Rust any literal takes a suffix, which only a macro can accept. In a .wye file `'a'as u8` is a cast.
TokenKind Scanner::with_suffix(TokenKind literal) {
    if (edition_ == Edition::Wye || cursor_ == end_ || !starts_name(first_character(rest()))) return literal;
    while (name_goes_on()) cursor_ += first_character(rest()).length;
    return literal;
}

TokenKind Scanner::quoted_string() {
    const Span opener = span(start_, cursor_);
    for (; cursor_ < end_ && *cursor_ != '"'; ++cursor_) {
        if (*cursor_ == '\n' && cursor_[-1] == ';' && suspect_string_.begin == 0) suspect_string_ = opener;
        if (*cursor_ == '\\' && cursor_ + 1 < end_) ++cursor_;
    }
    if (cursor_ == end_) {
        // A string may span lines, so after one missing quote every later opening quote closes a string.
        session_.diagnostics
            .report(Code::E0002, suspect_string_.begin != 0 ? suspect_string_ : opener, "this string never ends")
            .label("its closing `\"` is missing");
        return give_up();
    }
    ++cursor_;
    return with_suffix(TokenKind::String);
}

TokenKind Scanner::raw_string() {
    const std::string closer = '"' + std::string(static_cast<size_t>(std::count(start_, cursor_, '#')), '#');
    const size_t length = rest().find(closer);
    if (length == std::string_view::npos) {
        session_.diagnostics.report(Code::E0002, span(start_, cursor_), "this raw string never ends")
            .label(fmt::format("no `{}` closes it", closer));
        return give_up();
    }
    cursor_ += length + closer.size();
    return with_suffix(TokenKind::String);
}

TokenKind Scanner::lone_quote() {
    if (cursor_ < end_ && starts_name(first_character(rest()))) return name(TokenKind::Lifetime);
    const size_t stop = rest().find_first_of("'\n");
    if (stop != std::string_view::npos && cursor_[stop] == '\'') {
        cursor_ += stop + 1;
        return TokenKind::Char;
    }
    session_.diagnostics.report(Code::E0002, span(start_, cursor_), "this `'` has no partner")
        .help("single quotes hold one character, as in `'a'`; a string takes double quotes");
    return ++bad_characters_ > max_bad_characters ? give_up() : TokenKind::Invalid;
}

void Scanner::line_comment() {
    const std::string_view comment = rest().substr(0, rest().find('\n'));
    cursor_ += comment.size();
    const bool is_inner = comment.starts_with('!');
    if (is_inner || (comment.starts_with('/') && !comment.starts_with("//"))) {
        docs_.push_back({span(start_ + 3, cursor_), 0, is_inner, false});
    }
}

void Scanner::block_comment() {
    for (size_t depth = 1; depth > 0; ++cursor_) {
        if (cursor_ == end_) {
            session_.diagnostics.report(Code::E0002, span(start_, start_ + 2), "this comment never ends")
                .label("no `*/` closes it")
                .note("comments nest, so each `/*` inside needs a `*/` of its own");
            give_up();
            return;
        }
        if (cursor_[0] == '/' && cursor_[1] == '*') {
            ++depth;
            ++cursor_;
        } else if (cursor_[0] == '*' && cursor_[1] == '/') {
            --depth;
            ++cursor_;
        }
    }
    const std::string_view comment = text(start_ + 2, cursor_ - 2);
    if (comment.size() > 1 && (comment[0] == '!' || (comment[0] == '*' && comment[1] != '*'))) {
        docs_.push_back({span(start_ + 3, cursor_ - 2), 0, comment[0] == '!', true});
    }
}

// Reports a run of no-break spaces or their like, and reads on as if they were plain ones.
bool Scanner::skip_odd_space() {
    const Character first = first_character(rest());
    constexpr uint32_t spaces_of_rust[] = {0x85, 0x200E, 0x200F, 0x2028, 0x2029};
    if (edition_ != Edition::Wye && !first.is_stray && std::ranges::count(spaces_of_rust, first.value) != 0) {
        cursor_ += first.length;
        return true;
    }
    if (ascii_look_alike(first) != ' ') return false;
    while (cursor_ < end_ && ascii_look_alike(first_character(rest())) == ' ') {
        cursor_ += first_character(rest()).length;
    }
    report_character(session_.diagnostics, first, span(start_, cursor_));
    if (++bad_characters_ > max_bad_characters) give_up();
    return true;
}

TokenKind Scanner::unexpected_character() {
    const Character first = first_character(rest());
    cursor_ += first.length;
    Diagnostic& report = report_character(session_.diagnostics, first, span(start_, cursor_));
    if (first.value == 0) {
        report.help("save the file as UTF-8; UTF-16 needs a byte-order mark");
        return give_up();
    }
    // What stands between two curly quotes was meant as a literal, and is part of the same mistake.
    const char meant = ascii_look_alike(first);
    if (meant == '"' || meant == '\'') {
        for (const unsigned char* at = cursor_; at < end_ && *at != '\n';) {
            const Character next = first_character(text(at, end_));
            at += next.length;
            if (next.value != static_cast<uint32_t>(meant) && ascii_look_alike(next) != meant) continue;
            cursor_ = at;
            break;
        }
    }
    while (cursor_ < end_ && first_character(rest()).is_stray) ++cursor_;
    return ++bad_characters_ > max_bad_characters ? give_up() : TokenKind::Invalid;
}

} // namespace wye
