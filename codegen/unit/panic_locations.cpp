#include "codegen/unit/panic_locations.h"

#include <fmt/core.h>

#include "codegen/c/literals.h"

namespace wye::codegen {

// Without what every crate has: `uart` for `src/uart.rs`, and `crc` for `crc-1.0.0/src/lib.rs`.
std::string PanicLocations::short_name(const SourceFile& file) const {
    std::string path = file.relative_path.substr(0, file.relative_path.rfind('.'));
    if (file.is_dependency) path.erase(0, path.find('/') + 1);
    if (path.starts_with("src/")) path.erase(0, path.find('/') + 1);
    if (!file.is_dependency) return path;
    const std::string& prefix = crates_[file.crate].prefix;
    return path == "lib" ? prefix.substr(0, prefix.size() - 1) : prefix + path;
}

std::string PanicLocations::macro_for(FileId file) {
    FileId root{1};
    while (root != file && (sources_[root].is_prelude || sources_[root].is_dependency)) ++root.index;
    std::string name = "WYE_AT";
    if (file != root || sources_[file].is_prelude || sources_[file].is_dependency) {
        for (const char c : "/" + short_name(sources_[file])) {
            const bool is_plain = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
            if (is_plain || name.back() != '_') name += is_plain ? c : '_';
        }
    }
    std::string unique = name;
    for (size_t number = taken_.size(); !taken_.insert(unique).second; ++number) unique = name + std::to_string(number);
    return unique;
}

Location PanicLocations::line_of(uint32_t offset) {
    if (offset >= line_span_.begin && offset < line_span_.end) return line_;
    line_ = sources_.locate_line(offset);
    if (!line_.file) {
        line_span_ = {};
        return line_;
    }
    const SourceFile& file = sources_[line_.file];
    const std::string_view text = sources_.line_text(line_.file, line_.line);
    line_span_.begin = file.base + static_cast<uint32_t>(text.data() - file.text.data());
    line_span_.end = line_span_.begin + static_cast<uint32_t>(text.size());
    return line_;
}

std::string PanicLocations::spell(uint32_t offset) {
    const auto [file, line, column] = line_of(offset);
    std::string& macro = macros_[file.index];
    if (macro.empty()) macro = macro_for(file);
    return macro + '(' + std::to_string(line) + ')';
}

std::string PanicLocations::definitions() const {
    if (macros_.empty()) return {};
    std::string files = "#define WYE_FILES";
    std::string macros;
    size_t lines_before = 0;
    for (const auto& [index, macro] : macros_) {
        const SourceFile& file = sources_[FileId{index}];
        const bool is_first = macros.empty();
        files +=
            fmt::format("{} {{{}, {}}}", is_first ? "" : ", \\\n   ", quoted_string(file.relative_path), lines_before);
        macros += fmt::format("#define {}(line) ({}line)\n", macro, is_first ? "" : fmt::format("{} + ", lines_before));
        lines_before += sources_.line_count(FileId{index});
    }
    return fmt::format("{}\n{}\n", files, macros);
}

} // namespace wye::codegen
