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
std::optional<uint64_t> Evaluator::integer(const Body& body) { return engine_->integer(body); }
std::optional<Value> Evaluator::fold(const Body& body, ExprId expr, TypeListId generics) {
    return engine_->fold(body, expr, generics);
}
std::optional<Decision> Evaluator::decide(const Body& body, ExprId condition, TypeListId generics) {
    return engine_->decide(body, condition, generics);
}
std::optional<ArmChoice> Evaluator::choose_arm(const Body& body, ExprId match, TypeListId generics) {
    return engine_->choose_arm(body, match, generics);
}
Value Evaluator::default_value(TypeId type) { return engine_->default_value(type, {}).value(); }
std::optional<Value> Evaluator::defined_value(ConstId constant) { return engine_->defined_value(constant); }

} // namespace wye
