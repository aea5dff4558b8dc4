// Runs, calls, and the expressions that compute a value.
#include "eval/machine.h"

#include "sema/model/limits.h"

namespace wye::eval {

using namespace tree;

Machine::Machine(Program& program, Memory& memory, Globals& globals)
    : program_(program), types_(program.types), memory_(memory), globals_(globals) {}

Machine::Run::Run(Machine& machine, const Tree& tree, TypeListId generics, uint64_t steps, bool may_ask_target)
    : machine_(machine), frame_(machine.frame_), queries_(machine.queries_), steps_left_(machine.memory_.steps_left),
      calls_(machine.calls_.size()), operands_(machine.operands_.size()), tasks_(machine.tasks_.size()),
      chain_(machine.chain_.size()), shadowed_(machine.shadowed_.size()), at_(machine.at_) {
    machine.frame_ = {++machine.frame_count_, &tree, generics};
    machine.memory_.steps_left = steps;
    const std::optional<TargetInfo>& target = machine.program_.session.options.target;
    machine.queries_ = {target ? &*target : nullptr, may_ask_target};
}

Machine::Run::~Run() {
    machine_.leave_frame(frame_, shadowed_);
    machine_.queries_ = queries_;
    machine_.memory_.steps_left = steps_left_;
    machine_.calls_.resize(calls_);
    machine_.operands_.resize(operands_);
    machine_.tasks_.resize(tasks_);
    machine_.chain_.resize(chain_);
    machine_.at_ = at_;
    machine_.jump_ = {};
}

std::vector<Span> Machine::Run::trace() const {
    std::vector<Span> spans(machine_.calls_.begin() + static_cast<ptrdiff_t>(calls_), machine_.calls_.end());
    spans.push_back(machine_.at_);
    return spans;
}

void Machine::leave_frame(const Frame& outer, size_t shadowed) {
    for (; shadowed_.size() > shadowed; shadowed_.pop_back()) {
        slots_[shadowed_.back().first.index] = std::move(shadowed_.back().second);
    }
    frame_ = outer;
}

Cell Machine::value_of(ExprId expr) {
    Cell value = evaluate(expr);
    if (is_jumping()) not_constant("a constant expression cannot jump out of itself");
    return value;
}

uint32_t Machine::chosen_arm(Match match) {
    const uint32_t arm = choose(match);
    if (is_jumping()) not_constant("a constant expression cannot jump out of itself");
    return arm;
}

TypeKind Machine::kind_of(TypeId type) {
    const TypeKind kind = types_.kind(type);
    return kind == TypeKind::Param ? types_.kind(concrete(type)) : kind;
}

uint32_t Machine::array_length(TypeId array) {
    const Type length = types_[concrete(types_[array].length)];
    if (length.kind != TypeKind::Const) already_reported();
    if (length.value > max_object_size) fail(Code::E0805, too_large_message(program_, concrete(array)));
    return static_cast<uint32_t>(length.value);
}

Cell Machine::text(NameId bytes) {
    const std::string_view view = program_.session.names[bytes];
    return Cell::run(memory_.text(bytes, view), 0, view.size());
}

Cell Machine::evaluate(ExprId id) {
    const Expr& expr = nodes()[id];
    const Nested nested(*this, expr.span);
    switch (expr.kind) {
    case ExprKind::Error:
    case ExprKind::Sugar: already_reported();
    case ExprKind::Int: {
        // The prelude writes `0` and `1` for any type of number.
        const Cell number = Cell::integer(expr.as<Int>().value.get());
        return is_float(kind_of(expr.type)) ? convert(queries_, number, TypeKind::I64, kind_of(expr.type)) : number;
    }
    case ExprKind::Float: return Cell::of(CellKind::Float, expr.as<Float>().value.get());
    case ExprKind::String: return text(expr.as<String>().bytes);
    case ExprKind::Variable: return read(variable(expr.as<Variable>().local)->cells[0]);
    case ExprKind::StaticRef:
    case ExprKind::ConstRef:
    case ExprKind::Deref:
    case ExprKind::Field:
    case ExprKind::Index:
    case ExprKind::Subslice: {
        const Place source = place(id);
        return is_jumping() ? Cell{} : load(source);
    }
    case ExprKind::ConstParam: return const_argument(expr.as<ConstParam>().index);
    case ExprKind::FunctionRef: return function_pointer(expr.as<FunctionRef>());
    case ExprKind::Call: return call(expr);
    case ExprKind::CallPointer: not_constant("a function pointer cannot be called at compile time");
    case ExprKind::Construct: return construct(expr);
    case ExprKind::Array: return array(expr.as<Array>());
    case ExprKind::Repeat: return repeat(expr);
    case ExprKind::Unary:
    case ExprKind::Cast: return apply_to_operand(expr);
    case ExprKind::Binary: return binary(id);
    case ExprKind::And: return Cell::boolean(chain(expr.as<And>().operands, false));
    case ExprKind::Or: return Cell::boolean(chain(expr.as<Or>().operands, true));
    case ExprKind::Let: {
        const Let let = expr.as<Let>();
        const Place subject = place(let.value);
        return Cell::boolean(!is_jumping() && matches(let.pattern, subject));
    }
    case ExprKind::Unsize: {
        const ExprId reference = expr.as<Unsize>().value;
        const Cell whole = evaluate(reference);
        return is_jumping() ? Cell{} : elements(dereference(whole), types_[concrete(nodes()[reference].type)].element);
    }
    case ExprKind::Borrow: return place(expr.as<Borrow>().operand, expr.as<Borrow>().is_mut);
    case ExprKind::Assign: return assign(expr);
    case ExprKind::CompoundAssign: return compound_assign(expr);
    case ExprKind::Declare: return declare(expr.as<Declare>());
    case ExprKind::Block: return block(expr.as<Block>());
    case ExprKind::If: return ladder(expr.as<If>());
    case ExprKind::Match: {
        const uint32_t arm = choose(expr.as<Match>());
        return is_jumping() ? Cell{} : evaluate(nodes()[expr.as<Match>().arms][arm].body);
    }
    case ExprKind::Loop: return loop({}, expr.as<Loop>().body, expr.as<Loop>().target);
    case ExprKind::While: return loop(expr.as<While>().condition, expr.as<While>().body, expr.as<While>().target);
    case ExprKind::For: return for_loop(expr);
    case ExprKind::Break: return jump(JumpKind::Break, expr.as<Break>().target, expr.as<Break>().value);
    case ExprKind::Continue: return jump(JumpKind::Continue, expr.as<Continue>().target, {});
    case ExprKind::Return: return jump(JumpKind::Return, {}, expr.as<Return>().value);
    case ExprKind::Try: return propagate(expr.as<Try>());
    case ExprKind::Print: not_constant("nothing can be printed at compile time");
    case ExprKind::Panic: return raise_panic(expr);
    }
    already_reported();
}

Cell Machine::const_argument(uint32_t index) {
    const ListView<TypeId> generics = types_[frame_.generics];
    if (index >= generics.size() || types_.kind(generics[index]) != TypeKind::Const) {
        not_constant("a generic parameter has no value here");
    }
    return Cell::integer(types_[generics[index]].value);
}

Instance Machine::instance_of(FunctionId function, TypeListId generics) {
    const uint32_t known_types = types_.size();
    const Instance instance = program_.resolve({function, types_.substitute(generics, frame_.generics)});
    if (frame_.generics && !frame_.is_prelude) memory_.spend((types_.size() - known_types) * steps_per_new_type);
    if (!instance.function) already_reported();
    return instance;
}

Cell Machine::function_pointer(FunctionRef reference) {
    const Instance instance = instance_of(reference.function, reference.generics);
    return Cell::of(CellKind::Function, uint64_t{instance.generics.index} << 32U | instance.function.index);
}

Cell Machine::construct(const Expr& expr) {
    const auto shape = expr.as<Construct>();
    const uint32_t count = shape.base ? program_.field_count(expr.type, shape.variant) : shape.fields.count;
    const Handle fields = count == 0 ? Handle{} : memory_.allocate(count, false);
    for (const FieldInit field : nodes()[shape.fields]) {
        fields->cells[field.index] = evaluate(field.value);
        if (is_jumping()) return {};
    }
    if (shape.base) {
        const Cell base = evaluate(shape.base);
        if (is_jumping()) return {};
        for (uint32_t at = 0; at < count; ++at) {
            if (fields->cells[at].kind == CellKind::Unset) fields->cells[at] = base.object->at(at);
        }
    }
    return Cell::compound(shape.variant, fields);
}

Cell Machine::array(Array array) {
    const Handle items = memory_.allocate(array.elements.count, true);
    for (uint32_t at = 0; at < items->count && !is_jumping(); ++at)
        items->cells[at] = evaluate(nodes()[array.elements][at]);
    return Cell::compound(0, items);
}

Cell Machine::repeat(const Expr& expr) {
    const uint32_t length = array_length(expr.type);
    return Cell::compound(0, memory_.repeated(evaluate(expr.as<Repeat>().value), length));
}

Cell Machine::apply_to_operand(const Expr& expr) {
    const ExprId operand = expr.is<Cast>() ? expr.as<Cast>().value : expr.as<Unary>().operand;
    Cell value = evaluate(operand);
    if (is_jumping()) return {};
    at_ = expr.span;
    if (expr.is<Cast>()) return cast(std::move(value), concrete(nodes()[operand].type), concrete(expr.type));
    return unary(queries_, expr.as<Unary>().op, kind_of(expr.type), value, frame_.on_overflow);
}

Cell Machine::binary(ExprId id) {
    const size_t base = chain_.size();
    for (; nodes()[id].is<Binary>(); id = nodes()[id].as<Binary>().left) chain_.push_back(id);
    Cell value = evaluate(id);
    while (chain_.size() > base) {
        const Expr& link = nodes()[chain_.back()];
        chain_.pop_back();
        const auto operation = link.as<Binary>();
        const Cell right = is_jumping() ? Cell{} : evaluate(operation.right);
        if (is_jumping()) continue;
        at_ = link.span;
        const TypeId type = nodes()[operation.left].type;
        value = is_comparison(operation.op)
                    ? Cell::boolean(holds(operation.op, concrete(type), value, right))
                    : arithmetic(queries_, operation.op, kind_of(type), value, right, frame_.on_overflow);
    }
    return value;
}

Cell Machine::assign(const Expr& expr) {
    Cell value = evaluate(expr.as<Assign>().value);
    const Place target = is_jumping() ? Place{} : place(expr.as<Assign>().place, true);
    at_ = expr.span;
    if (!is_jumping()) store(target, std::move(value));
    return Cell::unit();
}

Cell Machine::compound_assign(const Expr& expr) {
    const auto update = expr.as<CompoundAssign>();
    const Cell value = evaluate(update.value);
    const Place target = is_jumping() ? Place{} : place(update.place, true);
    if (is_jumping()) return {};
    at_ = expr.span;
    store(target, arithmetic(queries_, update.op, kind_of(nodes()[update.place].type), load(target), value,
                             frame_.on_overflow));
    return Cell::unit();
}

Cell Machine::call(const Expr& expr) {
    const auto site = expr.as<Call>();
    const size_t base = operands_.size();
    for (const ExprId arg : nodes()[site.args]) {
        Cell value = evaluate(arg);
        if (is_jumping()) break;
        operands_.push_back(std::move(value));
    }
    Cell result;
    if (!is_jumping()) {
        at_ = expr.span;
        const Instance callee = instance_of(site.function, site.generics);
        const bool is_intrinsic = program_.functions[callee.function].intrinsic != Intrinsic::None;
        result = is_intrinsic ? intrinsic(expr, callee, base) : enter(callee, base);
    }
    operands_.resize(base);
    return result;
}

Cell Machine::enter(Instance callee, size_t first_arg) {
    const Function& function = program_.functions[callee.function];
    const std::string_view name = program_.session.names[function.name];
    // A `const fn` of the prelude may rely on any other part of it.
    if (function.is_foreign || !(function.is_const || frame_.is_prelude)) {
        not_constant(fmt::format("`{}` is not a `const fn`", name));
    }
    const Body& body = program_.on_demand->body(callee.function);
    if (body.progress != Progress::Done)
        fail(Code::E0602, fmt::format("`{}` is called while it is being checked", name));
    if (body.has_errors || !body.value) already_reported();

    const Frame outer = frame_;
    const size_t shadowed = shadowed_.size();
    // As in Rust, a `const fn` overflows as it would at run time, and a constant's own operators never may.
    const bool wraps = program_.session.options.overflow == OverflowMode::Wrap;
    frame_ = {++frame_count_, &body.tree, callee.generics, program_.is_prelude(function),
              wraps ? OnOverflow::Wrap : OnOverflow::Panic};
    calls_.push_back(at_);
    for (uint32_t at = 0; at < body.params.count; ++at) {
        bind_pattern(nodes()[body.params][at], std::move(operands_[first_arg + at]));
    }
    Cell result = land(JumpKind::Return, {}, evaluate(body.value));
    calls_.pop_back();
    leave_frame(outer, shadowed);
    return result;
}

} // namespace wye::eval
