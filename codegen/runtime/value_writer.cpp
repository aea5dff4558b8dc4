#include "codegen/runtime/value_writer.h"

#include <fmt/core.h>

namespace wye::codegen {
namespace {

constexpr c::Effects output{c::Effects::ReadsLocal | c::Effects::ReadsMemory | c::Effects::WritesMemory};

} // namespace

void ValueWriter::flush() {
    if (pending_.empty()) return;
    const c::ExprId literal = string_literal(builder_, pending_);
    builder_.discard(
        pending_.find('\0') == std::string::npos
            ? c_.call("wye_print", {literal}, output)
            : c_.call("wye_write", {literal, integer_literal(builder_, TypeKind::Usize, pending_.size())}, output));
    pending_.clear();
}

void ValueWriter::call(std::string_view function, std::initializer_list<c::ExprId> args) {
    flush();
    builder_.discard(c_.call(function, args, output));
}

void ValueWriter::value(Operand operand, bool is_debug, c::ExprId spec) {
    operand = seen_through_references(builder_, operand);
    const TypeKind kind = builder_.program.types.kind(operand.type);
    if (kind == TypeKind::Never) return;
    if (operand.type == str_ref_type) return string(operand, is_debug, spec);
    if (operand.type == unit_type) {
        return spec ? call("wye_format_str", {string_literal(builder_, "()"), c_.number(2), spec}) : text("()");
    }
    if (builder_.types.repr(operand.type) == Repr::Scalar || kind == TypeKind::Pointer)
        return scalar(operand, is_debug, spec);
    call_helper(operand, spec);
}

void ValueWriter::string(Operand operand, bool is_debug, c::ExprId spec) {
    const c::ExprId data = builder_.data(operand.value, operand.type);
    const c::ExprId length = builder_.length(operand.value, operand.type);
    if (is_debug) return call("wye_debug_str", {data, length});
    call(spec ? "wye_format_str" : "wye_write", {data, length, spec});
}

void ValueWriter::scalar(Operand operand, bool is_debug, c::ExprId spec) {
    const TypeKind kind = builder_.program.types.kind(operand.type);
    const bool is_address = kind == TypeKind::Pointer || kind == TypeKind::Fn;
    if (is_debug && kind == TypeKind::Char) return call("wye_debug_char", {operand.value});
    if (is_debug && !spec && (is_float(kind) || is_address)) spec = string_literal(builder_, "?");
    if (!is_address) return call(runtime_name(builder_, spec ? "format" : "print", kind), {operand.value, spec});
    const bool is_fat = builder_.types.repr(operand.type) == Repr::Fat;
    call("wye_format_pointer",
         {c_.cast("size_t", is_fat ? builder_.data(operand.value, operand.type) : operand.value), spec});
}

void ValueWriter::call_helper(Operand operand, c::ExprId spec) {
    const auto define = [type = operand.type, has_spec = static_cast<bool>(spec)](Builder& inner) {
        ValueWriter(inner).define_helper(type, has_spec);
    };
    std::vector<c::ExprId> args;
    append_arguments(builder_, operand, args);
    args.push_back(spec);
    flush();
    builder_.discard(
        c_.call(c_.symbol(builder_.unit.helper(spec ? "format" : "print", operand.type, define)), args, output));
}

void ValueWriter::define_helper(TypeId type, bool has_spec) {
    builder_.result = unit_type;
    const Operand operand = receive_parameter(builder_, "value", type);
    const c::ExprId spec =
        has_spec ? builder_.parameter("spec", builder_.types.data_pointer(str_ref_type)) : c::ExprId{};
    if (builder_.types.repr(type) == Repr::Fat) {
        elements(operand, spec);
    } else {
        emit_variant_switch(builder_, operand, [&](uint32_t variant) {
            fields(operand, variant, spec);
            flush();
        });
    }
    flush();
}

void ValueWriter::elements(Operand slice, c::ExprId spec) {
    const c::ExprId length = builder_.length(slice.value, slice.type);
    if (spec) {
        builder_.emit_if(c_.binary(c::Op::Eq, length, c_.number(0)), block([&] {
                             text("[]");
                             flush();
                             builder_.emit_return({});
                         }));
    }
    open("[", "", spec);
    flush();
    emit_counting_loop(builder_, {&length, 1}, [&](c::ExprId position) {
        builder_.emit_if(c_.binary(c::Op::Gt, position, c_.number(0)), block([&] { next("", spec); }));
        value(element_of(builder_, slice, position), true, spec);
        flush();
    });
    close("]", spec);
}

void ValueWriter::fields(Operand whole, uint32_t variant, c::ExprId spec) {
    Program& program = builder_.program;
    const Names& names = program.session.names;
    const Type type = program.types[whole.type];
    const Variant* declared = type.kind == TypeKind::Adt ? &program.adts[type.adt()].variants[variant] : nullptr;
    const std::string name(declared != nullptr ? names[declared->name] : "");
    if (name.starts_with("Range") && program.is_prelude(program.adts[type.adt()])) return range(whole, *declared, spec);
    const uint32_t count = program.field_count(whole.type, variant);
    if (count == 0) return text(name);

    const bool is_named = declared != nullptr && declared->shape == ast::Shape::Named;
    for (uint32_t i = 0; i < count; ++i) {
        const std::string label = is_named ? fmt::format("{}: ", names[declared->fields[i].name]) : "";
        if (i == 0) {
            open(name + (is_named ? " {" : "("), label, spec);
        } else {
            next(label, spec);
        }
        value(field_of(builder_, whole, variant, i), true, spec);
    }
    close(is_named ? " }" : declared == nullptr && count == 1 ? ",)" : ")", spec);
}

// A range prints as it is written.
void ValueWriter::range(Operand whole, const Variant& declared, c::ExprId spec) {
    const Names& names = builder_.program.session.names;
    uint32_t index = 0;
    const auto take = [&](std::string_view field) {
        const bool is_next = index < declared.fields.size() && names[declared.fields[index].name] == field;
        return is_next ? field_of(builder_, whole, 0, index++) : Operand{};
    };
    if (const Operand start = take("start"); start.type) value(start, true, spec);
    text(names[declared.name].ends_with("Inclusive") ? "..=" : "..");
    if (const Operand end = take("end"); end.type) value(end, true, spec);
    if (const Operand is_exhausted = take("exhausted"); is_exhausted.type) {
        builder_.emit_if(is_exhausted.value, block([&] { text(" (exhausted)"); }));
    }
}

void ValueWriter::open(std::string_view opening, std::string_view label, c::ExprId spec) {
    if (!spec) return text(fmt::format("{}{}{}", opening, label.empty() ? "" : " ", label));
    call("wye_debug_open", {string_literal(builder_, opening), string_literal(builder_, label), spec});
}

void ValueWriter::next(std::string_view label, c::ExprId spec) {
    if (!spec) return text(fmt::format(", {}", label));
    call("wye_debug_next", {string_literal(builder_, label), spec});
}

void ValueWriter::close(std::string_view closing, c::ExprId spec) {

    if (!spec) return text(closing);
    call("wye_debug_close", {string_literal(builder_, closing), spec});
}

} // namespace wye::codegen
