#include "sema/infer/coercions/joins.h"

#include "sema/infer/coercions/coercion.h"
#include "sema/infer/coercions/mismatches.h"
#include "sema/infer/expectations.h"
#include "sema/infer/expressions/dispatch.h"

namespace wye::infer {

Join start_join(Context& cx, const Expectation& expect, Cause cause) {
    Join join;
    join.expect = expect;
    join.expect.is_required = expect.is_required && !cx.is_unknown(expect.type);
    join.cause = cause;
    return join;
}

Expectation next_expectation(Context& cx, const Join& join) {
    Expectation expect = join.expect;
    if (!expect.is_required && join.type != never_type) {
        // The surroundings may know what the earlier values left open.
        const TypeId merged = hinted_type(cx, join.type, join.type, Expectation::hint(expect.type));
        expect = Expectation::hint(merged ? merged : join.type);
        expect.is_guess = join.cause != Cause::Element && (!join.expect.type || join.expect.is_guess);
    }
    if (join.cause == Cause::IfBranch || !expect.is_required) {
        expect.cause = join.cause;
        expect.cause_span = join.first;
    }
    return expect;
}

ExprId join_value(Context& cx, Join& join, ExprId value, ast::ExprId syntax) {
    const Expectation expect = next_expectation(cx, join);
    TypeId type = join.expect.type;
    if (expect.is_required) {
        value = coerce(cx, value, expect, syntax);
    } else if (cx.type_of(value) != never_type) {
        value = require_sized(cx, value);
        const ExprId hinted = is_indirect(cx.kind_of(join.expect.type))
                                  ? try_coerce(cx, value, join.expect.type)
                                  : try_coerce_to_hint(cx, value, join.expect.type);
        if (hinted) value = hinted;
        type = cx.type_of(value);
        if (join.type != never_type) {
            if (const ExprId fitted = try_coerce(cx, value, join.type)) {
                value = fitted;
                type = cx.types.has_error(type) ? error_type : join.type;
            } else if (join.may_widen && could_coerce(cx, join.type, type)) {
                for (ExprId& earlier : join.values) earlier = coerce(cx, earlier, Expectation::required(type), {});
            } else {
                report_mismatch(cx, value, {join.type, false, 0, expect.cause, expect.cause_span});
                type = error_type;
            }
        }
    }
    if (cx.type_of(value) != never_type) {
        if (join.type == never_type && cx.type_of(value) != error_type) join.first = value_span(cx, value);
        join.type = type;
    }
    join.values.push_back(value);
    return value;
}

ExprId infer_and_join(Context& cx, Join& join, ast::ExprId syntax) {
    return join_value(cx, join, infer_expr(cx, syntax, next_expectation(cx, join)), syntax);
}

} // namespace wye::infer
