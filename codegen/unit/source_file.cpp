// The C file: the runtime, then macros, types, declarations, data and functions.
#include <algorithm>
#include <unordered_set>
#include <utility>

#include "codegen/c/text.h"
#include "codegen/runtime/operations.h"
#include "codegen/unit/files.h"

namespace wye::codegen {
namespace {

class SourceWriter {
public:
    SourceWriter(Unit& unit, WrittenSymbols written)
        : unit_(unit), written_(std::move(written)), symbols_(unit.used_in_order()),
          placements_(written_.symbols.size()) {}

    // All that follows the runtime.
    std::string write(bool has_exports) {
        // Compiled as C++, the file needs `extern "C"` if it shares any name with another.
        const bool has_linkage =
            has_exports || std::ranges::any_of(symbols_, [&](SymbolId id) { return unit_[id].is_foreign; });
        code_.reserve(written_.text.size() + written_.text.size() / 8 + 4096);
        if (has_linkage) code_ += open_linkage;
        add_section([&](SymbolId id) {
            if (unit_[id].kind == SymbolKind::Macro) code_ += written_[written_[id].definition];
        });
        code_ += unit_.types.definitions();
        add_section([&](SymbolId id) { add_declaration(id); });
        add_section([&](SymbolId id) {
            if (unit_[id].kind == SymbolKind::Data) add_datum(id);
        });
        add_functions(has_linkage);
        while (code_.ends_with("\n\n")) code_.pop_back();
        return std::move(code_);
    }

private:
    struct Placement {
        Progress progress = Progress::NotStarted;
        bool is_declared_ahead = false;
    };

    template <class Add>
    void add_section(Add&& add) {
        const size_t before = code_.size();
        for (const SymbolId id : symbols_) add(id);
        if (code_.size() != before && !code_.ends_with("\n\n")) code_ += '\n';
    }

    void add_declaration(SymbolId id) {
        const Symbol& symbol = unit_[id];
        const SymbolText& parts = written_[id];
        if (unit_[id].is_foreign) {
            // Two modules may declare one function.
            if (!declared_foreign_.insert(symbol.name).second) return;
            append_comment(code_, unit_.program.session.names[parts.docs]);
            const std::string_view linked = unit_.names.library_name(symbol.name);
            if (!linked.empty())
                code_ += fmt::format("#ifndef WYE_CAN_RENAME\n#define {} {}\n#endif\n", symbol.name, linked);
            code_.append("extern ").append(written_[parts.specifiers]).append(written_[parts.declaration]);
            code_ += linked.empty() ? ";\n" : fmt::format(" WYE_LINKED_AS(\"{}\");\n", linked);
        } else if (symbol.needs_prototype) {
            code_.append(written_[parts.specifiers]).append(written_[parts.declaration]).append(";\n");
        } else if (symbol.kind == SymbolKind::Data && written_[parts.specifiers].empty()) {
            // In C++ a constant is private to its file unless it is first declared so.
            code_.append("extern ").append(written_[parts.declaration]).append(";\n");
        }
    }

    // After the data that it points to.
    void add_datum(SymbolId id) {
        const SymbolText& parts = written_[id];
        Placement& placement = placements_[id.index];
        if (unit_[id].is_foreign || placement.progress == Progress::Done) return;
        if (placement.progress == Progress::Running) {
            // Statics that point to each other. C++ can declare one ahead only as `extern`.
            if (parts.specifiers.begin == parts.specifiers.end || std::exchange(placement.is_declared_ahead, true))
                return;
            code_ += fmt::format(
                "#ifdef __cplusplus\nextern \"C++\" {{ namespace {{ extern {0}; }} }}\n#else\nstatic {0};\n#endif\n",
                written_[parts.declaration]);
            return;
        }
        placement.progress = Progress::Running;
        for (const SymbolId needed : unit_[id].needs)
            if (unit_[needed].kind == SymbolKind::Data && needed != id) add_datum(needed);
        placement.progress = Progress::Done;
        const std::string_view text = written_[parts.definition];
        const bool stands_apart = std::count(text.begin(), text.end(), '\n') > 1;
        if (stands_apart && !code_.empty() && !code_.ends_with("\n\n")) code_ += '\n';
        if (placement.is_declared_ahead) {
            code_ += fmt::format("#ifdef __cplusplus\nextern \"C++\" {{ namespace {{\n#else\nstatic\n#endif\n{}#ifdef "
                                 "__cplusplus\n}} }}\n#endif\n",
                                 written_[TextRange{parts.declaration.begin, parts.definition.end}]);
        } else {
            code_ += text;
        }
        if (stands_apart) code_ += '\n';
    }

    void add_functions(bool has_linkage) {
        bool is_linkage_open = has_linkage;
        for (const SymbolId id : symbols_) {
            if (!unit_[id].is_function() || unit_[id].is_foreign) continue;
            // C++ forbids `main` to have C linkage.
            if (const bool wanted = has_linkage && unit_[id].name != "main";
                std::exchange(is_linkage_open, wanted) != wanted)
                code_.append(wanted ? open_linkage : close_linkage).append(wanted ? "" : "\n");
            code_.append(written_[written_[id].definition]).append("\n");
        }
        code_ += is_linkage_open ? close_linkage : "";
    }

    Unit& unit_;
    WrittenSymbols written_;
    std::vector<SymbolId> symbols_;
    std::vector<Placement> placements_; // of data, by SymbolId
    std::unordered_set<std::string_view> declared_foreign_;
    std::string code_;
};

} // namespace

std::string source_file(Unit& unit, WrittenSymbols written, bool has_exports) {
    std::string code = SourceWriter(unit, std::move(written)).write(has_exports);
    code.insert(0, std::string(banner) + preamble(unit, code));
    return code;
}

} // namespace wye::codegen
