// Emits the calls that print text and values, and builds the functions that derived Debug becomes.
#pragma once

#include "codegen/runtime/calls.h"

namespace wye::codegen {

// Adjacent text is joined into one call, so the last of it is emitted only by `flush`.
class ValueWriter {
public:
    explicit ValueWriter(Builder& builder) : builder_(builder), c_(builder.c) {}

    void text(std::string_view more) { pending_ += more; }
    // `spec` is the format that runtime-c/format.h reads, or none for a plain `{}` or `{:?}`.
    void value(Operand operand, bool is_debug, c::ExprId spec = {});
    void call(std::string_view function, std::initializer_list<c::ExprId> args);
    void flush();

private:
    void scalar(Operand operand, bool is_debug, c::ExprId spec);
    void string(Operand operand, bool is_debug, c::ExprId spec);
    void call_helper(Operand operand, c::ExprId spec);
    void define_helper(TypeId type, bool has_spec);
    void elements(Operand slice, c::ExprId spec);
    void fields(Operand whole, uint32_t variant, c::ExprId spec);
    void range(Operand whole, const Variant& declared, c::ExprId spec);
    void open(std::string_view opening, std::string_view label, c::ExprId spec);
    void next(std::string_view label, c::ExprId spec);
    void close(std::string_view closing, c::ExprId spec);

    template <class Fill>
    c::BlockId block(const Fill& fill) {
        flush();
        return builder_.collect([&] {
            fill();
            flush();
        });
    }

    Builder& builder_;
    c::Tree& c_;
    std::string pending_;
};

} // namespace wye::codegen
