// Orders source offsets as if the text of each module file stood in place of its `mod` item,
// and each crate after its dependencies.
#pragma once

#include <vector>

#include "grammar/ast/ast.h"

namespace wye {

class ReadingOrder {
public:
    ReadingOrder(const Sources& sources, const ast::Ast& tree);

    // A key to sort by. An offset outside the user's files is its own key, so it sorts before or after them all.
    uint32_t position(uint32_t offset) const;

private:
    // A part of one file that no module file interrupts.
    struct Segment {
        Span span;
        uint32_t position = 0;
    };

    std::vector<Segment> segments_; // by offset
};

} // namespace wye
