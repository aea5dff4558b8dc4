#include "eval/evaluator.h"

#include "eval/engine.h"

namespace wye {

using tree::ExprId;

Evaluator::Evaluator(Program& program) : engine_(std::make_unique<Engine>(program)) {}
Evaluator::~Evaluator() = default;

const Values& Evaluator::values() const { return engine_->values(); }

std::optional<Value> Evaluator::constant(ConstId constant, TypeListId generics) {
    return engine_->constant(constant, generics);
}
std::optional<Value> Evaluator::initial_value(StaticId variable) { return engine_->initial_value(variable); }
std::optional<uint64_t> Evaluator::integer(ExprId expr) { return engine_->integer(expr); }
std::optional<Decision> Evaluator::require(ExprId condition, TypeListId generics) {
    return engine_->require(condition, generics);
}
std::optional<Value> Evaluator::fold(ExprId expr, TypeListId generics) { return engine_->fold(expr, generics); }
std::optional<Decision> Evaluator::decide(ExprId condition, TypeListId generics) {
    return engine_->decide(condition, generics);
}
std::optional<ArmChoice> Evaluator::choose_arm(ExprId match, TypeListId generics) {
    return engine_->choose_arm(match, generics);
}
std::optional<bool> Evaluator::outcome(ExprId condition) {
    const std::optional<Decision> decision = decide(condition, {});
    return decision ? std::optional(decision->is_taken) : std::nullopt;
}
Value Evaluator::default_value(TypeId type) { return engine_->default_value(type, {}).value(); }
std::optional<Value> Evaluator::defined_value(ConstId constant) { return engine_->defined_value(constant); }

} // namespace wye
