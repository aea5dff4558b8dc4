#include "codegen/c/dump.h"

#include <fmt/core.h>

#include "codegen/c/value_range.h"

namespace wye::codegen {
namespace {

std::string decimal(WideInt value) {
    return value < 0 ? std::to_string(static_cast<int64_t>(value)) : std::to_string(static_cast<uint64_t>(value));
}

std::string_view c_type_note(c::CType type) {
    switch (type) {
    case c::CType::Exact: return "";
    case c::CType::Returned: return " (returned)";
    case c::CType::Promoted: return " (promoted)";
    case c::CType::Literal: return " (literal)";
    }
    return "";
}

class Dumper {
public:
    Dumper(const Builder& builder, std::string& out) : builder_(builder), c_(builder.c), out_(out) {}

    void function(std::string_view name) {
        line(0, fmt::format("function {}{}", name, type_text(builder_.result, builder_.spelled_result)));
        for (const c::VariableId parameter : builder_.parameters) line(1, "parameter " + declaration(parameter));
        block(builder_.body, 1);
    }

private:
    void line(size_t depth, std::string_view text) { out_.append(2 * depth, ' ').append(text).append("\n"); }

    std::string type_text(TypeId type, std::string_view spelled = {}) const {
        if (!spelled.empty()) return fmt::format(": {}", spelled);
        return type ? ": " + builder_.program.type_name(type) : "";
    }

    std::string variable_name(c::VariableId id) const {
        const NameId name = c_[id].wanted_name;
        return fmt::format("{}#{}", name ? builder_.program.session.names[name] : "t", id.index);
    }

    std::string declaration(c::VariableId id) const {
        return variable_name(id) + type_text(c_[id].type, c_[id].spelled_type);
    }

    void block(c::BlockId id, size_t depth) {
        std::vector<c::VariableId> latest_first;
        for (c::StmtId at = c_[id].declared; at; at = c_[at].next) latest_first.push_back(c_[at].variable());
        for (auto each = latest_first.rbegin(); each != latest_first.rend(); ++each)
            line(depth, "variable " + declaration(*each));
        for (c::StmtId at = c_[id].first; at; at = c_[at].next) statement(c_[at], depth);
    }

    std::string heading(const c::Stmt& stmt) const {
        switch (stmt.kind) {
        case c::StmtKind::Evaluate: return stmt.never_returns ? "Evaluate, never returns" : "Evaluate";
        case c::StmtKind::Declare: return "Declare " + declaration(stmt.variable());
        case c::StmtKind::If: return "If";
        case c::StmtKind::Switch: return "Switch";
        case c::StmtKind::Case: return "Case";
        case c::StmtKind::Loop: return "Loop";
        case c::StmtKind::Scope: return "Scope";
        case c::StmtKind::Label: return fmt::format("Label {}#{}", c_[stmt.label()].wanted_name, stmt.id);
        case c::StmtKind::Goto: return fmt::format("Goto {}#{}", c_[stmt.label()].wanted_name, stmt.id);
        case c::StmtKind::Break: return "Break";
        case c::StmtKind::Continue: return "Continue";
        case c::StmtKind::Return: return "Return";
        }
        return {};
    }

    void statement(const c::Stmt& stmt, size_t depth) {
        line(depth++, heading(stmt));
        if (stmt.init) expression(stmt.init, depth, "init ");
        if (stmt.expr) expression(stmt.expr, depth);
        if (stmt.step) expression(stmt.step, depth, "step ");
        for (const c::ExprId value : c_[stmt.values]) value ? expression(value, depth) : line(depth, "default");
        if (stmt.body) line(depth, "body");
        block(stmt.body, depth + 1);
        if (!c_[stmt.otherwise].empty()) line(depth, "else");
        if (!c_[stmt.otherwise].empty()) block(stmt.otherwise, depth + 1);
    }

    std::string heading(const c::Expr& expr) const {
        const std::string text = expr.text.empty() ? "" : fmt::format(" {}", expr.text);
        switch (expr.kind) {
        case c::ExprKind::None: return "None";
        case c::ExprKind::Text: return "Text" + text;
        case c::ExprKind::Symbol: return fmt::format("Symbol {}", builder_.unit[expr.symbol()].name);
        case c::ExprKind::Variable: return "Variable " + variable_name(expr.variable());
        case c::ExprKind::Unary: return fmt::format("Unary {}{}", c::spelling(expr.op), text);
        case c::ExprKind::Binary: return fmt::format("Binary {}", c::spelling(expr.op));
        case c::ExprKind::Assign: return fmt::format("Assign {}=", c::spelling(expr.op));
        case c::ExprKind::Conditional: return "Conditional";
        case c::ExprKind::Cast: return "Cast" + text;
        case c::ExprKind::Call: return "Call";
        case c::ExprKind::Member: return "Member" + text;
        case c::ExprKind::Index: return "Index" + text;
        case c::ExprKind::Braces: return "Braces" + text;
        case c::ExprKind::Designated: return "Designated" + text;
        case c::ExprKind::Statements: return "Statements";
        case c::ExprKind::Pair: return "Pair";
        }
        return {};
    }

    std::string range_text(c::ExprId id) const {
        const TypeKind kind = integral_kind(c_[id].type);
        if (kind == TypeKind::Error) return {};
        const ValueRange range = range_of(c_, id, kind);
        if (range.contains(possible_range(kind))) return {};
        if (range.low == range.high) return " = " + decimal(range.low);
        return fmt::format(" in {}..={}", decimal(range.low), decimal(range.high));
    }

    void expression(c::ExprId id, size_t depth, std::string_view role = {}) {
        const c::Expr& expr = c_[id];
        line(depth, fmt::format("{}{}{}{}{}", role, heading(expr), type_text(expr.type),
                                expr.type ? c_type_note(expr.c_type) : "", range_text(id)));
        if (expr.kind == c::ExprKind::Statements) block(expr.block(), depth + 1);
        c_.for_each_operand(id, [&](c::ExprId operand) { expression(operand, depth + 1); });
    }

    const Builder& builder_;
    const c::Tree& c_;
    std::string& out_;
};

} // namespace

void dump_function(const Builder& builder, std::string_view name, std::string& out) {
    Dumper(builder, out).function(name);
}

} // namespace wye::codegen
