#include "instances/certain_panics.h"

namespace wye {

using namespace eval;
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

} // namespace

bool refuses_certain_panics(const Program& program, const Function& function) {
    // To rustc these are lints, which a dependency never draws.
    return !program.is_dependency(function) && !allows_panics(program, program.ast.root) &&
           !allows_panics(program, function.syntax) &&
           !(function.impl && allows_panics(program, program.impls[function.impl].syntax));
}

std::optional<bool> CertainPanics::outcome(ExprId condition) {
    const std::optional<Decision> decision = engine_.decide(body_, condition, {});
    return decision ? std::optional(decision->is_taken) : std::nullopt;
}

std::optional<uint32_t> CertainPanics::chosen_arm(ExprId match) {
    const std::optional<ArmChoice> choice = engine_.choose_arm(body_, match, {});
    return choice ? std::optional(choice->arm) : std::nullopt;
}

void CertainPanics::report(ExprId id, Span span, std::string_view message) {
    if (!flow_) flow_.emplace(body_, static_cast<ConstantBranches*>(this));
    if (flow_->is_reachable(id))
        program_.session.diagnostics.report(Code::E0601, span, "this always panics: {}", message);
}

std::optional<uint64_t> CertainPanics::known_number(ExprId expr) {
    const std::optional<Value> value = engine_.fold(body_, expr, {});
    if (!value || value->kind != ValueKind::Int) return std::nullopt;
    return value->bits;
}

// A divisor or a shift count can be wrong whatever the left operand is.
void CertainPanics::check_right_operand(ExprId id, Span span, BinaryOp op, ExprId left, ExprId right) {
    if (op != BinaryOp::Div && op != BinaryOp::Rem && !is_shift(op)) return;
    const TypeKind type = program_.types.kind(body_.tree[left].type);
    const std::optional<uint64_t> number = is_integer(type) ? known_number(right) : std::nullopt;
    if (!number) return;
    try {
        TargetQueries queries{program_.session.options.chosen_target()};
        arithmetic(queries, op, type, Cell::integer(0), Cell::integer(*number), OnOverflow::Panic);
    } catch (const Failure& failure) {
        report(id, span, failure.message);
    }
}

void CertainPanics::check_index(ExprId id) {
    const Expr& expr = body_.tree[id];
    const TypeId sequence = body_.tree[expr.as<Index>().base].type;
    if (program_.types.kind(sequence) != TypeKind::Array) return;
    const uint64_t length = program_.types.array_length(sequence);
    const std::optional<uint64_t> index = known_number(expr.as<Index>().index);
    if (!index || *index < length) return;
    report(id, expr.span, fmt::format("index out of bounds: the len is {} but the index is {}", length, *index));
}

bool CertainPanics::check(ExprId id) {
    const Tree& tree = body_.tree;
    if (tree[id].is<Index>()) check_index(id);
    if (tree[id].is<CompoundAssign>()) {
        const auto update = tree[id].as<CompoundAssign>();
        check_right_operand(id, tree[id].span, update.op, update.place, update.value);
    }
    // The links of a chain of operators are not visited as children, so they are all looked at here.
    for (ExprId link = id; tree[link].is<Binary>() || (link == id && tree[id].is<Unary>());) {
        if (engine_.is_foldable(body_, link)) {
            const std::optional<Label> panic = engine_.arithmetic_panic(body_, link);
            if (panic) report(id, panic->span, panic->text);
            return !panic;
        }
        if (tree[link].is<Unary>()) break;
        const auto operation = tree[link].as<Binary>();
        check_right_operand(id, tree[link].span, operation.op, operation.left, operation.right);
        link = operation.left;
    }
    return true;
}

} // namespace wye
