#include "lexer/literals.h"

#include <algorithm>
#include <array>

#include "lexer/characters.h"

namespace wye {
namespace {

constexpr uint32_t not_a_digit = 16;

uint32_t digit_value(char letter) {
    if (letter >= '0' && letter <= '9') return static_cast<uint32_t>(letter - '0');
    if (letter >= 'a' && letter <= 'f') return static_cast<uint32_t>(letter - 'a' + 10);
    if (letter >= 'A' && letter <= 'F') return static_cast<uint32_t>(letter - 'A' + 10);
    return not_a_digit;
}

uint32_t radix_of(std::string_view text) {
    if (text.size() < 2 || text[0] != '0') return 10;
    return text[1] == 'x' ? 16 : text[1] == 'o' ? 8 : text[1] == 'b' ? 2 : 10;
}

size_t skip_digits(std::string_view text, size_t at, uint32_t radix) {
    while (at < text.size() && (text[at] == '_' || digit_value(text[at]) < radix)) ++at;
    return at;
}

size_t skip_fraction_and_exponent(std::string_view text, size_t at) {
    if (at < text.size() && text[at] == '.') at = skip_digits(text, at + 1, 10);
    if (at == text.size() || (text[at] != 'e' && text[at] != 'E')) return at;
    const size_t digit = text.find_first_not_of("+-_", at + 1);
    return digit != std::string_view::npos && digit_value(text[digit]) < 10 ? skip_digits(text, digit, 10) : at;
}

bool is_integer_suffix(std::string_view suffix) {
    constexpr std::array<std::string_view, 6> widths = {"8", "16", "32", "64", "128", "size"};
    return (suffix[0] == 'i' || suffix[0] == 'u') && std::count(widths.begin(), widths.end(), suffix.substr(1)) != 0;
}

void report_suffix(Diagnostics& diagnostics, std::string_view suffix, bool is_float, Span span) {
    diagnostics.report(Code::E0003, span, "`{}` is not a suffix for {}", suffix, is_float ? "a float" : "this number")
        .help(is_float ? "write `f32` or `f64`" : "a suffix names a type, as in `10u8` or `10_i64`");
}

// Gives none if it needs more than 128 bits.
NameId in_decimal(Names& names, std::string_view digits, uint32_t radix) {
    constexpr std::string_view largest = "340282366920938463463374607431768211455";
    std::string decimal(largest.size(), '0');
    for (const char digit : digits) {
        if (digit == '_') continue;
        uint32_t carry = digit_value(digit);
        for (auto place = decimal.rbegin(); place != decimal.rend(); ++place, carry /= 10) {
            carry += digit_value(*place) * radix;
            *place = static_cast<char>('0' + carry % 10);
        }
        if (carry != 0 || decimal > largest) return {};
    }
    return names.intern(decimal.substr(decimal.find_first_not_of('0')));
}

bool read_integer(Session& session, std::string_view digits, Span span, NumberLiteral& number) {
    if (digits.find_first_not_of('_') == std::string_view::npos) {
        session.diagnostics.report(Code::E0003, span, "this number has no digits");
        return false;
    }
    uint64_t value = 0;
    bool is_wide = false;
    for (const char digit : digits) {
        if (digit == '_') continue;
        if (digit_value(digit) >= number.radix) {
            session.diagnostics.report(Code::E0003, span, "`{}` is not a digit in base {}", digit, number.radix);
            return false;
        }
        is_wide = is_wide || __builtin_mul_overflow(value, number.radix, &value) ||
                  __builtin_add_overflow(value, digit_value(digit), &value);
    }
    if (!is_wide) {
        number.value = value;
        return true;
    }
    number.wide_digits = in_decimal(session.names, digits, number.radix);
    if (!number.wide_digits)
        session.diagnostics.report(Code::E0308, span, "this literal is too large for any integer type");
    return static_cast<bool>(number.wide_digits);
}

// `closers` are the characters that may end the literal itself.
bool refuse_suffix(Diagnostics& diagnostics, std::string_view text, std::string_view closers, Span span) {
    const std::string_view suffix = text.substr(text.find_last_of(closers) + 1);
    if (!suffix.empty()) diagnostics.report(Code::E0003, span, "only a number takes a suffix such as `{}`", suffix);
    return !suffix.empty();
}

// Reads what stands between the quotes of a character or a string.
class TextReader {
public:
    struct Unit {
        uint32_t value = 0;
        bool is_byte = false; // from `\xNN`, so not to be encoded
    };

    TextReader(Diagnostics& diagnostics, std::string_view text, uint32_t offset, TextKind kind)
        : diagnostics_(diagnostics), text_(text), offset_(offset), kind_(kind) {}

    bool at_end() const { return at_ == text_.size(); }

    // A backslash at the end of a line drops the line break and the next line's indentation.
    bool skip_continuation() {
        if (!text_.substr(at_).starts_with("\\\n")) return false;
        at_ = std::min(text_.find_first_not_of(" \t\n", at_ + 1), text_.size());
        return true;
    }

    std::optional<Unit> next(bool is_raw) {
        start_ = at_;
        const Character character = first_character(text_.substr(at_));
        at_ += character.length;
        if (character.is_stray) {
            report_character(diagnostics_, character, span());
            return std::nullopt;
        }
        if (character.value >= 0x80 && kind_ == TextKind::Bytes) {
            return fail("a byte literal holds only ASCII", "write each other byte as `\\xNN`");
        }
        const std::optional<Unit> unit = character.value == '\\' && !is_raw ? escape() : Unit{character.value};
        if (unit && unit->value == 0 && kind_ == TextKind::C) {
            return fail("a C string cannot hold a NUL", "its closing NUL is added for you");
        }
        return unit;
    }

private:
    Span span() const { return {offset_ + static_cast<uint32_t>(start_), offset_ + static_cast<uint32_t>(at_)}; }
    char peek() const { return at_end() ? '\0' : text_[at_]; }

    std::optional<Unit> fail(std::string message, std::string help) {
        diagnostics_.add(Code::E0003, span(), std::move(message)).help(std::move(help));
        return std::nullopt;
    }

    std::optional<Unit> escape() {
        const char letter = peek();
        if (!at_end()) at_ += first_character(text_.substr(at_)).length;
        switch (letter) {
        case 'n': return Unit{'\n'};
        case 'r': return Unit{'\r'};
        case 't': return Unit{'\t'};
        case '0': return Unit{0};
        case '\\':
        case '\'':
        case '"': return Unit{static_cast<uint32_t>(letter)};
        case 'x': return byte_escape();
        case 'u': return unicode_escape();
        default:
            return fail(fmt::format("unknown escape `{}`", text_.substr(start_, at_ - start_)),
                        R"(the escapes are `\n`, `\r`, `\t`, `\0`, `\\`, `\'`, `\"`, `\x7F` and `\u{20AC}`)");
        }
    }

    std::optional<Unit> byte_escape() {
        uint32_t value = 0;
        for (int count = 0; count < 2; ++count, ++at_) {
            if (digit_value(peek()) == not_a_digit) return fail("`\\x` needs two hex digits", "for example `\\x0A`");
            value = value * 16 + digit_value(peek());
        }
        if (value >= 0x80 && kind_ == TextKind::Unicode) {
            return fail("`\\x` goes only up to 7F in text",
                        fmt::format("write `\\u{{{:X}}}` for the character, or put `b` before the quote", value));
        }
        return Unit{value, true};
    }

    std::optional<Unit> unicode_escape() {
        const std::string form = "write one to six hex digits in braces, as in `\\u{20AC}`";
        if (peek() != '{') return fail("`\\u` needs braces", form);
        uint32_t value = 0;
        uint32_t digits = 0;
        for (++at_; digit_value(peek()) != not_a_digit || (peek() == '_' && digits > 0); ++at_) {
            if (peek() == '_') continue;
            value = value * 16 + digit_value(peek());
            ++digits;
        }
        if (peek() != '}' || digits == 0 || digits > 6) return fail("malformed `\\u` escape", form);
        ++at_;
        if (kind_ == TextKind::Bytes) return fail("a byte literal cannot hold `\\u`", "write each byte as `\\xNN`");
        if (value > 0x10FFFF || is_surrogate(value)) {
            return fail("this escape names no character", "characters run up to 10FFFF, less D800 to DFFF");
        }
        return Unit{value};
    }

    Diagnostics& diagnostics_;
    std::string_view text_;
    uint32_t offset_;
    TextKind kind_;
    size_t start_ = 0;
    size_t at_ = 0;
};

} // namespace

std::optional<NumberLiteral> read_number(Session& session, std::string_view text, Span span) {
    NumberLiteral number;
    number.radix = radix_of(text);
    const size_t begin = number.radix == 10 ? 0 : 2;
    const size_t whole_end = skip_digits(text, begin, std::max(number.radix, 10U));
    const size_t end = number.radix == 10 ? skip_fraction_and_exponent(text, whole_end) : whole_end;
    const std::string_view suffix = text.substr(end);
    const bool has_float_suffix = number.radix == 10 && (suffix == "f32" || suffix == "f64");
    const bool is_float = end != whole_end || has_float_suffix;
    if (!suffix.empty()) {
        if (is_float ? !has_float_suffix : !is_integer_suffix(suffix)) {
            report_suffix(session.diagnostics, suffix, is_float, span);
            return std::nullopt;
        }
        number.suffix = session.names.intern(suffix);
    }
    if (is_float) {
        std::string digits(text.substr(0, end));
        std::erase(digits, '_');
        number.float_digits = session.names.intern(digits);
    } else if (!read_integer(session, text.substr(begin, end - begin), span, number)) {
        return std::nullopt;
    }
    return number;
}

std::optional<CharLiteral> read_char(Session& session, std::string_view text, Span span) {
    if (refuse_suffix(session.diagnostics, text, "'", span)) return std::nullopt;
    const bool is_byte = text[0] == 'b';
    const uint32_t begin = is_byte ? 2 : 1;
    TextReader reader(session.diagnostics, text.substr(begin, text.size() - begin - 1), span.begin + begin,
                      is_byte ? TextKind::Bytes : TextKind::Unicode);
    if (!reader.at_end()) {
        const std::optional<TextReader::Unit> unit = reader.next(false);
        if (!unit) return std::nullopt;
        if (reader.at_end()) return CharLiteral{unit->value, is_byte};
    }
    session.diagnostics.report(Code::E0003, span, "single quotes hold exactly one character")
        .help("a string takes double quotes");
    return std::nullopt;
}

std::optional<StringLiteral> read_string(Session& session, std::string_view text, Span span) {
    if (refuse_suffix(session.diagnostics, text, "\"#", span)) return std::nullopt;
    const TextKind kind = text[0] == 'b' ? TextKind::Bytes : text[0] == 'c' ? TextKind::C : TextKind::Unicode;
    const size_t begin = text.find('"') + 1;
    const bool is_raw = text.substr(0, begin).find('r') != std::string_view::npos;
    const std::string_view body = text.substr(begin, text.rfind('"') - begin);
    const auto is_plain = [](unsigned char byte) { return byte != 0 && byte != '\\' && byte < 0x80; };
    if (std::all_of(body.begin(), body.end(), is_plain)) return StringLiteral{session.names.intern(body), kind};

    TextReader reader(session.diagnostics, body, span.begin + static_cast<uint32_t>(begin), kind);
    std::string bytes;
    while (!reader.at_end()) {
        if (!is_raw && reader.skip_continuation()) continue;
        const std::optional<TextReader::Unit> unit = reader.next(is_raw);
        if (!unit) return std::nullopt;
        if (unit->is_byte) {
            bytes += static_cast<char>(unit->value);
        } else {
            append_utf8(bytes, unit->value);
        }
    }
    return StringLiteral{session.names.intern(bytes), kind};
}

} // namespace wye
