// The operations that the runtime backs, as C. Lowering has already put their operands in order:
//
// - Operands may have effects, but can run in any order. Use each exactly once, or pass it through
//   Builder::reusable or Builder::discard first. Each has its `type` set.
// - An operand of Empty type is none. A Fat is reusable, and so is an aggregate, which is also addressable.
// - Statements may be emitted. The result needs its effects, but not its `type`.
#pragma once

#include "codegen/c/builder.h"

namespace wye::codegen {

// The `wye_at` that a panic at `span` reports: Builder::caller_location if there is one. None unless --panic=location.
c::ExprId location_argument(Builder& builder, Span span);

// An integer, `bool` or `char`. Negative values are sign-extended.
c::ExprId integer_literal(Builder& builder, TypeKind kind, uint64_t value, Radix radix = Radix::Decimal,
                          bool is_byte = false);
// `digits` are as the source has them, or empty.
c::ExprId float_literal(Builder& builder, TypeKind kind, double value, std::string_view digits = {});
// The integer with the same bits.
c::ExprId float_bits_literal(Builder& builder, TypeKind kind, double value);
// A `const char *` to these bytes, whatever their number.
c::ExprId string_literal(Builder& builder, std::string_view bytes);

c::ExprId unary_operation(Builder& builder, UnaryOp op, c::ExprId operand, TypeId type, Span span);
// Not a comparison. `type` is the left operand's.
c::ExprId binary_operation(Builder& builder, BinaryOp op, c::ExprId left, c::ExprId right, TypeId type, Span span);
// Of two values of any comparable `type`.
c::ExprId comparison(Builder& builder, BinaryOp op, c::ExprId left, c::ExprId right, TypeId type);
// `as` between numbers, `bool`, `char`, fieldless enums and thin pointers.
c::ExprId conversion(Builder& builder, c::ExprId value, TypeId from, TypeId to);

// Gives `index`, having checked it. `length` is reusable.
c::ExprId checked_index(Builder& builder, c::ExprId index, c::ExprId length, Span span);
// Emits the check for `[low..high]` or `[low..=high]`. All are reusable; `text` is none unless a `str` is sliced.
void check_range(Builder& builder, c::ExprId text, c::ExprId low, c::ExprId high, c::ExprId length, bool is_inclusive,
                 Span span);

// `generics` and `result` have no parameters left. A result that is a C struct must be reusable, or a Pair.
// Not asked for Dispatch or Default. For Min, Max and Bits there are no arguments.
c::ExprId intrinsic_call(Builder& builder, Intrinsic intrinsic, TypeListId generics, std::span<const c::ExprId> args,
                         TypeId result, Span span);

// `args` are reusable, with one exception: a scalar that only the first piece of a Print uses.
// `arg_types` are their types, which an Empty one cannot carry.
void emit_print(Builder& builder, ListView<tree::FormatPiece> pieces, std::span<const c::ExprId> args,
                std::span<const TypeId> arg_types, bool to_stderr);
// These two call Builder::diverge.
void emit_panic(Builder& builder, ListView<tree::FormatPiece> pieces, std::span<const c::ExprId> args,
                std::span<const TypeId> arg_types, Span span);
void emit_panic(Builder& builder, std::string_view message, Span span);

// Emits the body of C's `int main(void)` for --tests. Unit::function gives each test's symbol.
void emit_test_main(Builder& builder);
// Emits what ends a program whose `main` gave `Err(error)`: the message, and status 1.
void emit_main_failure(Builder& builder, c::ExprId error, TypeId type);
// Emits what ends C's `main` when the program's has returned.
void emit_main_success(Builder& builder);

// The C file's text up to its types, for a file whose other text is `code`.
std::string preamble(Unit& unit, const std::string& code);

} // namespace wye::codegen
