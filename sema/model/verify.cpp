#include "sema/model/verify.h"

#include <algorithm>

#include "sema/model/dump.h"
#include "sema/model/tree_walk.h"

namespace wye {

using namespace tree;

namespace {

class BodyVerifier {
public:
    BodyVerifier(Program& program, const Tree& tree, SugarIs sugar)
        : program_(program), types_(program.types), tree_(tree), sugar_(sugar), is_bound_(tree.locals.size()) {}

    enum class Position : uint8_t { Value, Condition, Statement };

    void visit(ExprId id, Position position) {
        const ExprId parent = std::exchange(current_, id);
        const Expr& expr = tree_[id];
        require(is_finished(expr.type), "its type is not known");
        require(!expr.is<Let>() || position == Position::Condition, "it is not in a condition");
        require(!expr.is<Declare>() || position == Position::Statement, "it is not a statement");
        require(position != Position::Condition || fits(id, bool_type), "it is a condition, but not a `bool`");
        const TargetId target = target_of(expr);
        if (target) open_targets_.push_back(target);
        check(expr);
        const std::vector<ExprId> conditions = conditions_of(expr);
        size_t next_condition = 0;
        for_each_child(
            tree_, id,
            [&](ExprId child) {
                const bool is_condition = next_condition < conditions.size() && conditions[next_condition] == child;
                next_condition += is_condition ? 1 : 0;
                const bool is_statement = expr.is<Block>() && child != expr.as<Block>().tail;
                // The `else` branch sees what its pattern binds, though the walk comes to the branch first.
                if (expr.is_sugar(SugarForm::ResultElse)) visit(expr.as<Sugar>().pattern);
                visit(child, is_condition ? Position::Condition : is_statement ? Position::Statement : Position::Value);
            },
            [&](PatId pattern) { visit(pattern); });
        if (target) open_targets_.pop_back();
        current_ = parent;
    }

    void visit(PatId id) {
        const Pat& pattern = tree_[id];
        require(is_finished(pattern.type), "a pattern's type is not known");
        if (pattern.is<BindingPat>()) bind(pattern.as<BindingPat>(), pattern.type);
        if (pattern.is<DerefPat>())
            require(tree_[pattern.as<DerefPat>().inner].type == types_[pattern.type].element,
                    "a `&` pattern has the wrong type");
        if (pattern.is<ConstructPat>()) {
            const auto construct = pattern.as<ConstructPat>();
            for (const FieldPat field : tree_[construct.fields]) {
                require(tree_[field.pattern].type == field_type(pattern.type, construct.variant, field.index),
                        "a field's pattern has the wrong type");
            }
        }
        for_each_child(tree_, id, [&](PatId inner) { visit(inner); });
    }

    std::vector<std::string> faults;

private:
    void require(bool holds, std::string_view fault) {
        if (holds) return;
        const uint32_t offset = tree_[current_].span.begin;
        const Location place = offset != 0 ? program_.session.sources.locate(offset) : Location{};
        faults.push_back(fmt::format("{} @{}:{}: {}", current_ ? describe(program_, tree_, current_) : "a parameter",
                                     place.line, place.column, fault));
    }

    bool is_finished(TypeId type) const { return type && !types_.has_infer(type) && !types_.has_error(type); }
    bool fits(ExprId value, TypeId type) const { return tree_[value].type == type || tree_[value].type == never_type; }
    void require_type(ExprId value, TypeId type) {
        require(!value || fits(value, type), "the type of an operand or a branch does not fit");
    }
    void require_kind(ExprId value, std::initializer_list<TypeKind> kinds) {
        require(std::count(kinds.begin(), kinds.end(), types_.kind(tree_[value].type)) != 0,
                "its operand has the wrong kind of type");
    }
    void require_matches(PatId pattern, ExprId value) { require_type(value, tree_[pattern].type); }
    void require_open(TargetId target) {
        require(std::count(open_targets_.begin(), open_targets_.end(), target) != 0, "it is outside its target");
    }
    void require_arguments(List<ExprId> args, TypeListId params, bool is_variadic) {
        const uint32_t count = types_[params].size();
        require(args.count == count || (is_variadic && args.count > count), "it has the wrong number of arguments");
        for (uint32_t at = 0; at < std::min(args.count, count); ++at) require_type(tree_[args][at], types_[params][at]);
    }

    TypeId field_type(TypeId type, uint32_t variant, uint32_t field) {
        const bool is_compound = types_.kind(type) == TypeKind::Tuple || types_.kind(type) == TypeKind::Adt;
        return is_compound && field < program_.field_count(type, variant) ? program_.field_type(type, variant, field)
                                                                          : TypeId{};
    }

    void bind(BindingPat binding, TypeId matched) {
        is_bound_[binding.local.index] = true;
        const TypeId type = tree_[binding.local].type;
        require((binding.mode == BindingMode::Copy ? type : types_[type].element) == matched,
                "a binding has the wrong type");
    }

    TargetId target_of(const Expr& expr) const {
        if (expr.is<Block>()) return expr.as<Block>().target;
        if (expr.is<Loop>()) return expr.as<Loop>().target;
        if (expr.is<While>()) return expr.as<While>().target;
        return expr.is<For>() ? tree_[expr.as<For>().loop].target : TargetId{};
    }

    // In the order of the walk.
    std::vector<ExprId> conditions_of(const Expr& expr) const {
        if (expr.is<And>() || expr.is<Or>())
            return tree_[expr.is<And>() ? expr.as<And>().operands : expr.as<Or>().operands].to_vector();
        if (expr.is<While>()) return {expr.as<While>().condition};
        std::vector<ExprId> found;
        for (const Clause clause : tree_[expr.is<If>() ? expr.as<If>().clauses : List<Clause>{}])
            found.push_back(clause.condition);
        for (const Arm arm : tree_[expr.is<Match>() ? expr.as<Match>().arms : List<Arm>{}]) {
            if (arm.guard) found.push_back(arm.guard);
        }
        return found;
    }

    void check_chain(Expr link) {
        for (; link.is<Binary>(); link = tree_[link.as<Binary>().left]) {
            const auto [op, left, right] = link.as<Binary>();
            if (!is_comparison(op)) require_type(left, link.type);
            if (!is_shift(op) && tree_[left].type != never_type) require_type(right, tree_[left].type);
        }
    }

    void check(const Expr& expr) {
        switch (expr.kind) {
        case ExprKind::Error: return require(false, "the body has no errors");
        case ExprKind::Sugar: return require(sugar_ == SugarIs::Allowed, "desugaring left it");
        case ExprKind::Variable:
            require(is_bound_[expr.as<Variable>().local.index], "nothing has bound it");
            return require(expr.type == tree_[expr.as<Variable>().local].type, "its type is not the variable's");
        case ExprKind::StaticRef: return require_type(current_, program_.statics[expr.as<StaticRef>().id].type);
        case ExprKind::Call: {
            const auto call = expr.as<Call>();
            const Function& callee = program_.functions[call.function];
            require(types_[call.generics].size() == callee.generics.size(),
                    "it has the wrong number of generic arguments");
            require_arguments(call.args, types_.substitute(callee.params, call.generics), callee.is_variadic);
            return require_type(current_, types_.substitute(callee.result, call.generics));
        }
        case ExprKind::CallPointer:
            require_kind(expr.as<CallPointer>().callee, {TypeKind::Fn});
            return require_arguments(expr.as<CallPointer>().args,
                                     types_[tree_[expr.as<CallPointer>().callee].type].list, false);
        case ExprKind::Construct:
            for (const FieldInit field : tree_[expr.as<Construct>().fields])
                require_type(field.value, field_type(expr.type, expr.as<Construct>().variant, field.index));
            return require_type(expr.as<Construct>().base, expr.type);
        case ExprKind::Array:
            for (const ExprId element : tree_[expr.as<Array>().elements])
                require_type(element, types_[expr.type].element);
            return;
        case ExprKind::Repeat: return require_type(expr.as<Repeat>().value, types_[expr.type].element);
        case ExprKind::Unary: return require_type(expr.as<Unary>().operand, expr.type);
        case ExprKind::Binary: return check_chain(expr);
        case ExprKind::Let: return require_matches(expr.as<Let>().pattern, expr.as<Let>().value);
        case ExprKind::Unsize: return require_kind(expr.as<Unsize>().value, {TypeKind::Ref});
        case ExprKind::Borrow: return require_type(expr.as<Borrow>().operand, types_[expr.type].element);
        case ExprKind::Deref:
            require_kind(expr.as<Deref>().operand, {TypeKind::Ref, TypeKind::Pointer});
            return require_type(current_, types_[tree_[expr.as<Deref>().operand].type].element);
        case ExprKind::Field:
            return require_type(current_, field_type(tree_[expr.as<Field>().base].type, 0, expr.as<Field>().index));
        case ExprKind::Index:
            require_kind(expr.as<Index>().base, {TypeKind::Array, TypeKind::Slice});
            return require_type(expr.as<Index>().index, usize_type);
        case ExprKind::Subslice:
            return require_kind(expr.as<Subslice>().base, {TypeKind::Array, TypeKind::Slice, TypeKind::Str});
        case ExprKind::Assign:
            require(is_place(tree_, expr.as<Assign>().place), "it assigns to a value");
            return require_type(expr.as<Assign>().value, tree_[expr.as<Assign>().place].type);
        case ExprKind::CompoundAssign:
            return require(is_place(tree_, expr.as<CompoundAssign>().place), "it assigns to a value");
        case ExprKind::Declare: return require_matches(expr.as<Declare>().pattern, expr.as<Declare>().value);
        case ExprKind::Block: return require_type(expr.as<Block>().tail, expr.type);
        case ExprKind::If:
            for (const Clause clause : tree_[expr.as<If>().clauses]) require_type(clause.body, expr.type);
            return require_type(expr.as<If>().otherwise, expr.type);
        case ExprKind::Match:
            for (const Arm arm : tree_[expr.as<Match>().arms]) {
                require_matches(arm.pattern, expr.as<Match>().scrutinee);
                require_type(arm.body, expr.type);
            }
            return;
        case ExprKind::Break: return require_open(expr.as<Break>().target);
        case ExprKind::Continue: return require_open(expr.as<Continue>().target);
        case ExprKind::Try: return require_kind(expr.as<Try>().value, {TypeKind::Adt});
        case ExprKind::Return:
        case ExprKind::Panic: return require(expr.type == never_type, "its type is not `!`");
        case ExprKind::Int:
        case ExprKind::Float:
        case ExprKind::String:
        case ExprKind::ConstRef:
        case ExprKind::ConstParam:
        case ExprKind::FunctionRef:
        case ExprKind::And:
        case ExprKind::Or:
        case ExprKind::Cast:
        case ExprKind::Loop:
        case ExprKind::While:
        case ExprKind::For:
        case ExprKind::Print: return;
        }
    }

    Program& program_;
    Types& types_;
    const Tree& tree_;
    SugarIs sugar_;
    ExprId current_;
    std::vector<bool> is_bound_; // by local
    std::vector<TargetId> open_targets_;
};

} // namespace

std::vector<std::string> verify(Program& program, const Body& body, SugarIs sugar) {
    const Tree& tree = sugar == SugarIs::Allowed ? body.as_written() : body.tree;
    BodyVerifier verifier(program, tree, sugar);
    for (const PatId param : tree[body.params]) verifier.visit(param);
    verifier.visit(body.value, BodyVerifier::Position::Value);
    return std::move(verifier.faults);
}

} // namespace wye
