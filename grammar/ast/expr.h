// Expressions and statements, as written.
#pragma once

#include "grammar/ast/generics.h"
#include "grammar/ast/operators.h"
#include "support/node.h"

namespace wye::ast {

using BlockId = Id<struct BlockTag>;
using LadderId = Id<struct LadderTag>;
using ClosureId = Id<struct ClosureTag>;

struct FieldInit {
    Ident field;
    ExprId value; // for `Point { x }`, a Name with the field's span
};

struct Arm {
    PatId pattern;
    ExprId guard;
    ExprId body;
};

struct Clause {
    ExprId condition;
    ExprId body;
    Span else_keyword; // the `else` or `elseif` before this clause; none for the first
    Span if_keyword;   // with its `const`; for `elseif`, that word
    bool is_const = false;
    bool is_then_form = false;
    bool is_elseif = false;
};

// A whole `if ... else if ... else`, kept flat. An `if` after `else` is one more clause, unless it has a label.
struct Ladder {
    List<Clause> clauses;
    ExprId otherwise;
    Span else_keyword; // the one before `otherwise`
    PatId failure;     // `else (name)`: a BindingPat or a WildcardPat
    NameId label;
};

enum class StmtKind : uint8_t { Let, Expr, Item };

// An empty statement leaves no node.
struct Stmt {
    StmtKind kind = StmtKind::Expr;
    bool has_semicolon = false;
    Span span;
    ExprId value; // the expression, or the initialiser
    PatId pattern;
    TypeExprId type;
    ExprId otherwise; // `let ... else`
    ItemId item;
    List<Attribute> attributes;
};

struct BlockBody {
    List<Stmt> statements;
    ExprId tail; // a last expression with no `;`, block-like or not
    NameId label;
    bool is_unsafe = false;
    bool is_const = false; // `const { ... }`
};

struct ClosureParts {
    Span head;                 // from the first keyword to the closing `|`
    List<GenericParam> binder; // the lifetimes in `for<'a> |x: &'a u8|`
    List<Param> params;
    TypeExprId result;
    ExprId body; // a Block, if there is a result
    bool is_move = false;
    bool is_async = false;
};

enum class ExprKind : uint8_t {
    Error,
    Int,
    WideInt,
    Float,
    Bool,
    Char,
    String,
    Name,
    PathExpr,
    Underscore,
    Paren,
    Tuple,
    Array,
    Repeat,
    StructLiteral,
    Unary,
    Deref,
    Borrow,
    Binary,
    And,
    Or,
    Let,
    Shorthand,
    Assign,
    CompoundAssign,
    Range,
    Cast,
    Try,
    Await,
    Call,
    MethodCall,
    Field,
    Index,
    Macro,
    Matches,
    Closure,
    Async,
    Block,
    If,
    Match,
    Loop,
    While,
    For,
    ForYield,
    Break,
    Continue,
    Return
};

// Stands for an expression whose error has been reported.
struct Error {
    WYE_KIND(ExprKind::Error);
};
struct Int {
    WYE_KIND(ExprKind::Int);
    Bits64 value;
    NameId suffix; // none, or one of Wye's integer types; `b'a'` has the suffix u8
    Radix radix = Radix::Decimal;
    bool is_byte = false;
};
// An integer that takes more than 64 bits.
struct WideInt {
    WYE_KIND(ExprKind::WideInt);
    NameId digits; // in decimal, whatever the radix; the value fits 128 bits
    NameId suffix;
    Radix radix = Radix::Decimal;
};
struct Float {
    WYE_KIND(ExprKind::Float);
    NameId digits; // no underscores, no suffix
    NameId suffix;
};
struct Bool {
    WYE_KIND(ExprKind::Bool);
    bool value = false;
};
struct Char {
    WYE_KIND(ExprKind::Char);
    uint32_t value = 0;
};
struct String {
    WYE_KIND(ExprKind::String);
    NameId bytes;          // escapes decoded
    bool is_bytes = false; // b"..."
    bool is_c = false;     // c"...", without its closing NUL
    NameId marks = {};     // has those that a name in a format string gets
};
// A path of one segment with no generic arguments, `self` included.
struct Name {
    WYE_KIND(ExprKind::Name);
    NameId name;
};
struct PathExpr {
    WYE_KIND(ExprKind::PathExpr);
    PathId path;
};
// `_`, which only the left of an assignment accepts.
struct Underscore {
    WYE_KIND(ExprKind::Underscore);
};
struct Paren {
    WYE_KIND(ExprKind::Paren);
    ExprId inner;
};
struct Tuple {
    WYE_KIND(ExprKind::Tuple);
    List<ExprId> elements;
};
struct Array {
    WYE_KIND(ExprKind::Array);
    List<ExprId> elements;
};
struct Repeat {
    WYE_KIND(ExprKind::Repeat);
    ExprId value;
    ExprId count;
};
struct StructLiteral {
    WYE_KIND(ExprKind::StructLiteral);
    PathId path;
    List<FieldInit> fields;
    ExprId base; // an open Range with no ends for a bare `..`
};
struct Unary {
    WYE_KIND(ExprKind::Unary);
    UnaryOp op = UnaryOp::Not;
    ExprId operand;
};
struct Deref {
    WYE_KIND(ExprKind::Deref);
    ExprId operand;
};
struct Borrow {
    WYE_KIND(ExprKind::Borrow);
    ExprId operand;
    bool is_mut = false;
    bool is_raw = false; // `&raw const`, `&raw mut`
};
// `a + b + c` nests to the left, maybe far deeper than the nesting limit, so do not recurse into `left`.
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
struct Or {
    WYE_KIND(ExprKind::Or);
    List<ExprId> operands;
};
// A `let` operand. It and Shorthand occur only in conditions, under And, Or and Paren.
struct Let {
    WYE_KIND(ExprKind::Let);
    PatId pattern;
    ExprId value;
};
// `value?` or `binding = value?` as a whole operand.
struct Shorthand {
    WYE_KIND(ExprKind::Shorthand);
    ExprId value;  // without the `?`
    PatId binding; // none, a BindingPat or a WildcardPat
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
struct Range {
    WYE_KIND(ExprKind::Range);
    ExprId low;
    ExprId high;
    bool is_inclusive = false;
};
struct Cast {
    WYE_KIND(ExprKind::Cast);
    ExprId value;
    TypeExprId type;
};
struct Try {
    WYE_KIND(ExprKind::Try);
    ExprId value;
};
struct Await {
    WYE_KIND(ExprKind::Await);
    ExprId value;
};
struct Call {
    WYE_KIND(ExprKind::Call);
    ExprId callee;
    List<ExprId> args;
};
struct MethodCall {
    WYE_KIND(ExprKind::MethodCall);
    ExprId receiver;
    PathId method; // one segment
    List<ExprId> args;
};
struct Field {
    WYE_KIND(ExprKind::Field);
    ExprId base;
    Ident field; // a tuple index is named by its digits
};
struct Index {
    WYE_KIND(ExprKind::Index);
    ExprId base;
    ExprId index;
};
// A macro that the checker implements. A named argument is an Assign.
struct Macro {
    WYE_KIND(ExprKind::Macro);
    NameId name;
    List<ExprId> args;
};
struct Matches {
    WYE_KIND(ExprKind::Matches);
    ExprId value;
    PatId pattern;
    ExprId guard;
};
struct Closure {
    WYE_KIND(ExprKind::Closure);
    ClosureId parts;
};
// `async { ... }`
struct Async {
    WYE_KIND(ExprKind::Async);
    ExprId body;
    bool is_move = false;
};
struct Block {
    WYE_KIND(ExprKind::Block);
    BlockId block;
};
struct If {
    WYE_KIND(ExprKind::If);
    LadderId ladder;
};
struct Match {
    WYE_KIND(ExprKind::Match);
    ExprId scrutinee;
    List<Arm> arms;
};
struct Loop {
    WYE_KIND(ExprKind::Loop);
    NameId label;
    ExprId body;
};
struct While {
    WYE_KIND(ExprKind::While);
    NameId label;
    ExprId condition;
    ExprId body;
};
struct For {
    WYE_KIND(ExprKind::For);
    NameId label;
    PatId pattern;
    ExprId source;
    ExprId body;
};
struct ForYield {
    WYE_KIND(ExprKind::ForYield);
    PatId pattern;
    ExprId source;
    ExprId value;
};
struct Break {
    WYE_KIND(ExprKind::Break);
    Ident label;
    ExprId value;
};
struct Continue {
    WYE_KIND(ExprKind::Continue);
    Ident label;
};
struct Return {
    WYE_KIND(ExprKind::Return);
    ExprId value;
};

using Expr = Node<ExprKind, 16>;
static_assert(sizeof(Expr) == 28);

} // namespace wye::ast
