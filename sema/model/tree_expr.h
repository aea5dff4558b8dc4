// Expressions of the typed tree. Names are resolved, and every coercion, borrow and dereference is a node.
// An expression of type `!` may stand where any type is expected. Types may mention the body's generic parameters.
#pragma once

#include "grammar/ast/operators.h"
#include "sema/model/ids.h"
#include "support/names.h"
#include "support/node.h"

namespace wye::tree {

struct FieldInit {
    uint32_t index = 0;
    ExprId value;
};

struct Arm {
    PatId pattern;
    ExprId guard;
    ExprId body;
};

struct Clause {
    ExprId condition;
    ExprId body;
    bool is_const = false; // the condition must be decided at compile time
};

enum class ExprKind : uint8_t {
    Error,
    Sugar,
    Int,
    Float,
    String,
    Variable,
    StaticRef,
    ConstRef,
    ConstParam,
    FunctionRef,
    Call,
    CallPointer,
    Construct,
    Array,
    Repeat,
    Unary,
    Binary,
    And,
    Or,
    Let,
    Cast,
    Unsize,
    Borrow,
    Deref,
    Field,
    Index,
    Subslice,
    Assign,
    CompoundAssign,
    Declare,
    Block,
    If,
    Match,
    Loop,
    While,
    For,
    Break,
    Continue,
    Return,
    Try,
    Print,
    Panic
};

// Already reported. Only a body with `has_errors` holds one.
struct Error {
    WYE_KIND(ExprKind::Error);
};

enum class SugarForm : uint8_t {
    Shorthand,  // `name = operand?`: a Let with the type's success `pattern`
    Truthy,     // `operand` is a condition that is not `bool`, under Luau's rules
    ResultElse, // an If's `else (name) operand`: `pattern` takes what the last clause's Let or Shorthand did not
};
// Every form of sugar is this one kind, so that a new form changes no `switch` after desugar/, which removes them all.
// `for_each_child` must list any child that is added here.
struct Sugar {
    WYE_KIND(ExprKind::Sugar);
    SugarForm form = SugarForm::Shorthand;
    ExprId operand;
    PatId pattern;
};

// An integer, `bool` or `char`. A negated literal is one Int, sign-extended to 64 bits.
struct Int {
    WYE_KIND(ExprKind::Int);
    Bits64 value;
    Radix radix = Radix::Decimal; // as written
    bool is_byte = false;         // written b'x'
};
struct Float {
    WYE_KIND(ExprKind::Float);
    Bits64 value;  // the bits of a double; an f32 is rounded to f32 first
    NameId digits; // as written, without a sign
};
// A `&str`, or a `&[u8; N]`.
struct String {
    WYE_KIND(ExprKind::String);
    NameId bytes;
};
// A place.
struct Variable {
    WYE_KIND(ExprKind::Variable);
    LocalId local;
};
// A place.
struct StaticRef {
    WYE_KIND(ExprKind::StaticRef);
    StaticId id;
};
struct ConstRef {
    WYE_KIND(ExprKind::ConstRef);
    ConstId id;
    TypeListId generics;
};
struct ConstParam {
    WYE_KIND(ExprKind::ConstParam);
    uint32_t index = 0; // into the instance's generic arguments
};
// A function as a value, of `fn` pointer type.
struct FunctionRef {
    WYE_KIND(ExprKind::FunctionRef);
    FunctionId function;
    TypeListId generics;
};
// Methods too: the receiver is the first argument, borrowed or dereferenced as needed.
struct Call {
    WYE_KIND(ExprKind::Call);
    FunctionId function;
    TypeListId generics; // the impl's, then the function's own
    List<ExprId> args;
};
struct CallPointer {
    WYE_KIND(ExprKind::CallPointer);
    ExprId callee;
    List<ExprId> args;
};
// A tuple, a struct or an enum variant; `()` too.
struct Construct {
    WYE_KIND(ExprKind::Construct);
    uint32_t variant = 0;
    List<FieldInit> fields; // in evaluation order
    ExprId base;            // gives the other fields, and runs last
};
struct Array {
    WYE_KIND(ExprKind::Array);
    List<ExprId> elements;
};
// The length is the type's.
struct Repeat {
    WYE_KIND(ExprKind::Repeat);
    ExprId value;
};
struct Unary {
    WYE_KIND(ExprKind::Unary);
    UnaryOp op = UnaryOp::Not;
    ExprId operand;
};
// Both operands have one type, but for shifts. Arithmetic sees only numbers, and `bool` for `& | ^`.
// A comparison takes any comparable sized type, and compares what references point to.
// Chains lean left, and may be far deeper than the nesting limit.
struct Binary {
    WYE_KIND(ExprKind::Binary);
    BinaryOp op = BinaryOp::Add;
    ExprId left;
    ExprId right;
};
// Two or more operands.
struct And {
    WYE_KIND(ExprKind::And);
    List<ExprId> operands;
};
// A name that every side binds is one local.
struct Or {
    WYE_KIND(ExprKind::Or);
    List<ExprId> operands;
};
// Only as a condition or guard, or under its And and Or. `value` is matched in place when it is a place.
struct Let {
    WYE_KIND(ExprKind::Let);
    PatId pattern;
    ExprId value;
};
// `as`, or a coercion that keeps the address: `&mut T` to `&T`, a reference to a pointer, `*mut` to `*const`.
struct Cast {
    WYE_KIND(ExprKind::Cast);
    ExprId value;
};
// A reference to an array, as a reference to a slice that is no more mutable.
struct Unsize {
    WYE_KIND(ExprKind::Unsize);
    ExprId value;
};
// The result is a reference or, for `&raw`, a pointer. An operand that is no place goes in a temporary, whose
// scope is in Body::temporaries.
struct Borrow {
    WYE_KIND(ExprKind::Borrow);
    ExprId operand;
    bool is_mut = false;
    bool is_promoted = false; // the operand is constant, and lives for ever
    bool is_implicit = false; // made for a method call or a coercion
};
// A place. The operand is a reference or a pointer.
struct Deref {
    WYE_KIND(ExprKind::Deref);
    ExprId operand;
};
// Of a struct or tuple. A place if `base` is one.
struct Field {
    WYE_KIND(ExprKind::Field);
    ExprId base;
    uint32_t index = 0;
};
// Of an array or slice, never of a reference to one. A place if `base` is one.
struct Index {
    WYE_KIND(ExprKind::Index);
    ExprId base;
    ExprId index;
};
// `base[low..high]` of an array, slice or `str`: an unsized place. Either end may be missing.
struct Subslice {
    WYE_KIND(ExprKind::Subslice);
    ExprId base;
    ExprId low;
    ExprId high;
    bool is_inclusive = false;
};
struct Assign {
    WYE_KIND(ExprKind::Assign);
    ExprId place;
    ExprId value;
};
struct CompoundAssign {
    WYE_KIND(ExprKind::CompoundAssign);
    BinaryOp op = BinaryOp::Add;
    ExprId place;
    ExprId value;
};
// A `let` statement; only directly in a Block. `value` is matched in place when it is a place.
struct Declare {
    WYE_KIND(ExprKind::Declare);
    PatId pattern;
    ExprId value; // none for late initialisation
    ExprId otherwise;
};
struct Block {
    WYE_KIND(ExprKind::Block);
    List<ExprId> statements; // their values are dropped
    ExprId tail;
    TargetId target; // if labelled
};
struct If {
    WYE_KIND(ExprKind::If);
    List<Clause> clauses;
    ExprId otherwise;
};
// The scrutinee is matched in place when it is a place.
struct Match {
    WYE_KIND(ExprKind::Match);
    ExprId scrutinee;
    List<Arm> arms;
    bool is_synthetic = false; // from `matches!` or desugaring: draws no warnings
    bool is_const = false;     // the arm must be chosen at compile time
};
struct Loop {
    WYE_KIND(ExprKind::Loop);
    ExprId body;
    TargetId target;
};
struct While {
    WYE_KIND(ExprKind::While);
    ExprId condition;
    ExprId body;
    TargetId target;
    bool is_for = false; // made from a `for`: the condition is `let Some(pattern) = items.next()`
};
// A loop over a range or a run of elements. Any other `for` is a While that calls `next`.
struct For {
    WYE_KIND(ExprKind::For);
    ForId loop;
};
struct Break {
    WYE_KIND(ExprKind::Break);
    TargetId target;
    ExprId value;
};
struct Continue {
    WYE_KIND(ExprKind::Continue);
    TargetId target;
};
struct Return {
    WYE_KIND(ExprKind::Return);
    ExprId value;
};
// Unwraps an Option or a Result, or returns its `None` or its error, unconverted.
struct Try {
    WYE_KIND(ExprKind::Try);
    ExprId value;
};
struct Print {
    WYE_KIND(ExprKind::Print);
    FormatId format; // `println!` ends in a newline piece
    bool to_stderr = false;
};
// Assertions are an If around a Panic.
struct Panic {
    WYE_KIND(ExprKind::Panic);
    FormatId format;
};

struct Expr : Node<ExprKind, 16> {
    TypeId type;

    bool is_sugar(SugarForm form) const { return is<Sugar>() && as<Sugar>().form == form; }
};
static_assert(sizeof(Expr) == 32);

} // namespace wye::tree
