#include "eval/engine.h"

#include <algorithm>

#include "eval/constness.h"
#include "eval/defines.h"
#include "sema/model/tree_walk.h"

namespace wye {

using namespace eval;
using namespace tree;

namespace {

constexpr uint64_t min_steps = 200;

uint64_t key(uint32_t id, TypeListId generics) { return uint64_t{generics.index} << 32U | id; }

// So that many endless evaluations cost little more than one.
void shrink(uint64_t& budget, uint64_t divisor) { budget = std::max(min_steps, budget - budget / divisor); }

bool is_mutable(const Constant&) { return false; }
bool is_mutable(const Static& variable) { return variable.is_mut; }

} // namespace

Evaluator::Engine::Engine(Program& program)
    : program_(program), machine_(program, memory_, *this), interner_(program, machine_), sizes_(program),
      required_steps_(max_required_steps), optional_steps_(max_optional_steps) {}

FoldabilityCache& Evaluator::Engine::add_foldability(const Body& body) {
    if (foldability_.size() <= body.id.index) foldability_.resize(program_.bodies.size());
    return *(foldability_[body.id.index] = std::make_unique<FoldabilityCache>(program_, body.tree));
}

template <class Work>
auto Evaluator::Engine::run_or_report(const Body& body, TypeListId generics, Span whole, bool is_condition, Work&& work)
    -> std::optional<decltype(work())> {
    const Machine::Run run(machine_, body.tree, generics, required_steps_, true);
    try {
        auto result = work();
        run.keep();
        return result;
    } catch (const Failure& failure) {
        report(failure, run.trace(), whole, is_condition);
        return std::nullopt;
    }
}

template <class Work>
auto Evaluator::Engine::try_run(const Body& body, TypeListId generics, uint64_t steps, bool may_ask_target, Work&& work)
    -> std::optional<decltype(work())> {
    const Machine::Run run(machine_, body.tree, generics, steps, may_ask_target);
    try {
        auto result = work();
        run.keep();
        return result;
    } catch (const Failure& failure) {
        if (failure.code == Code::E0802) shrink(optional_steps_, 8);
        return std::nullopt;
    }
}

// A branch that the target rules out may hold what it cannot compile. The library has none, and needs no assertion.
bool Evaluator::Engine::may_fold_on_target(const Body& body) const {
    const Sources& sources = program_.session.sources;
    return program_.session.options.chosen_target() != nullptr &&
           !sources[sources.file_at(body.tree[body.value].span.begin)].is_prelude;
}

void Evaluator::Engine::report(const Failure& failure, std::vector<Span> trace, Span whole, bool is_condition) {
    Diagnostics& diagnostics = program_.session.diagnostics;
    const Sources& sources = program_.session.sources;
    if (failure.is_follow_on && diagnostics.error_count() != 0) return;
    std::erase_if(trace, [&](Span span) { return span.begin == 0 || sources[sources.file_at(span.begin)].is_prelude; });
    if (trace.empty() || (failure.code == Code::E0802 && trace.size() == 1)) trace = {whole};
    if (failure.code == Code::E0802) {
        // The program has failed, so a value that is merely slow to find is no longer worth an error of its own.
        if (required_steps_ != max_required_steps) return shrink(required_steps_, 2);
        required_steps_ = max_optional_steps;
    }

    const bool is_unknown = failure.code == Code::E0600 || failure.code == Code::E0605;
    // What is not constant is blamed where it stands, as check_constness does. The rest is blamed on the outer call.
    const Span primary = failure.code == Code::E0600 && !is_condition ? trace.back() : trace.front();
    Diagnostic& error = diagnostics.add(is_condition && is_unknown ? Code::E0213 : failure.code, primary,
                                        failure.code == Code::E0601 ? "this panics at compile time: " + failure.message
                                                                    : failure.message);
    if (trace.back() != primary) error.also(trace.back(), "it stops here");
    if (failure.code == Code::E0802) {
        error.note(fmt::format("one value may take {} steps", max_required_steps))
            .help("look for a loop or a recursion with no end");
    }
    if (failure.code == Code::E0605) {
        error.note("with no target, one C file serves them all")
            .help(fmt::format("{}, or compute this at run time", target_flag_help));
    }
}

template <class Item>
void Evaluator::Engine::evaluate(Global& global, const Item& item, const Body& body, TypeListId generics,
                                 const Define* define) {
    // A body that is still being checked has asked for its own value. storage_of reports that.
    if (body.progress != Progress::Done || global.progress != Progress::NotStarted) return;
    global.progress = Progress::Running;
    const bool is_sound =
        body.is_sound() && !program_.types.has_error(item.type) &&
        (program_.is_prelude(item) || check_constness(program_, body.tree, body.value, ConstContext::Value));
    if (is_sound) {
        global.value = run_or_report(body, generics, body.tree[body.value].span, false, [&] {
            machine_.point_at(item.span);
            const Cell cell =
                define ? parse_define(program_, machine_, *define, item.type) : machine_.value_of(body.value);
            machine_.point_at(body.tree[body.value].span);
            const TypeId type = program_.types.substitute(item.type, generics);
            const Value value = is_mutable(item) ? interner_.mutable_value(cell, type) : interner_.value(cell, type);
            global.storage = memory_.variable(cell);
            Memory::freeze(Cell::pointer(global.storage, 0));
            return value;
        });
    }
    global.progress = Progress::Done;
}

Evaluator::Engine::Global& Evaluator::Engine::global(ConstId constant, TypeListId generics) {
    Global& found = constants_[key(constant.index, generics)];
    if (found.progress == Progress::NotStarted) {
        const Body& body = program_.on_demand->body(constant);
        evaluate(found, program_.constants[constant], body, generics, define_for(program_, constant));
    }
    return found;
}

Evaluator::Engine::Global& Evaluator::Engine::global(StaticId variable) {
    Global& found = statics_[variable.index];
    if (found.progress == Progress::NotStarted) {
        evaluate(found, program_.statics[variable], program_.on_demand->body(variable), {}, nullptr);
    }
    return found;
}

Handle Evaluator::Engine::storage_of(const Global& global, const Declaration& item) {
    if (global.progress != Progress::Done) {
        fail(Code::E0602, fmt::format("the value of `{}` depends on itself", program_.session.names[item.name]));
    }
    if (!global.storage) already_reported();
    return global.storage;
}

Handle Evaluator::Engine::storage(ConstId constant, TypeListId generics) {
    const Constant& item = program_.constants[constant];
    if (item.intrinsic != Intrinsic::None)
        return memory_.variable(machine_.intrinsic_constant(item.intrinsic, generics));
    if (generics &&
        (is_too_heavy(program_.types, generics) || constants_.size() > program_.constants.size() + max_instances)) {
        if (std::exchange(has_runaway_, true)) already_reported();
        fail(Code::E0803, runaway_message(program_, item.name));
    }
    return storage_of(global(constant, generics), item);
}

Handle Evaluator::Engine::storage(StaticId variable) {
    return storage_of(global(variable), program_.statics[variable]);
}

void Evaluator::Engine::ask_about(TypeId type, std::string_view property, std::optional<TargetFacts> facts) {
    if (const std::optional<std::string> reason = sizes_.too_large(type)) fail(Code::E0805, *reason);
    if (!facts) return;
    machine_.queries().ask(*facts,
                           fmt::format("the {} of `{}` depends on the target", property, program_.type_name(type)));
}

uint64_t Evaluator::Engine::size_of(TypeId type) {
    ask_about(type, "size", sizes_.facts_of_size(type));
    return sizes_.size_of(type);
}

uint64_t Evaluator::Engine::alignment_of(TypeId type) {
    ask_about(type, "alignment", sizes_.facts_of_alignment(type));
    return sizes_.alignment_of(type);
}

std::optional<Value> Evaluator::Engine::constant(ConstId constant, TypeListId generics) {
    const Constant& item = program_.constants[constant];
    if (item.intrinsic == Intrinsic::None) return global(constant, generics).value;
    if (item.intrinsic == Intrinsic::Bits && is_pointer_sized(program_.types.kind(program_.types[generics][0])))
        return {};
    const TypeId type = item.intrinsic == Intrinsic::Bits ? primitive(TypeKind::U32) : program_.types[generics][0];
    return try_run(program_.bodies[{}], generics, min_steps, false,
                   [&] { return interner_.value(machine_.intrinsic_constant(item.intrinsic, generics), type); });
}

std::optional<Value> Evaluator::Engine::defined_value(ConstId id) {
    return define_for(program_, id) != nullptr ? constant(id, {}) : std::nullopt;
}

std::optional<uint64_t> Evaluator::Engine::integer(const Body& body) {
    const ExprId expr = body.value;
    if (body.tree[expr].is<Int>()) return body.tree[expr].as<Int>().value.get();
    if (!check_constness(program_, body.tree, expr, ConstContext::Value)) return std::nullopt;
    return run_or_report(body, {}, body.tree[expr].span, false, [&] {
        const Cell value = machine_.value_of(expr);
        machine_.point_at(body.tree[expr].span);
        return exact(machine_.queries(), value, program_.types.kind(body.tree[expr].type));
    });
}

std::optional<Value> Evaluator::Engine::fold(const Body& body, ExprId id, TypeListId generics) {
    if (!is_foldable(body, id)) return std::nullopt;
    const Expr& expr = body.tree[id];
    const TypeId type = program_.types.substitute(expr.type, generics);
    if (program_.types.has_params(type)) return std::nullopt;
    switch (expr.kind) {
    case ExprKind::Int:
        if (is_float(program_.types.kind(type))) break;
        return Value{ValueKind::Int, type, expr.as<Int>().value.get()};
    case ExprKind::Float: return Value{ValueKind::Float, type, expr.as<Float>().value.get()};
    case ExprKind::String: return Value{ValueKind::String, type, expr.as<String>().bytes.index};
    case ExprKind::ConstRef: {
        const TypeListId arguments = program_.types.substitute(expr.as<ConstRef>().generics, generics);
        return program_.types.has_params(arguments) ? std::nullopt : constant(expr.as<ConstRef>().id, arguments);
    }
    case ExprKind::Error:
    case ExprKind::Sugar:
    case ExprKind::Variable:
    case ExprKind::StaticRef:
    case ExprKind::ConstParam:
    case ExprKind::FunctionRef:
    case ExprKind::Call:
    case ExprKind::CallPointer:
    case ExprKind::Construct:
    case ExprKind::Array:
    case ExprKind::Repeat:
    case ExprKind::Unary:
    case ExprKind::Binary:
    case ExprKind::And:
    case ExprKind::Or:
    case ExprKind::Let:
    case ExprKind::Cast:
    case ExprKind::Unsize:
    case ExprKind::Borrow:
    case ExprKind::Deref:
    case ExprKind::Field:
    case ExprKind::Index:
    case ExprKind::Subslice:
    case ExprKind::Assign:
    case ExprKind::CompoundAssign:
    case ExprKind::Declare:
    case ExprKind::Block:
    case ExprKind::If:
    case ExprKind::Match:
    case ExprKind::Loop:
    case ExprKind::While:
    case ExprKind::For:
    case ExprKind::Break:
    case ExprKind::Continue:
    case ExprKind::Return:
    case ExprKind::Try:
    case ExprKind::Print:
    case ExprKind::Panic: break;
    }
    if (is_unsized(program_.types.kind(type))) return std::nullopt;
    const auto value =
        try_run(body, generics, required_steps_, false, [&] { return interner_.value(machine_.value_of(id), type); });
    if (!value) foldability(body).give_up(id);
    return value;
}

std::optional<Label> Evaluator::Engine::arithmetic_panic(const Body& body, ExprId expr) {
    const Machine::Run run(machine_, body.tree, {}, required_steps_, may_fold_on_target(body));
    try {
        machine_.value_of(expr);
    } catch (const Failure& failure) {
        if (failure.code == Code::E0601 && failure.message.starts_with("attempt"))
            return Label{run.trace().back(), failure.message};
    }
    return std::nullopt;
}

void Evaluator::Engine::collect_bindings(const Body& body, PatId pattern, TypeListId generics,
                                         std::vector<BoundValue>& bindings) {
    if (body.tree[pattern].is<OrPat>())
        return collect_bindings(body, body.tree[body.tree[pattern].as<OrPat>().alternatives][0], generics, bindings);
    if (body.tree[pattern].is<BindingPat>()) {
        const LocalId local = body.tree[pattern].as<BindingPat>().local;
        if (const std::optional<Cell> cell = machine_.take(local)) {
            bindings.push_back(
                {local, interner_.value(*cell, program_.types.substitute(body.tree[local].type, generics))});
        }
    }
    for_each_child(body.tree, pattern, [&](PatId inner) { collect_bindings(body, inner, generics, bindings); });
}

void Evaluator::Engine::collect_bindings(const Body& body, ExprId condition, TypeListId generics,
                                         std::vector<BoundValue>& bindings) {
    const Expr& expr = body.tree[condition];
    if (expr.is<Let>()) return collect_bindings(body, expr.as<Let>().pattern, generics, bindings);
    if (expr.is<And>() || expr.is<Or>()) {
        for_each_child(body.tree, condition,
                       [&](ExprId operand) { collect_bindings(body, operand, generics, bindings); });
    }
}

Decision Evaluator::Engine::run_condition(const Body& body, ExprId condition, TypeListId generics) {
    Decision decision{machine_.value_of(condition).bits != 0, {}};
    if (decision.is_taken) collect_bindings(body, condition, generics, decision.bindings);
    return decision;
}

std::optional<Decision> Evaluator::Engine::require(const Body& body, ExprId condition, TypeListId generics) {
    const auto decision = run_or_report(body, generics, body.tree[condition].span, true,
                                        [&] { return run_condition(body, condition, generics); });
    return decisions_[{body.id, condition, generics}] = decision;
}

std::optional<Decision> Evaluator::Engine::decide(const Body& body, ExprId condition, TypeListId generics) {
    const Site place{body.id, condition, generics};
    if (!decisions_.empty()) {
        if (const auto known = decisions_.find(place); known != decisions_.end()) return known->second;
    }
    if (foldability(body).of(condition) == Foldability::NotConstant) return std::nullopt;
    const auto decision = try_run(body, generics, optional_steps_, may_fold_on_target(body),
                                  [&] { return run_condition(body, condition, generics); });
    return decisions_[place] = decision;
}

ArmChoice Evaluator::Engine::run_match(const Body& body, Match match, TypeListId generics) {
    ArmChoice chosen{machine_.chosen_arm(match), {}};
    const Arm arm = body.tree[match.arms][chosen.arm];
    collect_bindings(body, arm.pattern, generics, chosen.bindings);
    if (arm.guard) collect_bindings(body, arm.guard, generics, chosen.bindings);
    return chosen;
}

std::optional<ArmChoice> Evaluator::Engine::require_arm(const Body& body, ExprId id, TypeListId generics) {
    const auto match = body.tree[id].as<Match>();
    const auto choice = run_or_report(body, generics, body.tree[match.scrutinee].span, true,
                                      [&] { return run_match(body, match, generics); });
    return choices_[{body.id, id, generics}] = choice;
}

std::optional<ArmChoice> Evaluator::Engine::choose_arm(const Body& body, ExprId id, TypeListId generics) {
    const auto match = body.tree[id].as<Match>();
    if (!match.is_const && foldability(body).of(match.scrutinee) == Foldability::NotConstant) return std::nullopt;
    const Site place{body.id, id, generics};
    if (const auto known = choices_.find(place); known != choices_.end()) return known->second;
    const auto choice = try_run(body, generics, optional_steps_, may_fold_on_target(body),
                                [&] { return run_match(body, match, generics); });
    return choices_[place] = choice;
}

std::optional<Value> Evaluator::Engine::default_value(TypeId type, Span use) {
    return run_or_report(program_.bodies[{}], {}, use, false, [&] {
        machine_.point_at(use);
        return interner_.value(machine_.default_value(type), type);
    });
}

} // namespace wye
