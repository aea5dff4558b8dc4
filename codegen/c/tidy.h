// The last steps on a function's C tree, which let lowering be simple and the C be free of warnings.
#pragma once

#include <vector>

#include "codegen/c/builder.h"

namespace wye::codegen {

// Keeps its working memory from one function to the next.
class Tidier {
public:
    explicit Tidier(Builder& builder) : builder_(builder), c_(builder.c) {}

    // Turns jumps into `break`, `continue`, `return` or nothing, removes what is stored and never read, and puts each
    // declaration where the dialect wants it.
    void tidy();

private:
    // The points in the code that `break` and `continue` lead to.
    struct Exits {
        uint32_t on_break = 0;
        uint32_t on_continue = 0;
    };
    // A block whose declarations are being placed.
    struct OpenBlock {
        c::BlockId id;
        c::StmtId previous;         // before the statement being visited
        c::StmtId last_declaration; // of the run that opens the block
        c::StmtId visiting;
    };

    template <class Visit>
    void for_each_block_in_expressions(c::StmtId stmt, Visit&& visit);
    template <class Keep>
    void filter_backwards(c::BlockId block, Keep&& keep);

    void simplify_jumps(c::BlockId block, uint32_t point, Exits exits);
    bool simplify_jump(c::Stmt& stmt, uint32_t& point, Exits exits);

    void count_reads(c::BlockId block, int change);
    void count_reads(c::ExprId id, int change);
    void remove_dead_code(c::BlockId block);
    bool is_needed(c::StmtId id);
    bool reduce_to_effects(c::Stmt& stmt, c::ExprId value);

    void place_declarations(c::BlockId block);
    void declare_mentioned(c::ExprId id);
    void declare_in_operands(c::ExprId id);
    void declare(c::VariableId variable);
    bool reuse(c::VariableId id, size_t level);
    c::StmtId insert(c::BlockId block, c::StmtId after, c::Stmt stmt);
    c::Stmt mark_as_used(c::VariableId variable);

    Builder& builder_;
    c::Tree& c_;
    uint32_t points_ = 0;
    std::vector<bool> has_kept_store_; // by variable
    bool has_more_dead_code_ = false;
    std::vector<c::StmtId> statements_;
    std::vector<OpenBlock> open_;
    std::vector<uint32_t> undeclared_in_;                    // by variable: its block's position in `open_`, plus one
    std::vector<std::pair<size_t, c::VariableId>> reusable_; // each with its block's position in `open_`
};

} // namespace wye::codegen
