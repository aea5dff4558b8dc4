#include "codegen/quirks/sdcc_statements.h"

#include <algorithm>

#include "codegen/quirks/old_compilers.h"

namespace wye::codegen::quirks {
namespace {

bool only_jumps(const c::Tree& c, c::BlockId block) {
    if (c[block].empty()) return true;
    const c::StmtKind kind = c[c[block].first].kind;
    return kind == c::StmtKind::Goto || kind == c::StmtKind::Break || kind == c::StmtKind::Continue;
}

} // namespace

void fill_empty_function(Builder& builder) {
    c::Block& body = builder.c[builder.body];
    if (body.empty() && works_round_old_compilers(builder.unit.options))
        body.first = body.last = builder.c.stmts.add({.kind = c::StmtKind::Return});
}

c::ExprId case_after_gap(const Builder& builder, c::BlockId cases) {
    constexpr size_t fewest_in_a_table = 4;
    if (!works_round_old_compilers(builder.unit.options)) return {};
    const c::Tree& c = builder.c;
    std::vector<int64_t> values;
    List<c::ExprId> first_with_code;
    for (c::StmtId at = c[cases].first; at; at = c[at].next) {
        if (first_with_code.empty() && !only_jumps(c, c[at].body)) first_with_code = c[at].values;
        for (const c::ExprId key : c[c[at].values])
            if (key) values.push_back(static_cast<int64_t>(c[key].value));
    }
    if (first_with_code.count < 2 || values.size() < fewest_in_a_table) return {};
    std::sort(values.rbegin(), values.rend());
    size_t found = 0;
    for (const c::ExprId key : c[first_with_code])
        if (key && static_cast<int64_t>(c[key].value) >= values[1] && ++found == 2) return key;
    return {};
}

} // namespace wye::codegen::quirks
