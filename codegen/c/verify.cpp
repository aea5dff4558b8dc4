#include "codegen/c/verify.h"

#include <stdexcept>
#include <utility>
#include <vector>

#include <fmt/core.h>

#include "codegen/c/reachability.h"

namespace wye::codegen::c {
namespace {

// How many of `left`, `right` and `test`, in that order, an expression has.
int operand_count(ExprKind kind) {
    switch (kind) {
    case ExprKind::None:
    case ExprKind::Text:
    case ExprKind::Symbol:
    case ExprKind::Variable:
    case ExprKind::Braces: return 0;
    case ExprKind::Unary:
    case ExprKind::Cast:
    case ExprKind::Call:
    case ExprKind::Member:
    case ExprKind::Designated:
    case ExprKind::Statements: return 1;
    case ExprKind::Binary:
    case ExprKind::Assign:
    case ExprKind::Index:
    case ExprKind::Pair: return 2;
    case ExprKind::Conditional: return 3;
    }
    return 0;
}

class Verifier {
public:
    Verifier(const Tree& tree, std::string_view name, Form form)
        : c_(tree), name_(name), form_(form), variables_(tree.variables.size()), labels_(tree.labels.size()),
          is_visited_(tree.stmts.size()) {}

    void check_function(std::span<const VariableId> parameters, BlockId body) {
        for (const VariableId parameter : parameters) declare(parameter);
        check_block(body, {.region = body});
        for (const LabelState& label : labels_) require(!label.region || label.is_placed, "a goto has no label");
    }

private:
    enum class Life : uint8_t { Undeclared, InScope, OutOfScope };
    struct LabelState {
        BlockId region; // of the label and of every jump to it; none until one of them is met
        bool is_placed = false;
    };
    // What lies around a statement.
    struct Context {
        BlockId region; // the innermost statement expression, or else the function's body
        bool can_break = false;
        bool can_continue = false;
        bool wants_cases = false;
    };

    void require(bool holds, std::string_view fault) const {
        if (!holds) throw std::logic_error(fmt::format("in the C tree of `{}`, {}", name_, fault));
    }

    template <class IdType, class Row>
    const Row& row(const Table<IdType, Row>& table, IdType id) const {
        require(static_cast<bool>(id), "a node lacks a part");
        require(id.index < table.size(), "an id is out of range");
        return table[id];
    }

    void declare(VariableId id) {
        row(c_.variables, id);
        require(std::exchange(variables_[id.index], Life::InScope) == Life::Undeclared, "a variable is declared twice");
        scope_.push_back(id);
    }

    void leave_scope(size_t kept) {
        for (; scope_.size() > kept; scope_.pop_back()) variables_[scope_.back().index] = Life::OutOfScope;
    }

    const Stmt& visit(StmtId id) {
        const Stmt& stmt = row(c_.stmts, id);
        require(!is_visited_[id.index], "a statement is in two places");
        is_visited_[id.index] = true;
        return stmt;
    }

    // `result` ends a statement expression.
    void check_block(BlockId id, Context context, ExprId result = {}) {
        const Block& block = row(c_.blocks, id);
        const size_t outer = scope_.size();
        if (form_ == Form::Lowered)
            for (StmtId at = block.declared; at; at = c_[at].next) declare(visit(at).variable());
        StmtId last;
        for (StmtId at = block.first; at; at = c_[at].next) {
            check_statement(visit(at), context);
            last = at;
        }
        require(last == block.last, "a block has the wrong last statement");
        if (form_ == Form::Lowered)
            require(block.diverges == (last && !can_finish(c_, c_[last])),
                    "a block is wrong about whether it finishes");
        if (result) check_expression(result);
        leave_scope(outer);
    }

    void check_statement(const Stmt& stmt, Context context) {
        require(std::exchange(context.wants_cases, false) == (stmt.kind == StmtKind::Case),
                "a case is outside a switch, or a switch holds something else");
        switch (stmt.kind) {
        case StmtKind::Evaluate: return check_expression(stmt.expr);
        case StmtKind::Declare:
            require(form_ == Form::Tidied, "a declaration is among the statements before tidying");
            if (stmt.expr) check_expression(stmt.expr);
            return declare(stmt.variable());
        case StmtKind::If:
            check_expression(stmt.expr);
            check_block(stmt.body, context);
            if (stmt.otherwise) check_block(stmt.otherwise, context);
            return;
        case StmtKind::Switch:
            check_expression(stmt.expr);
            context.can_break = context.wants_cases = true;
            return check_block(stmt.body, context);
        case StmtKind::Case:
            require(!stmt.values.empty(), "a case has no value");
            for (const ExprId value : c_[stmt.values])
                if (value) check_expression(value);
            return check_block(stmt.body, context);
        case StmtKind::Loop: return check_loop(stmt, context);
        case StmtKind::Scope: return check_block(stmt.body, context);
        case StmtKind::Label:
        case StmtKind::Goto: return check_label_use(stmt, context);
        case StmtKind::Break: return require(context.can_break, "a break is outside any loop or switch");
        case StmtKind::Continue: return require(context.can_continue, "a continue is outside any loop");
        case StmtKind::Return:
            if (stmt.expr) check_expression(stmt.expr);
            return;
        }
    }

    void check_loop(const Stmt& loop, Context context) {
        const size_t outer = scope_.size();
        if (loop.variable()) declare(loop.variable());
        for (const ExprId part : {loop.init, loop.expr, loop.step})
            if (part) check_expression(part);
        context.can_break = context.can_continue = true;
        check_block(loop.body, context);
        leave_scope(outer);
    }

    void check_label_use(const Stmt& stmt, Context context) {
        row(c_.labels, stmt.label());
        LabelState& label = labels_[stmt.id];
        require(!label.is_placed, stmt.kind == StmtKind::Goto ? "a goto goes backwards" : "a label is placed twice");
        require(!label.region || label.region == context.region, "a goto enters or leaves a statement expression");
        label = {context.region, stmt.kind == StmtKind::Label};
    }

    void check_expression(ExprId id) {
        const Expr& expr = row(c_.exprs, id);
        require(expr.kind != ExprKind::None && expr.kind != ExprKind::Pair, "a value has no C form");
        const int count = operand_count(expr.kind);
        require(!expr.left == (count < 1) && !expr.right == (count < 2) && !expr.test == (count < 3),
                "an expression has the wrong operands for its kind");
        c_.for_each_operand(id, [&](ExprId operand) {
            require(operand.index < id.index, "an operand is newer than its expression");
            if (expr.kind != ExprKind::Statements) check_expression(operand);
        });
        if (expr.kind == ExprKind::Statements) check_block(expr.block(), {.region = expr.block()}, expr.left);
        if (expr.kind == ExprKind::Symbol) require(static_cast<bool>(expr.symbol()), "a node lacks a part");
        if (expr.kind == ExprKind::Variable) check_variable(expr.variable());
        if (expr.kind == ExprKind::Assign || expr.is(Op::Increment) || expr.is(Op::Decrement) || expr.is(Op::AddressOf))
            require(is_place(expr.left), "what is assigned, or has its address taken, is no lvalue");
    }

    void check_variable(VariableId id) const {
        if (const VariableId merged = row(c_.variables, id).merged_into) return check_variable(merged);
        require(variables_[id.index] == Life::InScope, "a variable is used outside its scope");
    }

    // The runtime's own variables are text that reads memory.
    bool is_place(ExprId id) const {
        return c_.is_lvalue(id) || (c_[id].kind == ExprKind::Text && c_[id].effects.has(Effects::ReadsMemory));
    }

    const Tree& c_;
    std::string_view name_;
    Form form_;
    std::vector<Life> variables_;
    std::vector<VariableId> scope_;
    std::vector<LabelState> labels_;
    std::vector<bool> is_visited_; // by statement
};

} // namespace

void verify(const Tree& tree, std::string_view name, std::span<const VariableId> parameters, BlockId body, Form form) {
    Verifier(tree, name, form).check_function(parameters, body);
}

} // namespace wye::codegen::c
