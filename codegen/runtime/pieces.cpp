#include "codegen/runtime/pieces.h"

#include <algorithm>
#include <cstring>

#include <fmt/core.h>

#include "support/embedded.h"

namespace wye::codegen {
namespace {

// A file uses only those before it.
constexpr std::string_view file_order[] = {"types.h",   "compiler.h", "test_state.h",   "output.h",     "panic.h",
                                           "bounds.h",  "text.h",     "arithmetic.h",   "floats.h",     "format.h",
                                           "unicode.h", "debug.h",    "float_format.h", "test_runner.h"};

// Text to search for by its rarest letter, which skips most of a program.
struct Stem {
    std::string_view text;
    size_t rarest;
};
// Every name that a piece defines holds one of these.
constexpr Stem name_stems[] = {{"wye_", 1}, {"WYE_", 1}, {"64_", 0}, {"float", 0}, {"double", 3}};
constexpr Stem struct_stem = {"struct", 4};

constexpr std::string_view marker_open = "\n/*@ ";
constexpr std::string_view marker_close = " */\n";

bool is_name_char(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_';
}

std::vector<Replacement> family_replacements(TypeKind integer, TypeKind floating) {
    std::vector<Replacement> replacements;
    if (floating == TypeKind::F64) {
        replacements = {{"_f32", "_f64"}, {"float", "double"}, {"FLT_", "DBL_"}};
        if (integer == TypeKind::Error) integer = TypeKind::U64;
    }
    if (integer == TypeKind::Error) return replacements;
    const TypeKind bits = to_unsigned(integer);
    replacements.push_back({"_i32", fmt::format("_{}", primitive_name(integer))});
    replacements.push_back({"_u32", fmt::format("_{}", primitive_name(bits))});
    replacements.push_back({"int32_t", std::string(c_scalar_name(integer))});
    replacements.push_back({"uint32_t", std::string(c_scalar_name(bits))});
    replacements.push_back({"INT32_MIN", c_limit_name(integer, false)});
    replacements.push_back({"INT32_MAX", c_limit_name(integer, true)});
    replacements.push_back({"UINT32_MAX", c_limit_name(bits, true)});
    return replacements;
}

// Where each string, character constant and comment begins and ends, in order.
std::vector<size_t> quoted_bounds(const std::string& code) {
    std::vector<size_t> bounds;
    for (size_t at = 0; at < code.size(); ++at) {
        at += std::strcspn(&code[at], "\"'/");
        const char opener = code[at];
        if (opener == '"' || opener == '\'') {
            bounds.push_back(at++);
            while (at < code.size() && code[at] != opener) at += code[at] == '\\' ? 2 : 1;
            bounds.push_back(at);
        } else if (opener == '/' && code[at + 1] == '*') {
            bounds.push_back(at);
            at = std::min(code.find("*/", at + 2), code.size()) + 1;
            bounds.push_back(at);
        }
    }
    return bounds;
}

// Calls `visit` with each whole name in `code` that holds `stem`.
template <class Visit>
void for_each_name_with(std::string_view code, Stem stem, const Visit& visit) {
    const char letter = stem.text[stem.rarest];
    for (size_t at = code.find(letter, stem.rarest); at != std::string_view::npos; at = code.find(letter, at + 1)) {
        size_t begin = at - stem.rarest;
        if (code[begin] != stem.text[0] || !code.substr(begin).starts_with(stem.text)) continue;
        while (at < code.size() && is_name_char(code[at])) ++at;
        while (begin != 0 && is_name_char(code[begin - 1])) --begin;
        visit(code.substr(begin, at - begin));
    }
}

} // namespace

std::string replace_all(std::string_view text, std::span<const Replacement> replacements) {
    std::string result;
    while (!text.empty()) {
        const auto found = std::find_if(replacements.begin(), replacements.end(), [&](const Replacement& replacement) {
            return text[0] == replacement.from[0] && text.starts_with(replacement.from);
        });
        if (found == replacements.end()) {
            result += text[0];
            text.remove_prefix(1);
        } else {
            result += found->to;
            text.remove_prefix(found->from.size());
        }
    }
    return result;
}

std::string_view c_scalar_name(TypeKind kind) {
    constexpr std::string_view names[] = {"bool",     "uint32_t",  "int8_t",  "int16_t",  "int32_t",
                                          "int64_t",  "wye_isize", "uint8_t", "uint16_t", "uint32_t",
                                          "uint64_t", "size_t",    "float",   "double"};
    return names[static_cast<size_t>(kind) - static_cast<size_t>(TypeKind::Bool)];
}

std::string c_limit_name(TypeKind kind, bool is_max) {
    const std::string_view end = is_max ? "MAX" : "MIN";
    if (is_pointer_sized(kind)) return fmt::format("{}SIZE_{}", is_signed(kind) ? "WYE_I" : "", end);
    return fmt::format("{}INT{}_{}", is_signed(kind) ? "" : "U", bit_width(kind), end);
}

std::string RuntimePiece::text() const { return replace_all(pattern, family_replacements(integer, floating)); }

RuntimePieces::RuntimePieces() {
    const auto files = embedded_runtime();
    for (const std::string_view file : file_order) {
        const std::string_view text =
            std::find_if(files.begin(), files.end(), [&](const EmbeddedFile& each) { return each.name == file; })->text;
        for (size_t at = text.find(marker_open); at != std::string_view::npos;) {
            const size_t marker = at + marker_open.size();
            const size_t marker_end = text.find(marker_close, marker);
            const size_t body = marker_end + marker_close.size();
            at = text.find(marker_open, body);
            add_family(file, text.substr(marker, marker_end - marker), text.substr(body, at - body));
        }
    }
}

void RuntimePieces::add_family(std::string_view file, std::string_view marker, std::string_view pattern) {
    const size_t colon = std::min(marker.find(" :"), marker.size());
    const auto is_for = [&](std::string_view family) { return marker.find(family, colon) != std::string_view::npos; };
    std::vector<TypeKind> integers;
    if (is_for(" signed") || is_for(" integers")) {
        integers = {TypeKind::I8, TypeKind::I16, TypeKind::I32, TypeKind::I64, TypeKind::Isize};
    }
    if (is_for(" unsigned") || is_for(" integers")) {
        for (const TypeKind kind : {TypeKind::U8, TypeKind::U16, TypeKind::U32, TypeKind::U64, TypeKind::Usize}) {
            integers.push_back(kind);
        }
    }
    if (integers.empty()) integers = {TypeKind::Error};
    const auto floats = is_for(" floats") ? std::vector{TypeKind::F32, TypeKind::F64} : std::vector{TypeKind::Error};

    for (const TypeKind floating : floats) {
        for (const TypeKind integer : integers) {
            const std::string names = replace_all(marker.substr(0, colon), family_replacements(integer, floating));
            for (size_t begin = 0; begin < names.size();) {
                const size_t end = std::min(names.find(' ', begin), names.size());
                by_name_[names.substr(begin, end - begin)].push_back(static_cast<uint32_t>(pieces_.size()));
                begin = end + 1;
            }
            pieces_.push_back({names.substr(0, names.find(' ')), file, pattern, integer, floating});
        }
    }
}

void RuntimePieces::mark(std::string_view name, std::vector<bool>& used) const {
    for (const uint32_t piece : by_name_.find(name)->second) used[piece] = true;
}

void RuntimePieces::mark_used(const std::string& code, bool is_program, std::vector<bool>& used) const {
    const std::vector<size_t> bounds = quoted_bounds(code);
    const auto visit = [&](std::string_view name) {
        const auto found = by_name_.find(name);
        if (found == by_name_.end()) return;
        const auto& pieces = found->second;
        if (std::all_of(pieces.begin(), pieces.end(), [&](uint32_t piece) { return used[piece]; })) return;
        const auto next =
            std::upper_bound(bounds.begin(), bounds.end(), static_cast<size_t>(name.data() - code.data()));
        if ((next - bounds.begin()) % 2 == 0) mark(name, used);
    };
    for (const Stem stem : name_stems) for_each_name_with(code, stem, visit);
    // The runtime never copies a struct of its own.
    if (is_program) for_each_name_with(code, struct_stem, visit);
}

} // namespace wye::codegen
