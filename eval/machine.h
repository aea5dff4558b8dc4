// An interpreter of the typed tree. What cannot go on throws a Failure; `break`, `continue` and `return` set a Jump.
#pragma once

#include <optional>

#include "eval/arithmetic.h"
#include "eval/failure.h"
#include "sema/model/limits.h"

namespace wye::eval {

// Gives the frozen variable that holds a finished constant or static.
class Globals {
public:
    virtual ~Globals() = default;

    virtual Handle storage(ConstId constant, TypeListId generics) = 0;
    virtual Handle storage(StaticId variable) = 0;
    virtual uint64_t size_of(TypeId type) = 0;
    virtual uint64_t alignment_of(TypeId type) = 0;
};

class Machine {
    struct Frame {
        uint64_t number = 0;
        const tree::Tree* tree = nullptr;
        TypeListId generics;
        bool is_prelude = false;
        OnOverflow on_overflow = OnOverflow::Panic;
    };

public:
    Machine(Program& program, Memory& memory, Globals& globals);

    // One evaluation, with variables and a budget of its own. They nest, as constants refer to constants.
    class Run {
    public:
        Run(Machine& machine, const tree::Tree& tree, TypeListId generics, uint64_t steps, bool may_ask_target);
        Run(const Run&) = delete;
        Run& operator=(const Run&) = delete;
        ~Run();

        // After a Failure: the open calls, outermost first, and then the place that failed.
        std::vector<Span> trace() const;
        // Its result is used, so the C must assert what it has asked of the target.
        void keep() const { machine_.program_.session.target_use.facts |= machine_.queries_.used; }

    private:
        Machine& machine_;
        Frame frame_;
        TargetQueries queries_;
        uint64_t steps_left_;
        size_t calls_;
        size_t operands_;
        size_t tasks_;
        size_t chain_;
        size_t shadowed_;
        Span at_;
    };

    // Each needs an open Run.
    Cell value_of(tree::ExprId expr);
    uint32_t chosen_arm(tree::Match match);
    // The value that this Run bound to a local, only the first time that it is asked for.
    std::optional<Cell> take(tree::LocalId local);
    Cell default_value(TypeId type);
    Cell intrinsic_constant(Intrinsic intrinsic, TypeListId generics);
    Cell text(NameId bytes);
    std::string bytes_of(const Place& run);
    // The cell itself, whose parts are shared with the place.
    Cell peek(const Place& pointer);
    TargetQueries& queries() { return queries_; }
    void point_at(Span span) { at_ = span; }

private:
    enum class JumpKind : uint8_t { None, Break, Continue, Return };
    struct Jump {
        JumpKind kind = JumpKind::None;
        tree::TargetId target;
        Cell value;
    };
    // A local belongs to the frame that last bound it. Returning puts back what that frame shadowed.
    struct Slot {
        uint64_t frame = 0;
        Handle variable;
    };
    struct Task {
        tree::PatId pattern;
        Place place;
    };
    // What a `for` runs over: `first` is a number or a Run.
    struct Sequence {
        Cell first;
        TypeKind type = TypeKind::Usize;
        uint64_t count = 0;
    };
    class Nested;

    // machine.cpp
    Cell evaluate(tree::ExprId id);
    Cell const_argument(uint32_t index);
    Instance instance_of(FunctionId function, TypeListId generics);
    Cell function_pointer(tree::FunctionRef reference);
    Cell construct(const tree::Expr& expr);
    Cell array(tree::Array array);
    Cell repeat(const tree::Expr& expr);
    Cell apply_to_operand(const tree::Expr& expr);
    Cell binary(tree::ExprId id);
    Cell assign(const tree::Expr& expr);
    Cell compound_assign(const tree::Expr& expr);
    Cell call(const tree::Expr& expr);
    Cell enter(Instance callee, size_t first_arg);
    void leave_frame(const Frame& outer, size_t shadowed);
    uint32_t array_length(TypeId array);
    const tree::Tree& nodes() const { return *frame_.tree; }
    TypeId concrete(TypeId type) { return types_.substitute(type, frame_.generics); }
    TypeKind kind_of(TypeId type);
    bool is_jumping() const { return jump_.kind != JumpKind::None; }

    // control.cpp
    bool test(tree::ExprId condition);
    bool chain(List<tree::ExprId> operands, bool stop_at);
    Cell declare(tree::Declare declare);
    Cell block(tree::Block block);
    Cell ladder(tree::If ladder);
    Cell loop(tree::ExprId condition, tree::ExprId body, tree::TargetId target);
    Cell for_loop(const tree::Expr& expr);
    Sequence sequence(const tree::ForLoop& loop);
    Cell item(const tree::ForLoop& loop, const Sequence& items, uint64_t position);
    bool ends_loop(tree::TargetId target);
    Cell jump(JumpKind kind, tree::TargetId target, tree::ExprId value);
    Cell land(JumpKind kind, tree::TargetId target, Cell otherwise);
    Cell propagate(tree::Try attempt);
    uint32_t choose(tree::Match match);

    // places.cpp
    Place place(tree::ExprId id, bool is_mut = false);
    Place index(const tree::Expr& expr, bool is_mut);
    Place subslice(const tree::Expr& expr, bool is_mut);
    Place dereference(Cell pointer);
    Place temporary(Cell value) { return Cell::pointer(memory_.variable(std::move(value)), 0); }
    Handle parts(const Place& compound, uint32_t variant);
    Place elements(const Place& sequence, TypeId type);
    Place element(const Place& run, uint64_t index);
    Cell read(const Cell& stored);
    Cell load(const Place& place);
    void store(const Place& place, Cell value);
    Handle& variable(tree::LocalId local);
    void bind(tree::LocalId local, Cell value);

    // patterns.cpp
    bool is_plain_name(tree::PatId pattern) const;
    void bind_pattern(tree::PatId pattern, Cell value);
    bool matches(tree::PatId pattern, const Place& subject, tree::ExprId guard = {});
    bool finish_tasks(size_t base, tree::ExprId guard);
    bool try_alternatives(tree::OrPat choice, const Place& subject, size_t base, tree::ExprId guard);
    bool open(const tree::Pat& pattern, const Place& subject);
    bool open_slice(const tree::Pat& pattern, const Place& subject);
    std::partial_ordering compare_with(const tree::Pat& pattern, const Place& subject, tree::ExprId constant);

    // builtins.cpp
    Cell cast(Cell value, TypeId from, TypeId to);
    Cell cast_pointer(Cell pointer, TypeId from, TypeId to);
    bool holds(BinaryOp op, TypeId type, const Cell& left, const Cell& right);
    std::partial_ordering compare(TypeId type, const Cell& left, const Cell& right);
    std::partial_ordering compare_places(TypeId type, const Place& left, const Place& right);
    Cell intrinsic(const tree::Expr& expr, Instance callee, size_t first_arg);
    Cell offset(const Cell& pointer, uint64_t count);
    uint64_t size_of_value(const Cell& reference, TypeId type);
    Cell raise_panic(const tree::Expr& expr);
    std::string display(TypeId type, const Cell& value);

    Program& program_;
    Types& types_;
    Memory& memory_;
    Globals& globals_;

    Frame frame_;
    TargetQueries queries_;
    uint64_t frame_count_ = 0;
    uint32_t depth_ = 0;
    Span at_;
    Jump jump_;
    std::vector<Slot> slots_;
    std::vector<std::pair<tree::LocalId, Slot>> shadowed_;
    std::vector<Span> calls_;
    std::vector<Cell> operands_;
    std::vector<Task> tasks_;
    std::vector<tree::ExprId> chain_;
};

// One step, one level further in.
class Machine::Nested {
public:
    Nested(Machine& machine, Span span) : depth_(machine.depth_) {
        machine.at_ = span;
        machine.memory_.spend(1);
        if (depth_ == max_depth) fail(Code::E0802, "compile-time evaluation recurses too deeply");
        ++depth_;
    }
    ~Nested() { --depth_; }

private:
    uint32_t& depth_;
};

} // namespace wye::eval
