// Panic locations in C. A location is one number: a line, counted through all the files that have any.
#pragma once

#include <map>
#include <string>
#include <unordered_set>

#include "sema/model/program.h"

namespace wye::codegen {

class PanicLocations {
public:
    explicit PanicLocations(const Program& program) : crates_(program.crates), sources_(program.session.sources) {}

    // "WYE_AT(12)" in the root file, and "WYE_AT_uart(12)" in another. A dependency's have its name first.
    std::string spell(uint32_t offset);
    // The file and the line, with no column.
    Location line_of(uint32_t offset);
    // WYE_FILES, and the macro of each file that `spell` has met.
    std::string definitions() const;

private:
    std::string short_name(const SourceFile& file) const;
    std::string macro_for(FileId file);

    const std::vector<Crate>& crates_;
    const Sources& sources_;
    // The line asked for last, which the next check is likely to be on as well.
    Location line_;
    Span line_span_;
    std::map<uint32_t, std::string> macros_; // by file index
    std::unordered_set<std::string> taken_;
};

} // namespace wye::codegen
