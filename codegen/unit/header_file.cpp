// A library's header: its exports, and every type that they mention.
#include "codegen/c/text.h"
#include "codegen/runtime/preamble.h"
#include "codegen/unit/files.h"

namespace wye::codegen {
namespace {

// Two headers in different folders may have one name, but no two in an image declare the same thing.
std::string include_guard(std::string_view header_name, std::string_view first_export) {
    std::string guard = "WYE_";
    for (const unsigned char letter : header_name.substr(header_name.find_last_of('/') + 1)) {
        const bool is_lower = letter >= 'a' && letter <= 'z';
        const bool is_kept = (letter >= 'A' && letter <= 'Z') || (letter >= '0' && letter <= '9');
        guard += is_lower ? static_cast<char>(letter - 'a' + 'A') : is_kept ? static_cast<char>(letter) : '_';
    }
    return fmt::format("{}_{}", guard, first_export.empty() ? "INCLUDED" : first_export);
}

} // namespace

std::string header_file(Unit& unit, const Constants& constants, const WrittenSymbols& written,
                        std::span<const SymbolId> exports, std::string_view name) {
    std::vector<TypeId> types;
    std::vector<TypeId> with_bits;
    std::string declarations;
    for (const SymbolId id : exports) {
        const SymbolText& parts = written[id];
        types.insert(types.end(), parts.types.begin(), parts.types.end());
        append_comment(declarations, unit.program.session.names[parts.docs]);
        declarations.append(unit[id].is_function() ? "" : "extern ").append(written[parts.declaration]).append(";\n");
        if (!unit[id].is_function() && constants[id].holds_nan) {
            with_bits.push_back(constants[id].type);
            declarations += fmt::format("#define {0} ({0}.value)\n", unit[id].name);
        }
        declarations += '\n';
    }
    declarations.insert(0, unit.types.definitions(types, with_bits));
    return fmt::format("{0}#ifndef {1}\n#define {1}\n\n{2}{3}{4}{5}\n#endif\n", banner,
                       include_guard(name, exports.empty() ? "" : unit[exports[0]].name), header_preamble(declarations),
                       open_linkage, declarations, close_linkage);
}

} // namespace wye::codegen
