#include "sema/infer/builtin_macros/format_string.h"

#include <fmt/core.h>
#include <utf8proc.h>

namespace wye::infer {
namespace {

using Reference = FormatReference;

bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }
bool is_name_byte(char byte) {
    return is_digit(byte) || byte == '_' || (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') ||
           (byte & 0x80) != 0;
}

tree::Align align_of(char byte) {
    return byte == '<'   ? tree::Align::Left
           : byte == '^' ? tree::Align::Center
           : byte == '>' ? tree::Align::Right
                         : tree::Align::Default;
}

class FormatParser {
public:
    explicit FormatParser(std::string_view text) : rest_(text) {}

    FormatString parse() {
        result_.parts.emplace_back();
        while (!rest_.empty() && result_.error.empty()) {
            FormatPart& part = result_.parts.back();
            if (rest_.starts_with("{{") || rest_.starts_with("}}")) {
                part.text += rest_[0];
                rest_.remove_prefix(2);
            } else if (take('{')) {
                placeholder(part);
                result_.parts.emplace_back();
            } else if (take('}')) {
                result_.error = "this format string has a `}` that closes nothing; write `}}` to print one";
            } else {
                part.text += rest_[0];
                rest_.remove_prefix(1);
            }
        }
        return std::move(result_);
    }

private:
    char peek(size_t ahead = 0) const { return ahead < rest_.size() ? rest_[ahead] : '\0'; }
    bool take(char byte) {
        if (peek() != byte) return false;
        rest_.remove_prefix(1);
        return true;
    }
    void skip_spaces() {
        while (take(' ')) {
        }
    }
    Reference next_position() { return {Reference::Kind::Position, next_++, {}}; }

    Reference number_or_name() {
        const bool is_number = is_digit(peek());
        size_t length = 0;
        uint32_t number = 0;
        for (; is_number ? is_digit(peek(length)) : is_name_byte(peek(length)); ++length) {
            if (is_number) number = std::min(number * 10 + static_cast<uint32_t>(peek(length) - '0'), UINT16_MAX + 1U);
        }
        if (number > UINT16_MAX) result_.error = "a number in a format string is at most 65535";
        const std::string_view name = rest_.substr(0, length);
        rest_.remove_prefix(length);
        return {length == 0 ? Reference::Kind::None
                : is_number ? Reference::Kind::Position
                            : Reference::Kind::Name,
                number, name};
    }

    Reference count() {
        const std::string_view before = rest_;
        Reference reference = number_or_name();
        if (reference.kind == Reference::Kind::None || take('$')) return reference;
        if (reference.kind == Reference::Kind::Position) return {Reference::Kind::Literal, reference.number, {}};
        rest_ = before;
        return {};
    }

    void fill_and_align(tree::FormatPiece& piece) {
        utf8proc_int32_t fill = 0;
        const utf8proc_ssize_t length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(rest_.data()),
                                                         static_cast<utf8proc_ssize_t>(rest_.size()), &fill);
        if (length > 0 && align_of(peek(static_cast<size_t>(length))) != tree::Align::Default) {
            piece.fill = static_cast<uint32_t>(fill);
            rest_.remove_prefix(static_cast<size_t>(length));
        }
        piece.align = align_of(peek());
        if (piece.align != tree::Align::Default) rest_.remove_prefix(1);
    }

    void style(tree::FormatPiece& piece) {
        using Style = tree::FormatStyle;
        if ((peek() == 'x' || peek() == 'X') && peek(1) == '?') {
            piece.debug_hex = static_cast<uint8_t>(peek());
            rest_.remove_prefix(1);
        }
        if (take('?')) {
            piece.style = Style::Debug;
            return;
        }
        const std::string_view name = number_or_name().name;
        constexpr std::pair<std::string_view, Style> styles[] = {
            {"", Style::Display}, {"x", Style::LowerHex}, {"X", Style::UpperHex}, {"b", Style::Binary},
            {"o", Style::Octal},  {"e", Style::LowerExp}, {"E", Style::UpperExp}};
        for (const auto& [letter, known] : styles) {
            if (letter != name) continue;
            piece.style = known;
            return;
        }
        result_.error =
            fmt::format("`{}` is not a format; the formats are none, `?`, `x`, `X`, `b`, `o`, `e` and `E`", name);
    }

    void placeholder(FormatPart& part) {
        tree::FormatPiece& piece = part.piece;
        piece.style = tree::FormatStyle::Display;
        part.argument = number_or_name();
        skip_spaces();
        if (take(':')) {
            fill_and_align(piece);
            piece.plus = take('+');
            take('-');
            piece.alternate = take('#');
            piece.zero_pad = peek(1) != '$' && take('0');
            part.width = count();
            if (take('.')) part.precision = take('*') ? next_position() : count();
            style(piece);
            skip_spaces();
        }
        if (part.argument.kind == Reference::Kind::None) part.argument = next_position();
        if (take('}') || !result_.error.empty()) return;
        result_.error = rest_.empty() ? "this format string has a `{` that is never closed; write `{{` to print one"
                                      : "a placeholder holds a plain name or a position, then `:` and a format; pass "
                                        "anything else as an argument";
    }

    std::string_view rest_;
    FormatString result_;
    uint32_t next_ = 0;
};

} // namespace

FormatString parse_format_string(std::string_view text) { return FormatParser(text).parse(); }

} // namespace wye::infer
