#include "lexer/characters.h"

#include <utf8proc.h>

#include <cstdlib>
#include <memory>

namespace wye {
namespace {

// Normalising sorts a run of accents in quadratic time, and no real name comes near this length.
constexpr size_t longest_normalised_name = 1024;

struct LookAlike {
    uint32_t value;
    char ascii;
    std::string_view name;
    uint32_t legacy_byte = 0; // in Windows-1252
};

constexpr LookAlike look_alikes[] = {
    {0x00A0, ' ', "no-break space", 0xA0},
    {0x00AD, ' ', "soft hyphen", 0xAD},
    {0x00B4, '\'', "acute accent", 0xB4},
    {0x00D7, '*', "multiplication sign", 0xD7},
    {0x00F7, '/', "division sign", 0xF7},
    {0x037E, ';', "Greek question mark"},
    {0x2002, ' ', "en space"},
    {0x2003, ' ', "em space"},
    {0x2009, ' ', "thin space"},
    {0x200B, ' ', "zero-width space"},
    {0x200C, ' ', "zero-width non-joiner"},
    {0x200D, ' ', "zero-width joiner"},
    {0x200E, ' ', "left-to-right mark"},
    {0x200F, ' ', "right-to-left mark"},
    {0x2010, '-', "hyphen"},
    {0x2011, '-', "non-breaking hyphen"},
    {0x2013, '-', "en dash", 0x96},
    {0x2014, '-', "em dash", 0x97},
    {0x2018, '\'', "left curly single quote", 0x91},
    {0x2019, '\'', "right curly single quote", 0x92},
    {0x201C, '"', "left curly double quote", 0x93},
    {0x201D, '"', "right curly double quote", 0x94},
    {0x201E, '"', "low curly double quote", 0x84},
    {0x2026, 0, "ellipsis", 0x85},
    {0x2028, ' ', "line separator"},
    {0x2029, ' ', "paragraph separator"},
    {0x202E, ' ', "right-to-left override"},
    {0x202F, ' ', "narrow no-break space"},
    {0x2060, ' ', "word joiner"},
    {0x2192, 0, "rightwards arrow"},
    {0x2212, '-', "minus sign"},
    {0x2215, '/', "division slash"},
    {0x2217, '*', "asterisk operator"},
    {0x2260, 0, "not-equal sign"},
    {0x2264, 0, "less-or-equal sign"},
    {0x2265, 0, "greater-or-equal sign"},
    {0x3000, ' ', "ideographic space"},
    {0x3001, ',', "ideographic comma"},
    {0x3002, '.', "ideographic full stop"},
    {0xFEFF, ' ', "byte-order mark"},
};

const LookAlike* find_look_alike(Character character) {
    for (const LookAlike& entry : look_alikes) {
        if (character.value == (character.is_stray ? entry.legacy_byte : entry.value)) return &entry;
    }
    return nullptr;
}

bool is_full_width(Character character) { return character.value >= 0xFF01 && character.value <= 0xFF5E; }

utf8proc_category_t category_of(Character character) {
    return character.is_stray ? UTF8PROC_CATEGORY_CN : utf8proc_category(static_cast<int32_t>(character.value));
}

std::string name_of(Character character) {
    const LookAlike* known = find_look_alike(character);
    std::string shown;
    append_utf8(shown, character.value);
    if (character.is_stray) {
        if (known != nullptr) return fmt::format("byte 0x{:02X} (a Windows-1252 {})", character.value, known->name);
        if (character.value < 0xA0) return fmt::format("byte 0x{:02X}", character.value);
        return fmt::format("byte 0x{:02X} (`{}` in Latin-1)", character.value, shown);
    }
    if (known != nullptr) return fmt::format("{} (U+{:04X})", known->name, character.value);
    switch (category_of(character)) {
    case UTF8PROC_CATEGORY_CC: return fmt::format("control character U+{:04X}", character.value);
    case UTF8PROC_CATEGORY_CF:
    case UTF8PROC_CATEGORY_ZS: return fmt::format("invisible character U+{:04X}", character.value);
    default: break;
    }
    if (character.value < 0x80) return fmt::format("character `{}`", shown);
    return fmt::format("{} `{}` (U+{:04X})", is_full_width(character) ? "full-width" : "character", shown,
                       character.value);
}

} // namespace

bool starts_name(Character character) {
    const utf8proc_category_t category = category_of(character);
    return character.value == '_' || category == UTF8PROC_CATEGORY_NL ||
           (category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO);
}

bool continues_name(Character character) {
    constexpr uint32_t middle_dot = 0xB7;
    const utf8proc_category_t category = category_of(character);
    return starts_name(character) || category == UTF8PROC_CATEGORY_MN || category == UTF8PROC_CATEGORY_MC ||
           category == UTF8PROC_CATEGORY_ND || category == UTF8PROC_CATEGORY_PC ||
           (character.value == middle_dot && !character.is_stray);
}

bool is_capital(Character character) {
    if (character.value < 0x80) return character.value >= 'A' && character.value <= 'Z';
    return category_of(character) == UTF8PROC_CATEGORY_LU || category_of(character) == UTF8PROC_CATEGORY_LT;
}

std::string normalised_name(std::string_view name) {
    std::string copy(name);
    if (name.size() > longest_normalised_name) return copy;
    const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> composed(
        utf8proc_NFC(reinterpret_cast<const utf8proc_uint8_t*>(copy.c_str())), std::free);
    return composed ? reinterpret_cast<const char*>(composed.get()) : copy;
}

char ascii_look_alike(Character character) {
    if (character.value < 0x80) return 0;
    if (const LookAlike* known = find_look_alike(character)) return known->ascii;
    if (is_full_width(character)) return static_cast<char>(character.value - 0xFF01 + '!');
    return category_of(character) == UTF8PROC_CATEGORY_ZS || category_of(character) == UTF8PROC_CATEGORY_CF ? ' ' : 0;
}

Diagnostic& report_character(Diagnostics& diagnostics, Character character, Span span) {
    Diagnostic& report = diagnostics.report(Code::E0001, span, "unexpected {}", name_of(character));
    const char meant = ascii_look_alike(character);
    if (meant == ' ') {
        report.help("delete it, or put a plain space in its place");
    } else if (meant != 0) {
        report.help(fmt::format("it looks like `{}`; write that instead", meant));
    } else if (character.is_stray) {
        report.help("save the file as UTF-8");
    }
    return report;
}

} // namespace wye
