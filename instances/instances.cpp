#include "instances/instances.h"

#include <unordered_set>

#include "eval/constness.h"
#include "eval/defines.h"
#include "instances/aliasing.h"
#include "instances/certain_panics.h"
#include "instances/raw_pointers.h"
#include "sema/model/tree_walk.h"

namespace wye {
namespace {

using namespace tree;
using namespace eval;

constexpr uint64_t most_listed_values = uint64_t{1} << 24U;

class InstanceChecker {
public:
    InstanceChecker(Program& program, Evaluator::Engine& engine)
        : program_(program), types_(program.types), engine_(engine) {}

    void run() {
        report_unknown_defines(program_);
        check_const_conditions();
        check_globals();
        for (uint32_t at = 1; at < program_.functions.size(); ++at) {
            const Function& function = program_.functions[FunctionId{at}];
            if (program_.is_prelude(function)) continue;
            if (const Body& body = program_.bodies[function.body]; function.is_const && body.is_sound())
                check_constness(program_, body.tree, body.value, ConstContext::Function);
            if (function.generics.empty()) pending_.push_back({{FunctionId{at}, {}}, function.span});
            finish_pending();
        }
        finish_pending();
        if (program_.session.diagnostics.error_count() == 0) aliases_.finish();
    }

private:
    struct Request {
        Instance instance;
        Span origin; // the nearest use in the user's source
    };

    const Tree& nodes() const { return body_->tree; }

    // Also those in functions that are never used, and in branches that fold away.
    void check_const_conditions() {
        for (BodyId id{1}; id.index < program_.bodies.size(); ++id.index) {
            const Tree& tree = program_.bodies[id].tree;
            const auto check = [&](ExprId condition) {
                if (!check_constness(program_, tree, condition, ConstContext::Condition))
                    refused_conditions_.emplace(id.index, condition.index);
            };
            for (ExprId expr{1}; expr.index < tree.exprs.size(); ++expr.index) {
                if (tree[expr].is<Match>() && tree[expr].as<Match>().is_const) check(tree[expr].as<Match>().scrutinee);
                if (!tree[expr].is<If>()) continue;
                for (const Clause clause : tree[tree[expr].as<If>().clauses]) {
                    if (clause.is_const) check(clause.condition);
                }
            }
        }
    }

    void check_globals() {
        for (uint32_t at = 1; at < program_.constants.size(); ++at) {
            const Constant& constant = program_.constants[ConstId{at}];
            if (program_.is_prelude(constant)) continue;
            origin_ = constant.span;
            if (!constant.impl || program_.impls[constant.impl].generics.empty()) {
                visit_value(engine_.constant(ConstId{at}, {}), constant.span);
            } else if (const Body& body = program_.bodies[constant.body]; body.is_sound()) {
                check_constness(program_, body.tree, body.value, ConstContext::Value);
            }
        }
        for (uint32_t at = 1; at < program_.statics.size(); ++at) {
            const Static& variable = program_.statics[StaticId{at}];
            origin_ = variable.span;
            if (!variable.is_foreign) visit_value(engine_.initial_value(StaticId{at}), variable.span);
            if (variable.is_foreign && variable.type) check_type(variable.type, variable.span);
        }
    }

    // Depth first, so that a type that grows trips its limit before the instances multiply.
    void finish_pending() {
        while (!pending_.empty() && !is_over_budget_) {
            const Request request = pending_.back();
            pending_.pop_back();
            const Function& function = program_.functions[request.instance.function];
            const Body& body = program_.on_demand->body(request.instance.function);
            generics_ = request.instance.generics;
            origin_ = request.origin;
            is_prelude_ = program_.is_prelude(function);
            if (body.has_errors) continue;
            for (const TypeId param : types_[function.params]) check_type(param, function.span);
            if (function.result) check_type(function.result, function.span);
            if (generics_) generic_exprs_ += body.tree.exprs.size() - 1;
            body_ = &body;
            aliases_.enter(body);
            panics_.emplace(program_, engine_, body);
            if (body.is_sound())
                visit(body.value, !generics_ && !is_prelude_ && refuses_certain_panics(program_, function));
        }
    }

    Span blame(Span span) const { return is_prelude_ ? origin_ : span; }

    void request(Instance written, Span span) {
        const Function& callee = program_.functions[written.function];
        if (!written.generics && !program_.is_prelude(callee)) return;
        const Instance instance = program_.resolve({written.function, types_.substitute(written.generics, generics_)});
        if (!instance.function) {
            program_.session.diagnostics.report(
                Code::E0108, blame(span), "`{}` has no method `{}`, which this needs",
                program_.type_name(types_[types_.substitute(written.generics, generics_)][0]),
                program_.session.names[callee.name]);
            return;
        }
        if (callee.intrinsic == Intrinsic::SizeOf) check_size_of(types_[instance.generics][0], span);
        if (!seen_.insert(uint64_t{instance.generics.index} << 32U | instance.function.index).second) return;
        if (callee.intrinsic == Intrinsic::Default) engine_.default_value(types_[instance.generics][0], blame(span));
        if (seen_.size() > max_instances || generic_exprs_ > max_generic_exprs ||
            is_too_heavy(types_, instance.generics))
            return report_runaway(callee.name, span);
        pending_.push_back({instance, blame(span)});
    }

    void report_runaway(NameId name, Span span) {
        if (std::exchange(is_over_budget_, true)) return;
        program_.session.diagnostics.add(Code::E0803, blame(span), runaway_message(program_, name))
            .note(fmt::format("a program may have {} instances, and a generic argument {} parts", max_instances,
                              max_argument_weight))
            .help("look for a generic item that uses itself with a larger type");
    }

    void check_size_of(TypeId type, Span span) {
        check_type(type, span);
        if (engine_.sizes().layout(type).is_rust_size) return;
        program_.session.diagnostics
            .report(Code::E0605, blame(span), "`{}` has no defined size", program_.type_name(type))
            .note("Rust and C lay this type out differently")
            .help("give a struct `#[repr(C)]`, and an enum with no fields `#[repr(u8)]` or the like");
    }

    void check_type(TypeId written, Span span) {
        if (written.index <= str_ref_type.index) return;
        const TypeId type = types_.substitute(written, generics_);
        if (type.index >= is_type_checked_.size()) is_type_checked_.resize(types_.size());
        if (!is_type_checked_[type.index]) check_new_type(type, span);
    }

    // The C must spell out whatever a pointer leads to, so the parts behind pointers count too.
    void check_new_type(TypeId root, Span span) {
        std::vector<TypeId> found{root};
        std::vector<TypeId> compounds;
        while (!found.empty() && !is_over_budget_) {
            const TypeId id = found.back();
            found.pop_back();
            if (id.index >= is_type_checked_.size()) is_type_checked_.resize(types_.size());
            if (is_type_checked_[id.index] || types_.has_error(id)) continue;
            is_type_checked_[id.index] = true;
            compounds.push_back(id);
            const Type type = types_[id];
            if (type.element) found.push_back(type.element);
            if (type.kind != TypeKind::Adt) {
                for (const TypeId part : types_[type.list]) found.push_back(part);
                continue;
            }
            const Adt& adt = program_.on_demand->adt(type.adt());
            if (type.list && (is_too_heavy(types_, type.list) || compounds.size() > max_instances))
                report_runaway(adt.name, span);
            for (const TypeId field : program_.parts_of(id)) found.push_back(field);
        }
        for (size_t left = compounds.size(); left > 0 && !is_over_budget_ && !has_large_type_; --left) {
            if (engine_.sizes().layout(compounds[left - 1]).size <= max_object_size) continue;
            has_large_type_ = true; // whatever holds it is too large as well, and would only repeat the report
            program_.session.diagnostics.add(Code::E0805, blame(span),
                                             too_large_message(program_, compounds[left - 1]));
        }
    }

    // A constant can hold pointers to instances that nothing else names.
    // About how many numbers its initialiser has. It is 0 if they are all zero, since C then needs none.
    uint64_t listed_values(Value value) {
        if (value.kind != ValueKind::Aggregate && value.kind != ValueKind::Repeat)
            return (value.kind == ValueKind::Int || value.kind == ValueKind::Float) && value.bits == 0 ? 0 : 1;
        if (const auto known = listed_values_.find(value); known != listed_values_.end()) return known->second;
        const Type type = types_[value.type];
        const bool is_enum = type.kind == TypeKind::Adt && program_.adts[type.adt()].is_enum;
        uint64_t count =
            is_enum && program_.on_demand->discriminant(type.adt(), engine_.values().variant(value)) != 0 ? 1 : 0;
        for (const Value part : engine_.values().parts(value)) count += listed_values(part);
        if (value.kind == ValueKind::Repeat) count *= std::min(types_.array_length(value.type), most_listed_values + 1);
        return listed_values_[value] = std::min(count, most_listed_values + 1);
    }

    void visit_value(std::optional<Value> value, Span span) {
        if (!value) return;
        if (value->kind == ValueKind::Function) return request(value->function(), span);
        const bool is_address = value->kind == ValueKind::Address;
        if (is_address || types_.kind(value->type) == TypeKind::Pointer) aliases_.note(*value, engine_.values());
        if (!is_address && value->kind != ValueKind::Aggregate && value->kind != ValueKind::Repeat) return;
        if (!seen_values_.insert(*value).second) return;
        check_type(value->type, span);
        if (!is_address && listed_values(*value) > most_listed_values) {
            program_.session.diagnostics.add(Code::E0805, blame(span), "this constant data is too large to write in C")
                .note(fmt::format("C must list each value of an array that is not all zeros, and the limit is {}",
                                  most_listed_values))
                .help("start it as zeros, and fill it at run time");
            return;
        }
        if (is_address) return visit_value(engine_.values().address(*value).data, span);
        for (const Value part : engine_.values().parts(*value)) visit_value(part, span);
    }

    void visit_pattern(PatId id) {
        const Pat pattern = nodes()[id];
        if (pattern.is<BindingPat>()) check_type(pattern.type, pattern.span);
        if (pattern.is<ValuePat>()) visit(pattern.as<ValuePat>().value, false);
        if (pattern.is<RangePat>()) {
            for (const ExprId end : {pattern.as<RangePat>().low, pattern.as<RangePat>().high}) {
                if (end) visit(end, false);
            }
        }
        for_each_child(nodes(), id, [&](PatId inner) { visit_pattern(inner); });
    }

    // With `lints`, also looks for certain panics.
    void visit(ExprId id, bool lints) {
        const Expr expr = nodes()[id];
        check_type(expr.type, expr.span);
        if (!is_prelude_) aliases_.note(id, generics_);
        switch (expr.kind) {
        case ExprKind::Int:
        case ExprKind::Variable: return;
        case ExprKind::ConstRef: {
            const auto use = expr.as<ConstRef>();
            if (use.generics)
                visit_value(engine_.constant(use.id, types_.substitute(use.generics, generics_)), expr.span);
            return;
        }
        case ExprKind::FunctionRef:
            request({expr.as<FunctionRef>().function, expr.as<FunctionRef>().generics}, expr.span);
            break;
        case ExprKind::Call:
            request({expr.as<Call>().function, expr.as<Call>().generics}, expr.span);
            if (!is_prelude_ && program_.functions[expr.as<Call>().function].intrinsic == Intrinsic::Convert)
                pointers_.note_cast(nodes(), nodes()[expr.as<Call>().args][0], expr, generics_);
            break;
        case ExprKind::Cast:
            if (!is_prelude_) pointers_.note_cast(nodes(), expr.as<Cast>().value, expr, generics_);
            break;
        case ExprKind::Borrow:
            if (!is_prelude_) pointers_.note_borrow(nodes(), expr, generics_);
            break;
        case ExprKind::Unary:
        case ExprKind::Binary:
        case ExprKind::Index:
        case ExprKind::CompoundAssign: lints = lints && panics_->check(id); break;
        case ExprKind::If: return visit_ladder(expr.as<If>(), lints);
        case ExprKind::Match:
            if (const auto match = expr.as<Match>(); match.is_const) {
                if (refused_conditions_.contains({body_->id.index, match.scrutinee.index})) return;
                if (!engine_.require_arm(*body_, id, generics_)) return;
            }
            if (const std::optional<ArmChoice> choice = engine_.choose_arm(*body_, id, generics_)) {
                visit_bindings(choice->bindings, expr.span);
                return visit(nodes()[expr.as<Match>().arms][choice->arm].body, lints);
            }
            break;
        case ExprKind::Error:
        case ExprKind::Sugar:
        case ExprKind::Float:
        case ExprKind::String:
        case ExprKind::StaticRef:
        case ExprKind::ConstParam:
        case ExprKind::CallPointer:
        case ExprKind::Construct:
        case ExprKind::Array:
        case ExprKind::Repeat:
        case ExprKind::And:
        case ExprKind::Or:
        case ExprKind::Let:
        case ExprKind::Unsize:
        case ExprKind::Deref:
        case ExprKind::Field:
        case ExprKind::Subslice:
        case ExprKind::Assign:
        case ExprKind::Declare:
        case ExprKind::Block:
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
        for_each_child(
            nodes(), id, [&](ExprId child) { visit(child, lints); }, [&](PatId pattern) { visit_pattern(pattern); });
    }

    void visit_ladder(If ladder, bool lints) {
        for (const Clause clause : nodes()[ladder.clauses]) {
            if (clause.is_const && refused_conditions_.contains({body_->id.index, clause.condition.index})) return;
            const std::optional<Decision> decision = clause.is_const
                                                         ? engine_.require(*body_, clause.condition, generics_)
                                                         : engine_.decide(*body_, clause.condition, generics_);
            if (!decision && clause.is_const) return;
            if (!decision) visit(clause.condition, lints);
            if (decision && !decision->is_taken) continue;
            visit(clause.body, lints);
            if (decision) return visit_bindings(decision->bindings, nodes()[clause.condition].span);
        }
        if (ladder.otherwise) visit(ladder.otherwise, lints);
    }

    void visit_bindings(const std::vector<BoundValue>& bindings, Span span) {
        for (const BoundValue& binding : bindings) visit_value(binding.value, span);
    }

    Program& program_;
    Types& types_;
    Evaluator::Engine& engine_;
    RawPointers pointers_{program_, engine_.sizes()};
    AliasFinder aliases_{program_};
    std::optional<CertainPanics> panics_;

    const Body* body_ = nullptr;
    TypeListId generics_;
    Span origin_;
    bool is_prelude_ = false;

    std::vector<Request> pending_;
    std::unordered_set<uint64_t> seen_;
    std::unordered_set<Value, ValueHash> seen_values_;
    std::unordered_map<Value, uint64_t, ValueHash> listed_values_;
    std::set<std::pair<uint32_t, uint32_t>> refused_conditions_; // by body and expression
    std::vector<bool> is_type_checked_;
    uint64_t generic_exprs_ = 0;
    bool is_over_budget_ = false;
    bool has_large_type_ = false;
};

} // namespace

void check_instances(Program& program, Evaluator& evaluator) { InstanceChecker(program, evaluator.engine()).run(); }

} // namespace wye
