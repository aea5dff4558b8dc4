// Expressions, with the parentheses that precedence needs and those that compilers ask for.
#include <stdexcept>

#include "codegen/c/printer.h"
#include "codegen/quirks/false_warnings.h"

namespace wye::codegen {
namespace {

struct OpInfo {
    std::string_view spelling;
    int precedence;
};

// clang-format off
constexpr OpInfo operators[] = {
    {"-", 14}, {"!", 14}, {"~", 14}, {"&", 14}, {"*", 14}, {"++", 15}, {"--", 15},
    {"*", 13}, {"/", 13}, {"%", 13}, {"+", 12}, {"-", 12}, {"<<", 11}, {">>", 11},
    {"<", 10}, {"<=", 10}, {">", 10}, {">=", 10}, {"==", 9}, {"!=", 9},
    {"&", 8}, {"^", 7}, {"|", 6}, {"&&", 5}, {"||", 4}, {"", 2}, {",", 1},
};
// clang-format on

constexpr int conditional_precedence = 3;
constexpr int postfix_precedence = 15;
// An initialiser with no more scalars than this stays on one line.
constexpr uint32_t most_inline_parts = 8;
constexpr size_t initialiser_width = 88;

const OpInfo& info(c::Op op) { return operators[static_cast<size_t>(op)]; }

// Whether a reader, or a compiler's warning, would doubt how `operand` groups under `op`.
bool is_doubtful(c::Op op, const c::Expr& operand) {
    if (operand.is(c::Op::Not)) return compares(op) || works_on_bits(op);
    if (operand.kind != c::ExprKind::Binary) return false;
    if (compares(op)) return compares(operand.op) || works_on_bits(operand.op);
    if (works_on_bits(op)) return operand.op != op || op == c::Op::Shl || op == c::Op::Shr;
    return op == c::Op::Or && operand.op == c::Op::And;
}

} // namespace

std::string_view c::spelling(Op op) { return info(op).spelling; }

// Putting a binding's value in its place can leave `*&x` and `&*p`.
c::ExprId Printer::resolved(c::ExprId id) const {
    while (c_[id].kind == c::ExprKind::Unary) {
        const c::Expr& outer = c_[id];
        const c::Expr& inner = c_[outer.left];
        if (!(outer.op == c::Op::Deref && inner.is(c::Op::AddressOf)) &&
            !(outer.op == c::Op::AddressOf && inner.is(c::Op::Deref)))
            break;
        id = inner.left;
    }
    return id;
}

int Printer::precedence(const c::Expr& expr) {
    if (expr.kind == c::ExprKind::Unary || expr.kind == c::ExprKind::Binary) return info(expr.op).precedence;
    if (expr.kind == c::ExprKind::Assign) return assignment_precedence;
    if (expr.kind == c::ExprKind::Conditional) return conditional_precedence;
    // The commas of a compound literal would split a macro's argument.
    if (expr.kind == c::ExprKind::Braces) return unary_precedence;
    const bool is_negative = expr.kind == c::ExprKind::Text && expr.text.starts_with('-');
    return is_negative || expr.kind == c::ExprKind::Cast ? unary_precedence : postfix_precedence;
}

void Printer::print(c::ExprId id, int least_precedence) {
    const c::Expr& expr = c_[resolved(id)];
    if (least_precedence <= assignment_precedence || precedence(expr) >= least_precedence) return print_bare(expr);
    out_ += '(';
    ++bracket_depth_;
    print_bare(expr);
    --bracket_depth_;
    out_ += ')';
}

void Printer::print_operand(c::ExprId value) {
    print(value, postfix_precedence);
    breaks_.clear();
}

void Printer::print_bare(const c::Expr& expr) {
    switch (expr.kind) {
    case c::ExprKind::None:
    case c::ExprKind::Pair: throw std::logic_error("a value with no C form was left in the C tree");
    case c::ExprKind::Text: out_ += expr.text; return;
    case c::ExprKind::Symbol:
        unit_.use(expr.symbol(), user_);
        out_ += unit_[expr.symbol()].name;
        return;
    case c::ExprKind::Variable: return print_variable(expr.variable());
    case c::ExprKind::Unary: return print_unary(expr);
    case c::ExprKind::Binary: return print_binary(expr);
    case c::ExprKind::Assign:
        print(expr.left, unary_precedence);
        out_.append(" ").append(info(expr.op).spelling).append("= ");
        return print(expr.right, assignment_precedence);
    case c::ExprKind::Conditional: return print_conditional(expr);
    case c::ExprKind::Cast: out_.append("(").append(expr.text).append(")"); return print(expr.left, unary_precedence);
    case c::ExprKind::Call:
        print(expr.left, postfix_precedence);
        out_ += '(';
        print_list(expr.list);
        out_ += ')';
        return;
    case c::ExprKind::Member: {
        const c::ExprId base = resolved(expr.left);
        const bool has_arrow = c_[base].is(c::Op::Deref);
        if (has_arrow)
            print_pointer(c_[base], postfix_precedence);
        else
            print(base, postfix_precedence);
        out_.append(has_arrow ? "->" : ".").append(expr.text);
        return;
    }
    case c::ExprKind::Index:
        print_pointer(expr, postfix_precedence);
        out_ += '[';
        ++bracket_depth_;
        print(expr.right, 0);
        --bracket_depth_;
        out_ += ']';
        return;
    case c::ExprKind::Braces:
        if (!expr.text.empty()) out_.append("(").append(expr.text).append(")");
        return print_braces(expr);
    case c::ExprKind::Designated: out_.append(expr.text).append(" = "); return print_element(expr.left);
    case c::ExprKind::Statements: return print_statement_expression(expr);
    }
}

// The left operand of an access, with the cast that the access asks for.
void Printer::print_pointer(const c::Expr& access, int least_precedence) {
    if (access.text.empty()) return print(access.left, least_precedence);
    const bool is_enclosed = least_precedence > unary_precedence;
    out_.append(is_enclosed ? "((" : "(").append(access.text).append(")");
    // One cast is enough for an address that was an integer or another pointer.
    print(c_[access.left].kind == c::ExprKind::Cast ? c_[access.left].left : access.left, unary_precedence);
    if (is_enclosed) out_ += ')';
}

void Printer::print_unary(const c::Expr& expr) {
    if (info(expr.op).precedence == postfix_precedence) {
        print(expr.left, postfix_precedence);
        out_ += info(expr.op).spelling;
        return;
    }
    const c::Expr& operand = c_[resolved(expr.left)];
    const bool doubles_sign = expr.op == c::Op::Negate && (operand.is(c::Op::Negate) || operand.text.starts_with('-'));
    out_ += info(expr.op).spelling;
    if (expr.op == c::Op::AddressOf && operand.kind == c::ExprKind::Index) {
        c::Expr element = operand;
        element.text = {}; // nothing is accessed
        return print_bare(element);
    }
    print_pointer(expr, doubles_sign ? postfix_precedence : unary_precedence);
}

void Printer::print_binary(const c::Expr& expr) {
    if (quirks::is_offset_into_string(expr.op, c_[resolved(expr.left)])) {
        c::Expr element = expr;
        element.kind = c::ExprKind::Index;
        out_ += '&';
        return print_bare(element);
    }
    const OpInfo& op = info(expr.op);
    const auto least = [&](c::ExprId operand, int needed) {
        return is_doubtful(expr.op, c_[operand]) ? postfix_precedence : needed;
    };
    print(expr.left, least(expr.left, op.precedence));
    if (expr.op != c::Op::Comma) out_ += ' ';
    out_ += op.spelling;
    allow_break(static_cast<uint32_t>(op.precedence));
    print(expr.right, least(expr.right, op.precedence + 1));
}

void Printer::print_conditional(const c::Expr& expr) {
    print(expr.test, quirks::test_needs_parentheses(c_[expr.test]) ? postfix_precedence : conditional_precedence + 1);
    allow_break(conditional_precedence + 1);
    out_ += "? ";
    print(expr.left, conditional_precedence + 1);
    allow_break(conditional_precedence);
    out_ += ": ";
    print(expr.right, conditional_precedence);
}

void Printer::print_list(List<c::ExprId> list, bool holds_elements) {
    ++bracket_depth_;
    for (uint32_t at = 0; at < list.count; ++at) {
        if (at != 0) {
            out_ += ',';
            allow_break(0);
        }
        if (holds_elements)
            print_element(c_[list][at]);
        else
            print(c_[list][at], assignment_precedence);
    }
    --bracket_depth_;
}

void Printer::print_element(c::ExprId id) {
    if (c_[id].kind == c::ExprKind::Braces)
        print_braces(c_[id]);
    else
        print(id, assignment_precedence);
}

void Printer::print_braces(const c::Expr& expr) {
    out_ += '{';
    print_list(expr.list, true);
    out_ += '}';
}

void Printer::print_statement_expression(const c::Expr& expr) {
    const size_t outer = scoped_names_.size();
    const uint32_t depth = std::exchange(bracket_depth_, 0);
    out_ += "({";
    end_line();
    print_statements(expr.block());
    ++indent_;
    begin_line();
    print(expr.left, 0);
    out_ += ';';
    end_line();
    --indent_;
    begin_line();
    out_ += "})";
    bracket_depth_ = depth;
    leave_scope(outer);
}

// Counts up to a little over `limit`.
uint32_t Printer::count_scalars(c::ExprId id, uint32_t limit) const {
    if (c_[id].kind != c::ExprKind::Braces) return 1;
    uint32_t count = 0;
    for (const c::ExprId part : c_[c_[id].list]) {
        count += count_scalars(part, limit);
        if (count > limit) break;
    }
    return count;
}

void Printer::print_initialiser(c::ExprId value) {
    const c::Expr& expr = c_[value];
    if (count_scalars(value, most_inline_parts) <= most_inline_parts) {
        print_element(value);
        return breaks_.clear();
    }
    out_ += '{';
    if (expr.list.count == 1) {
        print_initialiser(c_[expr.list][0]);
        out_ += '}';
        return;
    }
    ++indent_;
    bool needs_line = true;
    for (const c::ExprId part : c_[expr.list]) {
        const bool is_nested = c_[part].kind == c::ExprKind::Braces;
        if (needs_line || is_nested || out_.size() - line_start_ > initialiser_width) {
            end_line();
            begin_line();
        } else {
            out_ += ' ';
        }
        print_initialiser(part);
        out_ += ',';
        needs_line = is_nested;
    }
    end_line();
    --indent_;
    begin_line();
    out_ += '}';
}

} // namespace wye::codegen
