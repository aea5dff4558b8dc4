// Writes the C text of each symbol that is used, one at a time and in no useful order.
#pragma once

#include <string>
#include <vector>

#include "codegen/unit/constants.h"

namespace wye::codegen {

struct TextRange {
    size_t begin = 0;
    size_t end = 0;
};

// Where one symbol lies in WrittenSymbols::text.
struct SymbolText {
    TextRange definition;  // all of it, from its comment on
    TextRange specifiers;  // `static` and the like, which a header leaves out
    TextRange declaration; // what follows those, up to the body or the initialiser
    NameId docs;
    std::vector<TypeId> types; // that an export's declaration mentions
};

struct WrittenSymbols {
    std::string text;
    std::vector<SymbolText> symbols; // by SymbolId
    std::string tree_dump;           // of every function, if Options::dump is Stage::CTree

    const SymbolText& operator[](SymbolId id) const { return symbols[id.index]; }
    std::string_view operator[](TextRange range) const {
        return std::string_view(text).substr(range.begin, range.end - range.begin);
    }
};

// Starts from the symbols that are used already. Writing one uses all that it names, so those are written too.
WrittenSymbols write_used_symbols(Builder& builder, Signatures& signatures, Constants& constants, SymbolId c_main);

} // namespace wye::codegen
