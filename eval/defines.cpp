#include "eval/defines.h"

#include <utf8proc.h>

#include <algorithm>
#include <charconv>

#include "support/spelling.h"

namespace wye::eval {
namespace {

// Empty for a constant that -D cannot reach.
std::string path_of(const Program& program, const Constant& constant) {
    if (constant.impl || program.is_prelude(constant) || program.is_dependency(constant) ||
        program.session.sources.edition_at(constant.span.begin) != Edition::Wye)
        return {};
    std::string path(program.session.names[constant.name]);
    for (ModuleId at = constant.module; at != program.root; at = program.modules[at].parent) {
        if (program.modules[at].is_block) return {};
        path = fmt::format("{}::{}", program.session.names[program.modules[at].name], path);
    }
    return path;
}

bool strip_prefix(std::string_view& text, std::string_view prefix) {
    if (!text.starts_with(prefix)) return false;
    text.remove_prefix(prefix.size());
    return true;
}

[[noreturn]] void refuse(const Define& define, std::string_view expected) {
    fail(Code::E0603, fmt::format("`-D {}={}`: expected {}", define.name, define.value, expected));
}

Cell parse_integer(const Define& define, TypeKind type, uint64_t max) {
    std::string digits = define.value;
    std::erase(digits, '_');
    std::string_view text = digits;
    if (text.ends_with(primitive_name(type))) text.remove_suffix(primitive_name(type).size());
    const bool is_negative = strip_prefix(text, "-");
    const int radix = strip_prefix(text, "0x") ? 16 : strip_prefix(text, "0o") ? 8 : strip_prefix(text, "0b") ? 2 : 10;
    uint64_t magnitude = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), magnitude, radix);

    const uint64_t min_magnitude = is_signed(type) ? max + 1 : 0;
    if (error != std::errc{} || end != text.data() + text.size() || magnitude > (is_negative ? min_magnitude : max)) {
        refuse(define, fmt::format("a `{}`, from {}{} to {}", primitive_name(type), is_signed(type) ? "-" : "",
                                   min_magnitude, max));
    }
    return Cell::integer(is_negative ? 0 - magnitude : magnitude);
}

// The shell has usually eaten the quotes, so they are optional. There are no escapes.
std::string_view parse_string(const Define& define) {
    std::string_view text = define.value;
    if (text.size() >= 2 && text.front() == '"' && text.back() == '"') text = text.substr(1, text.size() - 2);
    for (std::string_view rest = text; !rest.empty();) {
        utf8proc_int32_t character = 0;
        const utf8proc_ssize_t length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(rest.data()),
                                                         static_cast<utf8proc_ssize_t>(rest.size()), &character);
        if (length <= 0) refuse(define, "text in UTF-8");
        rest.remove_prefix(static_cast<size_t>(length));
    }
    return text;
}

Cell parse_variant(const Program& program, const Define& define, const Adt& adt) {
    const Names& names = program.session.names;
    std::string_view text = define.value;
    if (!strip_prefix(text, ".")) strip_prefix(text, fmt::format("{}::", names[adt.name]));
    std::string choices;
    for (uint32_t at = 0; at < adt.variants.size(); ++at) {
        if (!adt.variants[at].fields.empty()) continue;
        if (names[adt.variants[at].name] == text) return Cell::compound(at, {});
        choices += fmt::format("{} `{}`", choices.empty() ? ":" : ",", names[adt.variants[at].name]);
    }
    refuse(define, fmt::format("a variant of `{}` with no fields{}", names[adt.name], choices));
}

} // namespace

const Define* define_for(const Program& program, ConstId constant) {
    const std::vector<Define>& defines = program.session.options.defines;
    if (defines.empty()) return nullptr;
    const std::string path = path_of(program, program.constants[constant]);
    const auto found =
        std::find_if(defines.rbegin(), defines.rend(), [&](const Define& flag) { return flag.name == path; });
    return path.empty() || found == defines.rend() ? nullptr : &*found;
}

Cell parse_define(Program& program, Machine& machine, const Define& define, TypeId id) {
    const Type type = program.types[id];
    if (is_integer(type.kind)) return parse_integer(define, type.kind, program.largest_value(type.kind));
    if (id == str_ref_type) return machine.text(program.session.names.intern(parse_string(define)));
    if (id == bool_type) {
        if (define.value != "true" && define.value != "false") refuse(define, "`true` or `false`");
        return Cell::boolean(define.value == "true");
    }
    if (type.kind == TypeKind::Adt && program.adts[type.adt()].is_enum) {
        return parse_variant(program, define, program.adts[type.adt()]);
    }
    fail(Code::E0603, fmt::format("`-D` sets an integer, a `bool`, a `&str` or a variant, and `{}` is a `{}`",
                                  define.name, program.type_name(id)));
}

void report_unknown_defines(Program& program) {
    if (program.session.options.defines.empty()) return;
    Names& names = program.session.names;
    std::vector<NameId> paths;
    for (uint32_t at = 1; at < program.constants.size(); ++at) {
        const std::string path = path_of(program, program.constants[ConstId{at}]);
        if (!path.empty()) paths.push_back(names.intern(path));
    }
    for (const Define& define : program.session.options.defines) {
        const NameId name = names.intern(define.name);
        if (std::find(paths.begin(), paths.end(), name) != paths.end()) continue;
        Diagnostic& error = program.session.diagnostics.report(
            Code::E0603, {}, "`-D {}`: no top-level constant has this name", define.name);
        suggest_spelling(error, names, name, paths);
    }
}

} // namespace wye::eval
