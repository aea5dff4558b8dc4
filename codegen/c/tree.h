// The C of one function. Lowering fixes the order of evaluation and the temporaries; the printer only lays it out.
#pragma once

#include <deque>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>

#include "sema/model/types.h"
#include "support/names.h"
#include "support/source.h"

namespace wye::codegen {

// A function, a datum or a named constant at file scope. It is emitted only if printed code names it.
using SymbolId = Id<struct SymbolTag>;

__extension__ using WideInt = __int128;

// The integers from `low` to `high`, both included.
struct ValueRange {
    WideInt low = 0;
    WideInt high = 0;

    bool contains(WideInt value) const { return low <= value && value <= high; }
    bool contains(ValueRange other) const { return low <= other.low && other.high <= high; }
};

namespace c {

using ExprId = Id<struct ExprTag>;
using StmtId = Id<struct StmtTag>;
using BlockId = Id<struct BlockTag>;
using VariableId = Id<struct VariableTag>;
using LabelId = Id<struct LabelTag>;
using RangeId = Id<struct RangeTag>;

// What running some code may do, which decides whether it can be moved past other code.
struct Effects {
    enum : uint8_t {
        ReadsLocal = 1,   // a variable that is assigned again, and that no pointer can change
        ReadsMemory = 2,  // anything else that can change
        WritesLocal = 4,  // a variable that no pointer can see
        WritesMemory = 8, // anything else; output and volatile access too
        Panics = 16,
        Jumps = 32,
        Acts = WritesLocal | WritesMemory | Panics | Jumps,
        Unknown = ReadsMemory | WritesMemory | Panics,
    };

    uint8_t bits = 0;
    // Panics with one key print the same text, so their order cannot be seen. 0 is like no other.
    uint32_t panic_key = 0;

    bool has(unsigned mask) const { return (bits & mask) != 0; }
    // Whether the code must run exactly once, even if nothing uses its value.
    bool acts() const { return has(Acts); }
    Effects& operator|=(Effects other);
    // Whether running `later` first could be seen.
    bool must_precede(Effects later) const;
};

// clang-format off
enum class Op : uint8_t {
    Negate, Not, Complement, AddressOf, Deref, Increment, Decrement,
    Mul, Div, Rem, Add, Sub, Shl, Shr, Lt, Le, Gt, Ge, Eq, Ne, BitAnd, BitXor, BitOr, And, Or,
    Assign, Comma,
};
// clang-format on

// As in C; nothing for Assign, to which `=` is added as it is to the others.
std::string_view spelling(Op op);
constexpr bool compares(Op op) { return op >= Op::Lt && op <= Op::Ne; }
constexpr bool works_on_bits(Op op) { return op == Op::Shl || op == Op::Shr || (op >= Op::BitAnd && op <= Op::BitOr); }

enum class ExprKind : uint8_t {
    None,        // the value of a zero-sized type, which has no C
    Text,        // `text`: a literal, or a name from the runtime
    Symbol,      // symbol(); `op` is AddressOf for one that is no place
    Variable,    // variable()
    Unary,       // `op`, `left`. A Deref first casts the pointer to any `text`.
    Binary,      // `left`, `op`, `right`
    Assign,      // `left` = `right`, or `left` `op`= `right`
    Conditional, // `test` ? `left` : `right`
    Cast,        // (`text`)`left`
    Call,        // `left`(`list`)
    Member,      // `left`.`text`; `op` is AddressOf for an array that stands for its address
    Index,       // `left`[`right`]; `op` is Deref if `left` is a pointer, which is cast to any `text`
    Braces,      // {`list`}, or with a type name in `text`, a compound literal
    Designated,  // `text` = `left`, in Braces
    Statements,  // ({ block() `left`; })
    Pair,        // a slice or a `&str`: the pointer `left` and the length `right`. Never printed.
};

// The type that C gives an expression, told by how it stands to the expression's type in Wye. It cannot be named
// outright, because the width of `int` is the target's choice.
enum class CType : uint8_t {
    Exact,    // the same: a place or a cast
    Returned, // the same from a call or a compound literal, though a macro may leave a narrow number promoted
    Promoted, // the same after integer promotion: `int` in place of anything narrower, and of an enum
    Literal,  // whatever its digits give it, which may be a 16-bit `int` for any integer
};

// A Statements counts as this deep, which keeps it from being copied or nested far.
inline constexpr uint8_t statements_depth = 16;

struct Expr {
    ExprKind kind = ExprKind::None;
    Op op = Op::Assign;
    CType c_type = CType::Exact;
    bool is_constant = false;  // an integer, `bool` or `char` that is `value` on every target
    bool is_unrounded = false; // a float literal whose digits need no rounding
    uint8_t depth = 0;         // of its operands; 0 for a leaf
    Effects effects;           // its operands' included
    TypeId type;               // set on the value of each source expression, and wherever a temporary may be needed
    ExprId test;
    ExprId left;
    ExprId right;
    List<ExprId> list;
    uint32_t id = 0;
    RangeId range; // none if nothing is known beyond its type: see value_range.h
    std::string_view text;
    uint64_t value = 0; // sign-extended

    SymbolId symbol() const { return {id}; }
    VariableId variable() const { return {id}; }
    BlockId block() const { return {id}; }
    // Whether it is a member or an element of `left`, and not something that `left` points to.
    bool is_part() const {
        return (kind == ExprKind::Member && op != Op::AddressOf) || (kind == ExprKind::Index && op != Op::Deref);
    }
    bool is_decayed() const { return kind == ExprKind::Member && op == Op::AddressOf; }
    bool is(Op wanted) const { return (kind == ExprKind::Unary || kind == ExprKind::Binary) && op == wanted; }
};

enum class StmtKind : uint8_t {
    Evaluate, // `expr`;
    Declare,  // variable(), with `expr` as its initialiser once the function is tidied
    If,       // `expr`, `body`, `otherwise`
    Switch,   // `expr`, a `body` of Cases
    Case,     // `values`, among which none stands for `default`; `body`
    Loop,     // for (`init`; `expr`; `step`) `body`; `init` declares variable(), if there is one
    Scope,    // `body`
    Label,    // label()
    Goto,     // label(). Tidying makes it a Break or a Continue, or drops it, where C allows.
    Break,
    Continue,
    Return, // `expr`
};

struct Stmt {
    StmtKind kind = StmtKind::Evaluate;
    bool never_returns = false; // of an Evaluate that is a call
    uint32_t offset = 0;        // in the source, for #line
    StmtId next = {};
    ExprId expr = {};
    ExprId init = {};
    ExprId step = {};
    BlockId body = {};
    BlockId otherwise = {};
    List<ExprId> values = {};
    uint32_t id = 0;

    VariableId variable() const { return {id}; }
    LabelId label() const { return {id}; }
};

struct Block {
    StmtId first;
    StmtId last;
    // The Declares of its variables, latest first. They join the other statements when the function is tidied.
    StmtId declared;
    StmtId first_declared;
    Effects effects;
    uint32_t depth = 0;    // of the braces inside it
    bool diverges = false; // its last statement cannot finish: see reachability.h

    bool empty() const { return !first; }
};

struct Variable {
    NameId wanted_name; // none for a temporary
    TypeId type;
    std::string_view spelled_type; // for the few that have no Wye type, or that C spells otherwise
    Effects read;                  // what reading it counts as; nothing if it never changes
    Effects write;
    bool is_parameter = false;
    bool is_counter = false;      // of a `for`, and named nowhere outside it
    bool is_borrowed = false;     // its address is taken
    bool is_wide_counter = false; // see quirks/wide_counters.h
    bool is_only_pointer = false; // nothing else in the function leads to its target
    // What a variable that never changes lies between, or a counter while the body of its loop is lowered. An endless
    // range has only `least`.
    ExprId least;
    ExprId greatest;
    ExprId below;
    ExprId alias; // the value that Tree::substitute_aliases puts in its place
    // Two temporaries or counters whose lives do not overlap can be one. The times count statements as they are
    // lowered.
    uint32_t born = 0;
    uint32_t dies = UINT32_MAX;
    // Filled in by tidying and printing.
    uint32_t reads = 0;
    VariableId merged_into;
    NameId name;
};

struct Label {
    std::string_view wanted_name;
    bool is_target = false;
    // Filled in by tidying and printing.
    uint32_t uses = 0;
    uint32_t point = 0;  // equal for labels that lead to the same code
    uint32_t number = 0; // tells it from others of its name
};

// One expression may be used in several places. No `text` is copied: see keep().
class Tree {
public:
    void clear();

    const Expr& operator[](ExprId id) const { return exprs[id]; }
    ListView<ExprId> operator[](List<ExprId> list) const { return lists_[list]; }
    Stmt& operator[](StmtId id) { return stmts[id]; }
    const Stmt& operator[](StmtId id) const { return stmts[id]; }
    Block& operator[](BlockId id) { return blocks[id]; }
    const Block& operator[](BlockId id) const { return blocks[id]; }
    Variable& operator[](VariableId id) { return variables[id]; }
    const Variable& operator[](VariableId id) const { return variables[id]; }
    Label& operator[](LabelId id) { return labels[id]; }
    const Label& operator[](LabelId id) const { return labels[id]; }

    // A copy of `text` that lasts as long as this function's tree.
    std::string_view keep(std::string_view text);
    List<ExprId> list(std::span<const ExprId> elements) { return lists_.add(elements); }

    // The text is a primary or postfix expression, or one with a leading minus sign.
    ExprId text(std::string_view text, Effects effects = {});
    ExprId constant(std::string_view text, uint64_t value);
    // In decimal, with no suffix: for lengths, indices and other numbers that fit any `int`.
    ExprId number(uint64_t value);
    ExprId boolean(bool value) { return constant(value ? "true" : "false", value ? 1 : 0); }
    ExprId symbol(SymbolId symbol, Effects effects = {});
    // One that is a macro for an integer, `bool` or `char`.
    ExprId named_constant(SymbolId symbol, uint64_t value);
    // One that is a value and no place: a function, or any other macro.
    ExprId symbol_value(SymbolId symbol);
    ExprId variable(VariableId variable);
    ExprId unary(Op op, ExprId operand);
    ExprId binary(Op op, ExprId left, ExprId right);
    ExprId assign(ExprId place, ExprId value, Op op = Op::Assign);
    ExprId conditional(ExprId test, ExprId left, ExprId right);
    ExprId cast(std::string_view type, ExprId operand);
    // None among the arguments is left out. `effects` are those of the call itself.
    ExprId call(ExprId callee, std::span<const ExprId> args, Effects effects);
    ExprId call(std::string_view callee, std::initializer_list<ExprId> args, Effects effects = {});
    // A member of a Deref prints with an arrow.
    ExprId member(ExprId base, std::string_view name);
    // The member `array` of `base`, used as a pointer to its first element.
    ExprId decayed(ExprId base, std::string_view array);
    // An element of an array. One behind a pointer is element().
    ExprId index(ExprId array, ExprId position);
    ExprId element(ExprId pointer, ExprId position);
    ExprId deref(ExprId pointer, Effects effects = {Effects::ReadsMemory});
    // The same place, reached by casting its pointer. One that no pointer leads to directly is left alone.
    ExprId through_cast(ExprId place, std::string_view pointer_type);
    ExprId address_of(ExprId place);
    ExprId braces(std::string_view type, std::span<const ExprId> elements);
    ExprId designated(std::string_view designator, ExprId value);
    ExprId statements(BlockId block, ExprId result);
    ExprId pair(ExprId pointer, ExprId length);

    // These three fold constants. The last two take any number of tests, and group long runs to keep the C shallow.
    ExprId negation(ExprId test);
    ExprId all_of(std::span<const ExprId> tests) { return join(Op::And, tests); }
    ExprId any_of(std::span<const ExprId> tests) { return join(Op::Or, tests); }

    // The expression, or a copy if it has another type already, with this type and so with its range.
    ExprId typed(ExprId expr, TypeId type);
    // Puts each variable's `alias` in its place, in the expressions numbered from `first` up to `end`.
    void substitute_aliases(uint32_t first, uint32_t end);
    bool is_constant(ExprId expr, uint64_t value) const {
        return exprs[expr].is_constant && exprs[expr].value == value;
    }
    bool is_lvalue(ExprId expr) const;
    // Whether two expressions are written alike.
    bool same(ExprId left, ExprId right) const;
    bool mentions(ExprId expr, VariableId variable) const;
    // Whether any part of it may read through a pointer.
    bool looks_through_pointer(ExprId expr) const;
    // Whether a pointer comes from another pointer, and not from `&`, an array or a number.
    bool is_derived_pointer(ExprId pointer) const;
    // Of finding a place, as opposed to reading it.
    Effects address_effects(ExprId place) const;
    Effects write_effects(ExprId place) const;
    // The Variable or Symbol that a place is a part of, or else the Deref or Index that reaches it by a pointer.
    ExprId root_of(ExprId place) const;

    template <class Visit>
    void for_each_operand(ExprId id, Visit&& visit) const {
        // `visit` may add expressions, which moves the table.
        const ExprId left = exprs[id].left;
        const ExprId right = exprs[id].right;
        const List<ExprId> rest = exprs[id].list;
        if (const ExprId test = exprs[id].test) visit(test);
        if (left) visit(left);
        if (right) visit(right);
        for (const ExprId operand : lists_[rest]) visit(operand);
    }
    // Whether `matches` holds for the expression or for an operand at any depth.
    template <class Predicate>
    bool contains(ExprId id, const Predicate& matches) const {
        bool found = matches(exprs[id]);
        for_each_operand(id, [&](ExprId operand) { found = found || contains(operand, matches); });
        return found;
    }

    // Works out the depth, the effects and the C type from the operands.
    [[gnu::always_inline]] ExprId add(const Expr& expr) { return inherit(exprs.add(expr)); }

    Table<ExprId, Expr> exprs;
    Table<StmtId, Stmt> stmts;
    Table<BlockId, Block> blocks;
    Table<VariableId, Variable> variables;
    Table<LabelId, Label> labels;
    Table<RangeId, ValueRange> ranges;

private:
    ExprId inherit(ExprId id);
    CType c_type_of(const Expr& expr) const;
    void note_range(ExprId id);
    ExprId join(Op op, std::span<const ExprId> tests);

    Pool<ExprId> lists_;
    std::deque<std::string> chunks_;
};

} // namespace c
} // namespace wye::codegen
