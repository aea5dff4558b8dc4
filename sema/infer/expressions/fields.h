// Finds the fields that expressions and patterns name.
#pragma once

#include "sema/infer/context.h"

namespace wye::infer {

const Variant& variant_of(Context& cx, TypeId type, uint32_t variant);
void check_field_visible(Context& cx, const FieldDef& field, Span use);
// Refuses a use that relies on knowing every field of a `#[non_exhaustive]` struct or variant of another crate.
// The code is E0303 for building one, and E0402 for a pattern.
void check_exhaustive(Context& cx, TypeId type, uint32_t variant, Span use, Code code);
// Gives the number of fields after reporting a name that is not one.
uint32_t find_field(Context& cx, TypeId type, uint32_t variant, ast::Ident name);
void report_missing_fields(Context& cx, Code code, Span span, const Variant& variant,
                           const std::vector<bool>& is_given);

} // namespace wye::infer
