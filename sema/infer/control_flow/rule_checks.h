// Refuses the forms that the file's rule set leaves out.
#pragma once

#include "sema/infer/context.h"

namespace wye::infer {

// While it lives, `cx.rules` are those of the file in which the keyword at `offset` was typed.
class RulesScope {
public:
    RulesScope(Context& cx, uint32_t offset);
    RulesScope(const RulesScope&) = delete;
    RulesScope& operator=(const RulesScope&) = delete;
    ~RulesScope() { cx_.rules = outer_; }

private:
    Context& cx_;
    const Rules* outer_;
};

Diagnostic& report_forbidden(Context& cx, Span span, std::string_view what);
void check_if_rules(Context& cx, const ast::Ladder& syntax, Span span, TypeId type);

} // namespace wye::infer
