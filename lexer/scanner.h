// Cuts the text of one file into tokens, with no regard to their neighbours.
#pragma once

#include "lexer/token.h"
#include "support/session.h"

namespace wye {

// Whether a name with this spelling must be written `r#name` in a .wye file.
bool is_reserved(std::string_view word);

class Scanner {
public:
    Scanner(Session& session, FileId file, std::vector<DocComment>& docs);

    // Gives End for ever once the text is used up.
    void scan(Token& token);
    void resume_at(uint32_t offset) { cursor_ = begin_ + (offset - base_); }
    // The rest of the file was dropped: it is not text, or a literal or comment swallowed it.
    bool gave_up() const { return gave_up_; }

private:
    // In scanner.re. Passes over spaces and comments, and leaves the token between start_ and cursor_.
    TokenKind match();

    // These finish what a rule has begun.
    TokenKind keyword(TokenKind kind) { return *cursor_ < 0x80 || !name_goes_on() ? kind : name(TokenKind::Name); }
    TokenKind keyword_in(Edition first, Edition last, TokenKind kind) {
        return edition_ >= first && edition_ <= last ? keyword(kind) : name(TokenKind::Name);
    }
    TokenKind name(TokenKind kind, size_t prefix_length = 0);
    TokenKind number(TokenKind kind);
    TokenKind raw_lifetime();
    TokenKind prefix_as_name();
    TokenKind with_suffix(TokenKind literal);
    TokenKind quoted_string();
    TokenKind raw_string();
    TokenKind lone_quote();
    TokenKind unexpected_character();
    void line_comment();
    void block_comment();
    bool skip_odd_space();

    void skip_shebang();
    // C strings are newer than Rust 2018.
    bool is_prefix_a_name() const { return *start_ == 'c' && edition_ < Edition::Rust2021; }
    bool name_goes_on() const;
    TokenKind give_up();
    std::string_view text(const unsigned char* begin, const unsigned char* end) const;
    std::string_view rest() const { return text(cursor_, end_); }
    Span span(const unsigned char* begin, const unsigned char* end) const;

    Session& session_;
    std::vector<DocComment>& docs_;
    const unsigned char* begin_;
    const unsigned char* end_;
    const unsigned char* start_;
    const unsigned char* cursor_;
    Span suspect_string_; // the opening quote of the first string that runs past what looks like the end of a statement
    uint32_t base_;
    Edition edition_;
    uint32_t bad_characters_ = 0;
    NameId name_;
    TokenKind previous_ = TokenKind::End;
    bool starts_line_ = true;
    bool gave_up_ = false;
};

} // namespace wye
