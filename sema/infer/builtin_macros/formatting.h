// Ties a format string to its arguments, and checks that each can be printed as asked.
#pragma once

#include "sema/infer/context.h"

namespace wye::infer {

// Appends the pieces and arguments of a format string that stands at `first` among the macro's arguments.
void check_format_args(Context& cx, const ast::Macro& syntax, uint32_t first, std::vector<tree::FormatPiece>& pieces,
                       std::vector<ExprId>& args);
// The same for `panic!`, `assert!` and `unreachable!`, whose lone argument is the message itself before edition 2021.
void check_panic_message(Context& cx, const ast::Macro& syntax, uint32_t first, Span call,
                         std::vector<tree::FormatPiece>& pieces, std::vector<ExprId>& args);
void add_format_text(Context& cx, std::vector<tree::FormatPiece>& pieces, std::string_view more);
tree::FormatId add_format(Context& cx, std::span<const tree::FormatPiece> pieces, std::span<const ExprId> args);
// Once the types are final.
void validate_format(Context& cx, tree::FormatId id);

} // namespace wye::infer
