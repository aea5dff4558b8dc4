// The order of places in a program if each module file stood where its `mod` item does.
#pragma once

#include <vector>

#include "grammar/ast/ast.h"

namespace wye {

class ReadingOrder {
public:
    ReadingOrder(const Sources& sources, const ast::Ast& tree);

    // Places outside the user's files keep their offsets, and so come before or after all of them.
    uint32_t position(uint32_t offset) const;

private:
    // Text that is read without a break.
    struct Stretch {
        Span span;
        uint32_t position = 0;
    };

    std::vector<Stretch> stretches_; // by offset
};

} // namespace wye
