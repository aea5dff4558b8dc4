// Finds the fields that expressions and patterns name.
#pragma once

#include "sema/infer/context.h"

namespace wye::infer {

const Variant& variant_of(Context& cx, TypeId type, uint32_t variant);
void check_field_visible(Context& cx, const FieldDef& field, Span use);
// Gives the number of fields after reporting a name that is not one.
uint32_t find_field(Context& cx, TypeId type, uint32_t variant, ast::Ident name);
void report_missing_fields(Context& cx, Code code, Span span, const Variant& variant,
                           const std::vector<bool>& is_given);

} // namespace wye::infer
