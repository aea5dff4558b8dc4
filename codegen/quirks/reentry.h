// Which functions can be called again while they run. The others may keep their variables off a small stack.
#pragma once

#include <unordered_map>
#include <vector>

#include "sema/model/program.h"

namespace wye::codegen {

// Finds the cycles of the call graph, by Tarjan's method, only as far as it is asked.
class Reentry {
public:
    explicit Reentry(const Program& program) : program_(program) {}

    bool is_recursive(FunctionId function);
    // Whether an export, or a function whose address is taken, leads to it.
    bool is_reached_from_c(FunctionId function);

private:
    struct Vertex {
        uint32_t order = 0; // of its visit, from 1
        uint32_t lowest = 0;
        bool is_open = false;
        bool is_on_cycle = false;
    };

    void index_functions();
    void visit(FunctionId function);
    void add_callees(const tree::Tree& tree, tree::ExprId id, std::vector<FunctionId>& callees) const;

    const Program& program_;
    // "None" stands for any call through a pointer or into C, which leads to each of `entries_`.
    std::vector<Vertex> vertices_;
    std::vector<FunctionId> entries_;
    std::unordered_map<uint32_t, std::vector<FunctionId>> methods_by_name_;
    std::vector<FunctionId> open_;
    uint32_t visits_ = 0;
    uint32_t visits_from_c_ = 0; // these come first
};

} // namespace wye::codegen
