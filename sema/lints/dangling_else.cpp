#include "sema/lints/dangling_else.h"

#include <algorithm>

namespace wye::lints {
namespace {

struct LadderExtent {
    Span first_if;
    uint32_t end = 0;
    uint32_t column = 0; // 0 until it is needed
};

struct LeadingElse {
    Span keyword;
    Span own_if;
    uint32_t ladder_begin = 0;
};

bool starts_line(const Sources& sources, uint32_t offset) {
    const SourceFile& file = sources[sources.file_at(offset)];
    const size_t before = file.text.find_last_not_of(" \t", offset - file.base - 1);
    return !file.is_prelude && file.text[before] == '\n' && !sources.spelling({offset, offset + 1}).expansion;
}

// Those of the `then` form that start a line.
std::vector<LeadingElse> leading_elses(const Sources& sources, const ast::Ast& ast) {
    std::vector<LeadingElse> found;
    for (ast::LadderId id{1}; id.index < ast.ladders.size(); ++id.index) {
        const ListView<ast::Clause> clauses = ast[ast[id].clauses];
        for (uint32_t at = 0; at < clauses.size(); ++at) {
            if (!clauses[at].is_then_form) continue;
            const Span keyword = at + 1 < clauses.size() ? clauses[at + 1].else_keyword : ast[id].else_keyword;
            if (keyword.begin == 0 || !starts_line(sources, keyword.begin)) continue;
            found.push_back({keyword, clauses[at].if_keyword, clauses[0].if_keyword.begin});
        }
    }
    std::sort(found.begin(), found.end(), [](const LeadingElse& left, const LeadingElse& right) {
        return left.keyword.begin < right.keyword.begin;
    });
    return found;
}

std::vector<LadderExtent> ladder_extents(const ast::Ast& ast) {
    std::vector<LadderExtent> extents;
    for (ast::LadderId id{1}; id.index < ast.ladders.size(); ++id.index) {
        const ListView<ast::Clause> clauses = ast[ast[id].clauses];
        if (clauses.empty()) continue;
        extents.push_back(
            {clauses[0].if_keyword, ast[ast[id].otherwise ? ast[id].otherwise : clauses.back().body].span.end});
    }
    std::sort(extents.begin(), extents.end(), [](const LadderExtent& left, const LadderExtent& right) {
        return left.first_if.begin < right.first_if.begin;
    });
    return extents;
}

} // namespace

void check_dangling_else(Session& session, const ast::Ast& ast) {
    const std::vector<LeadingElse> elses = leading_elses(session.sources, ast);
    if (elses.empty()) return;
    std::vector<LadderExtent> extents = ladder_extents(ast);
    auto next = extents.begin();
    std::vector<LadderExtent> open;
    const auto close_before = [&](uint32_t offset) {
        while (!open.empty() && open.back().end <= offset) open.pop_back();
    };
    for (const LeadingElse& leading : elses) {
        for (; next != extents.end() && next->first_if.begin < leading.keyword.begin; ++next) {
            close_before(next->first_if.begin);
            open.push_back(*next);
        }
        close_before(leading.keyword.begin);
        const uint32_t column = session.sources.locate(leading.keyword.begin).column;
        const auto aligned = std::find_if(open.rbegin(), open.rend(), [&](LadderExtent& ladder) {
            if (ladder.column == 0) ladder.column = session.sources.locate(ladder.first_if.begin).column;
            return ladder.column == column;
        });
        if (aligned == open.rend() || aligned->first_if.begin == leading.ladder_begin) continue;
        session.diagnostics.report(Code::DanglingElse, leading.keyword, "this `else` is indented like the wrong `if`")
            .label("an `else` belongs to the nearest open `if`")
            .also(leading.own_if, "it belongs to this one")
            .also(aligned->first_if, "but it lines up with this one")
            .help("put the inner `if` in parentheses to give the `else` to the outer one, or else indent the `else`");
    }
}

} // namespace wye::lints
