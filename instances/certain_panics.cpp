#include "instances/certain_panics.h"

namespace wye::eval {

using namespace tree;

namespace {

bool allows_panics(const Program& program, ast::ItemId item) {
    const Names& names = program.session.names;
    for (const ast::Attribute attribute : program.ast[program.ast[item].attributes]) {
        if (names[attribute.name.name] == "deny" || names[attribute.name.name] == "forbid") continue;
        for (const ast::Ident word : program.ast[attribute.words]) {
            if (names[word.name] == "arithmetic_overflow" || names[word.name] == "unconditional_panic") return true;
        }
    }
    return false;
}

void report(Program& program, Span span, std::string_view message) {
    program.session.diagnostics.report(Code::E0601, span, "this always panics: {}", message);
}

std::optional<uint64_t> known_number(Evaluator::Engine& engine, const Body& body, ExprId expr) {
    const std::optional<Value> value = engine.fold(body, expr, {});
    if (!value || value->kind != ValueKind::Int) return std::nullopt;
    return value->bits;
}

// A divisor or a shift count can be wrong whatever the left operand is.
void check_right_operand(Program& program, Evaluator::Engine& engine, const Body& body, Span span, BinaryOp op,
                         ExprId left, ExprId right) {
    if (op != BinaryOp::Div && op != BinaryOp::Rem && !is_shift(op)) return;
    const TypeKind type = program.types.kind(body.tree[left].type);
    const std::optional<uint64_t> number = is_integer(type) ? known_number(engine, body, right) : std::nullopt;
    if (!number) return;
    try {
        arithmetic(op, type, Cell::integer(0), Cell::integer(*number), OnOverflow::Panic);
    } catch (const Failure& failure) {
        report(program, span, failure.message);
    }
}

void check_index(Program& program, Evaluator::Engine& engine, const Body& body, const Expr& expr) {
    const TypeId sequence = body.tree[expr.as<Index>().base].type;
    if (program.types.kind(sequence) != TypeKind::Array) return;
    const uint64_t length = program.types.array_length(sequence);
    const std::optional<uint64_t> index = known_number(engine, body, expr.as<Index>().index);
    if (!index || *index < length) return;
    report(program, expr.span, fmt::format("index out of bounds: the len is {} but the index is {}", length, *index));
}

} // namespace

bool refuses_certain_panics(const Program& program, const Function& function) {
    return !allows_panics(program, program.ast.root) && !allows_panics(program, function.syntax) &&
           !(function.impl && allows_panics(program, program.impls[function.impl].syntax));
}

bool check_certain_panic(Program& program, Evaluator::Engine& engine, const Body& body, ExprId id) {
    Expr expr = body.tree[id];
    if (expr.is<Index>()) check_index(program, engine, body, expr);
    if (expr.is<CompoundAssign>()) {
        const auto update = expr.as<CompoundAssign>();
        check_right_operand(program, engine, body, expr.span, update.op, update.place, update.value);
    }
    while (expr.is<Binary>() || expr.is<Unary>()) {
        if (engine.is_foldable(body, id)) {
            const std::optional<Label> panic = engine.arithmetic_panic(body, id);
            if (panic) report(program, panic->span, panic->text);
            return !panic;
        }
        if (expr.is<Unary>()) break;
        const auto link = expr.as<Binary>();
        check_right_operand(program, engine, body, expr.span, link.op, link.left, link.right);
        id = link.left;
        expr = body.tree[id];
        if (expr.is<Unary>()) break;
    }
    return true;
}

} // namespace wye::eval
