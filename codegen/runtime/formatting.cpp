// `print!` and `panic!`.
#include <utf8proc.h>

#include "codegen/runtime/value_writer.h"

namespace wye::codegen {
namespace {

using tree::FormatCount;
using tree::FormatPiece;
using tree::FormatStyle;

std::string count_text(FormatCount count) {
    return count.kind == FormatCount::Kind::Argument ? "$" : std::to_string(count.value);
}

// The options as runtime-c/format.h reads them; empty if there are none.
std::string spec_text(const FormatPiece& piece) {
    std::string spec;
    if (piece.fill != ' ') {
        utf8proc_uint8_t bytes[4];
        spec.assign(bytes, bytes + utf8proc_encode_char(static_cast<utf8proc_int32_t>(piece.fill), bytes));
    }
    if (piece.align != tree::Align::Default) spec += " <^>"[static_cast<size_t>(piece.align)];
    if (piece.plus) spec += '+';
    if (piece.alternate) spec += '#';
    if (piece.zero_pad) spec += '0';
    if (piece.width.kind == FormatCount::Kind::Argument || piece.width.value != 0) spec += count_text(piece.width);
    if (piece.precision.kind != FormatCount::Kind::None) spec += '.' + count_text(piece.precision);
    if (piece.debug_hex != 0) spec += static_cast<char>(piece.debug_hex);
    if (piece.style > FormatStyle::Debug) spec += "   xXboeE"[static_cast<size_t>(piece.style)];
    return piece.style == FormatStyle::Debug && !spec.empty() ? spec + '?' : spec;
}

void set_count(Builder& builder, std::string_view variable, FormatCount count, std::span<const c::ExprId> args,
               std::span<const TypeId> arg_types) {
    if (count.kind != FormatCount::Kind::Argument) return;
    const Span span{builder.offset, builder.offset};
    const c::ExprId value = seen_through_references(builder, {args[count.value], arg_types[count.value]}).value;
    builder.assign(builder.c.text(variable, {c::Effects::ReadsMemory}),
                   builder.c.call("wye_format_count", {value, location_argument(builder, span)}, {c::Effects::Panics}));
}

void write_pieces(Builder& builder, ListView<FormatPiece> pieces, std::span<const c::ExprId> args,
                  std::span<const TypeId> arg_types) {
    ValueWriter writer(builder);
    for (const FormatPiece piece : pieces) {
        if (piece.style == FormatStyle::Text) {
            writer.text(builder.program.session.names[piece.text]);
            continue;
        }
        Operand operand{args[piece.argument], arg_types[piece.argument]};
        const std::string spec = spec_text(piece);
        if (operand.value && spec.find('$') != std::string::npos) operand.value = builder.reusable(operand.value);
        set_count(builder, "wye_width", piece.width, args, arg_types);
        set_count(builder, "wye_precision", piece.precision, args, arg_types);
        writer.value(operand, piece.style == FormatStyle::Debug,
                     spec.empty() ? c::ExprId{} : string_literal(builder, spec));
    }
    writer.flush();
}

void emit_abort(Builder& builder) {
    builder.discard(builder.c.call("wye_abort", {}, {c::Effects::Unknown}));
    builder.diverge();
}

} // namespace

void emit_print(Builder& builder, ListView<FormatPiece> pieces, std::span<const c::ExprId> args,
                std::span<const TypeId> arg_types, bool to_stderr) {
    if (!to_stderr) return write_pieces(builder, pieces, args, arg_types);
    // An argument may itself print.
    std::vector<c::ExprId> values;
    for (const c::ExprId arg : args) values.push_back(arg ? builder.reusable(arg) : arg);
    ValueWriter(builder).call("wye_use_stderr", {builder.c.boolean(true)});
    write_pieces(builder, pieces, values, arg_types);
    ValueWriter(builder).call("wye_use_stderr", {builder.c.boolean(false)});
}

void emit_panic(Builder& builder, std::string_view message, Span span) {
    if (builder.unit.options.panic == PanicMode::Trap) return emit_abort(builder);
    builder.discard(builder.c.call("wye_panic", {string_literal(builder, message), location_argument(builder, span)},
                                   {c::Effects::Unknown}));
    builder.diverge();
}

void emit_panic(Builder& builder, ListView<FormatPiece> pieces, std::span<const c::ExprId> args,
                std::span<const TypeId> arg_types, Span span) {
    if (builder.unit.options.panic == PanicMode::Trap) return emit_abort(builder);
    if (args.empty()) {
        std::string message;
        for (const FormatPiece piece : pieces) message += builder.program.session.names[piece.text];
        if (message.find('\0') == std::string::npos) return emit_panic(builder, message, span);
    }
    ValueWriter(builder).call("wye_begin_panic", {location_argument(builder, span)});
    write_pieces(builder, pieces, args, arg_types);
    emit_abort(builder);
}

} // namespace wye::codegen
