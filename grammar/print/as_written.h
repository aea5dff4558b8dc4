// What an expression looked like before macros were expanded in it.
#pragma once

#include <string>
#include <unordered_set>

#include "grammar/ast/ast.h"
#include "support/source.h"

namespace wye {

class AsWritten {
public:
    AsWritten(const Sources& sources, const ast::Ast& tree) : sources_(sources), tree_(tree) {}

    // The macro call whose whole expansion it is, or the empty string.
    std::string call_of(ast::ExprId id) const;
    // Call it on each expression before its operands.
    void note_operands(ast::ExprId id);
    // Whether they are parentheses that only kept a fragment whole, and no operator needs them.
    bool is_spare_paren(ast::ExprId id) const;

private:
    void note(ast::ExprId operand, int least_rank);

    const Sources& sources_;
    const ast::Ast& tree_;
    std::unordered_set<uint32_t> needed_;
};

} // namespace wye
