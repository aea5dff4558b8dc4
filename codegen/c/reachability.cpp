#include "codegen/c/reachability.h"

namespace wye::codegen::c {
namespace {

bool has_default(const Tree& c, BlockId cases) {
    for (StmtId at = c[cases].first; at; at = c[at].next)
        for (const ExprId key : c[c[at].values])
            if (!key) return true;
    return false;
}

} // namespace

bool can_finish(const Tree& c, const Stmt& stmt) {
    switch (stmt.kind) {
    case StmtKind::Evaluate: return !stmt.never_returns;
    case StmtKind::Declare:
    case StmtKind::Label:
    case StmtKind::Case: return true; // the `switch` reaches the next case, however this one ends
    case StmtKind::If: return !c[stmt.body].diverges || !c[stmt.otherwise].diverges;
    case StmtKind::Switch: return !has_default(c, stmt.body);
    case StmtKind::Loop: return static_cast<bool>(stmt.expr);
    case StmtKind::Scope: return !c[stmt.body].diverges;
    case StmtKind::Goto:
    case StmtKind::Break:
    case StmtKind::Continue:
    case StmtKind::Return: return false;
    }
    return true;
}

} // namespace wye::codegen::c
