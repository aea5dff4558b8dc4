#include "sema/infer/control_flow/for_loops.h"

#include <algorithm>

#include "sema/infer/bindings/patterns.h"
#include "sema/infer/coercions/coercion.h"
#include "sema/infer/coercions/joins.h"
#include "sema/infer/control_flow/jumps.h"
#include "sema/infer/deferred.h"
#include "sema/infer/expectations.h"
#include "sema/infer/expressions/borrows.h"
#include "sema/infer/expressions/calls.h"
#include "sema/infer/expressions/dispatch.h"
#include "sema/infer/expressions/methods.h"
#include "sema/infer/expressions/places.h"
#include "sema/infer/expressions/ranges.h"
#include "sema/infer/nodes.h"
#include "sema/infer/obligations.h"
#include "sema/infer/source_text.h"
#include "sema/items/const_args.h"

namespace wye::infer {
namespace {

// The method calls around the source of a `for` that a counted loop can do itself.
struct ForAdapters {
    ast::ExprId base;
    std::vector<ast::ExprId> calls; // the method calls around `base`, innermost first
    std::string_view iter_method;   // iter, iter_mut, into_iter or bytes
    ast::ExprId step;
    bool is_copied = false;
    bool is_reversed = false;
    bool is_enumerated = false;
    bool counts_down = false;
};

// Reads off, from the outside in, the adapters that a counted loop can take in their order.
ForAdapters adapters_of(const Context& cx, ast::ExprId source, ast::PatId pattern) {
    ForAdapters adapters;
    adapters.base = without_parens(cx, source);
    const auto take = [&](std::string_view name, uint32_t arguments = 0) {
        if (!cx.ast[adapters.base].is<ast::MethodCall>()) return false;
        const auto call = cx.ast[adapters.base].as<ast::MethodCall>();
        const ast::PathSegment method = cx.ast[cx.ast[call.method].segments][0];
        if (cx.text(method.ident.name) != name || call.args.count != arguments || !method.args.empty()) return false;
        if (arguments == 1) adapters.step = cx.ast[call.args][0];
        adapters.calls.insert(adapters.calls.begin(), adapters.base);
        adapters.base = without_parens(cx, call.receiver);
        return true;
    };
    const ast::Pat& pair = cx.ast[pattern];
    bool is_pair = pair.is<ast::TuplePat>() && pair.as<ast::TuplePat>().elements.count == 2;
    for (uint32_t at = 0; is_pair && at < 2; ++at)
        is_pair = !cx.ast[cx.ast[pair.as<ast::TuplePat>().elements][at]].is<ast::RestPat>();

    adapters.is_reversed = take("rev");
    adapters.is_enumerated = is_pair && take("enumerate");
    adapters.counts_down = adapters.is_reversed && adapters.is_enumerated;
    if (!adapters.is_reversed) {
        take("step_by", 1);
        adapters.is_reversed = take("rev");
    }
    adapters.is_copied = take("copied") || take("cloned");
    for (const std::string_view iter_method : {"iter", "iter_mut", "into_iter", "bytes"}) {
        if (adapters.iter_method.empty() && take(iter_method)) adapters.iter_method = iter_method;
    }
    return adapters;
}

// Makes `loop` a counted loop over the array, slice or string `base`, or gives false.
bool try_loop_over_elements(Context& cx, ExprId base, const ForAdapters& adapters, tree::ForLoop& loop) {
    const Type outer = cx.types[require_known(cx, cx.type_of(base), cx.tree[base].span)];
    TypeId core = cx.type_of(base);
    while (cx.types.kind(core) == TypeKind::Ref) core = require_known(cx, cx.types[core].element, cx.tree[base].span);
    const TypeKind kind = cx.types.kind(core);
    loop.source = adapters.is_copied ? tree::ForSource::Values : tree::ForSource::References;
    if (adapters.iter_method == "bytes") {
        if (kind != TypeKind::Str || adapters.is_copied) return false;
        loop.source = tree::ForSource::Values;
        loop.first =
            call_method(cx, base, {{cx.intern("as_bytes"), cx.tree[base].span}, {}}, {}, cx.tree[base].span, {});
        return true;
    }
    if (kind != TypeKind::Array && kind != TypeKind::Slice) return false;
    if (adapters.iter_method == "iter" || adapters.iter_method == "iter_mut") {
        loop.first = implicit_borrow(cx, autoderef(cx, base), adapters.iter_method == "iter_mut");
        return true;
    }
    if (adapters.iter_method.empty() && !adapters.calls.empty()) return false;
    if (outer.kind == TypeKind::Array && !adapters.is_copied) {
        loop.source = tree::ForSource::Values;
        loop.first = base;
        return true;
    }
    if (outer.kind != TypeKind::Ref || cx.inference.shallow(outer.element) != core) return false;
    loop.first = coerce(cx, base, Expectation::required(cx.type_of(base)), {});
    return true;
}

void bind_loop_pattern(Context& cx, tree::ForLoop& loop, ast::PatId pattern, bool is_enumerated) {
    TypeId item = cx.type_of(loop.first);
    if (loop.source != tree::ForSource::Range) {
        const Type source = cx.types[item];
        item = cx.parts_of(source.kind == TypeKind::Ref ? source.element : item).element;
        if (loop.source == tree::ForSource::References) item = cx.types.ref(item, source.is_mut);
    }
    PatternState state;
    state.first_name = cx.names.mark();
    if (is_enumerated) {
        const ListView<ast::PatId> pair = cx.ast[cx.ast[pattern].as<ast::TuplePat>().elements];
        loop.counter = check_pattern(cx, pair[0], usize_type, state);
        pattern = pair[1];
    }
    loop.pattern = check_pattern(cx, pattern, item, state);
}

// For a counted loop, fills in `loop`, binds the pattern and gives none. For any other, gives the source as a value.
ExprId check_for_source(Context& cx, ast::ExprId source, ast::PatId pattern, tree::ForLoop& loop) {
    const ForAdapters adapters = adapters_of(cx, source, pattern);
    const ast::Expr& base = cx.ast[adapters.base];
    ExprId value;
    if (base.is<ast::Range>()) {
        const auto range = base.as<ast::Range>();
        const auto [low, high] = check_range_ends(cx, range, {});
        const bool is_counted = low && (high || !adapters.is_reversed) && adapters.iter_method.empty() &&
                                !adapters.is_copied && !adapters.counts_down;
        if (is_counted && (cx.type_of(low) == char_type || has_trait(cx, cx.type_of(low), Trait::Integer))) {
            if (cx.is_unknown(cx.type_of(low)))
                cx.inference.unify(cx.type_of(low), cx.inference.fresh(base.span, Inference::Kind::Integer));
            loop.first = low;
            loop.last = high;
            loop.is_inclusive = range.is_inclusive;
        } else {
            value = range_expr(cx, range, low, high, base.span);
        }
    } else if (const ExprId elements = infer_expr(cx, adapters.base);
               !try_loop_over_elements(cx, elements, adapters, loop)) {
        value = elements;
    }
    if (value) {
        for (const ast::ExprId call : adapters.calls) {
            const auto written = cx.ast[call].as<ast::MethodCall>();
            value =
                call_method(cx, value, cx.ast[cx.ast[written.method].segments][0], written.args, cx.ast[call].span, {});
        }
        // A type's own `iter` or `bytes` may give an array or a slice.
        const bool is_own_iter_method = adapters.calls.size() == 1 && !adapters.iter_method.empty();
        if (!is_own_iter_method || !try_loop_over_elements(cx, value, {}, loop)) return value;
    }
    loop.is_reversed = adapters.is_reversed;
    loop.counts_down = adapters.counts_down;
    if (adapters.step) loop.step = check_expr(cx, adapters.step, Expectation::required(usize_type));
    bind_loop_pattern(cx, loop, pattern, adapters.is_enumerated);
    return {};
}

// { let mut items = iterator; while let Some(pattern) = items.next() { body } }
ExprId check_iterator_loop(Context& cx, const ast::For& syntax, ExprId iterator, Span span) {
    const Span source_span = cx.tree[iterator].span;
    const auto call = [&](ExprId receiver, std::string_view name) {
        return call_method(cx, receiver, {{cx.intern(name), source_span}, {}}, {}, source_span, {});
    };
    const auto is_iterator = [&](TypeId type) {
        const Inference::Mark before = cx.inference.mark();
        const bool has_items =
            static_cast<bool>(cx.solver.item_of(cx.parts_of(type).is_mut ? cx.parts_of(type).element : type));
        cx.inference.roll_back(before);
        return has_items;
    };
    const TypeId type = require_known(cx, cx.type_of(iterator), source_span);
    if (!is_iterator(type) && type != error_type) {
        TypeId core = type;
        while (cx.kind_of(core) == TypeKind::Ref) core = cx.parts_of(core).element;
        const std::string_view iter_method = core == type               ? "into_iter"
                                             : cx.parts_of(type).is_mut ? "iter_mut"
                                                                        : "iter";
        if (cx.kind_of(core) == TypeKind::Adt && cx.program.is_prelude(cx.program.adts[cx.parts_of(core).adt()]) &&
            find_method(cx, type, cx.intern(iter_method))) {
            iterator = call(iterator, iter_method);
        } else {
            Diagnostic& error = cx.report(Code::E0309, source_span, "`for` cannot go through `{}`", cx.name_of(type));
            if (cx.kind_of(core) == TypeKind::Str) error.help("use `.chars()` or `.bytes()`");
            if (cx.kind_of(core) == TypeKind::Array || cx.kind_of(core) == TypeKind::Slice) error.help("use `.iter()`");
            if (has_trait(cx, core, Trait::Integer))
                error.help(fmt::format("count with a range: `0..{}`", quote(cx, source_span)));
            iterator = error_expr(cx, source_span);
        }
    }
    std::vector<ExprId> statements;
    const tree::LocalId items = declare_temporary(cx, iterator, "items", statements);
    cx.tree.locals[items].is_mut = true;
    const ExprId next = call(variable_expr(cx, items, source_span), "next");
    const TypeId option = cx.type_of(next);
    const PatId item =
        bind_pattern(cx, syntax.pattern, option == error_type ? error_type : cx.types[cx.types[option].list][0]);
    const PatId some =
        cx.add_pat(cx.tree[item].span, option, tree::ConstructPat{1, cx.tree.field_pats.add_one({0, item})});
    const ExprId test = cx.add(source_span, bool_type, tree::Let{some, next});
    const ExprId diverging_before = cx.flow.diverging;
    const tree::TargetId target = push_breakable(cx, Breakable::Kind::WhileOrFor, syntax.label, nullptr);
    const ExprId body = check_expr(cx, syntax.body, Expectation::required(unit_type));
    cx.flow.breakables.pop_back();
    cx.flow.diverging = diverging_before;
    statements.push_back(cx.add(span, unit_type, tree::While{test, body, target, true}));
    return block_expr(cx, span, statements, {});
}

// None if the source has no length that is known at compile time.
TypeId yield_length(Context& cx, const tree::ForLoop& loop, ast::ExprId source, ast::PatId pattern) {
    const ForAdapters adapters = adapters_of(cx, source, pattern);
    if (cx.program.session.diagnostics.error_count() != cx.owner.errors_before) return error_type;
    TypeId length;
    if (loop.source != tree::ForSource::Range) {
        const Type first = cx.parts_of(cx.type_of(loop.first));
        length = cx.inference.shallow((first.kind == TypeKind::Ref ? cx.parts_of(first.element) : first).length);
    } else if (loop.last) {
        const auto range = cx.ast[adapters.base].as<ast::Range>();
        const TypeId counter = cx.types.has_infer(cx.type_of(loop.first)) ? TypeId{} : cx.type_of(loop.first);
        const TypeId low = resolve_const_arg(cx.items, range.low, counter, cx.scope);
        const TypeId high = resolve_const_arg(cx.items, range.high, counter, cx.scope);
        if (low == error_type || high == error_type) return error_type;
        if (cx.types.kind(low) != TypeKind::Const) return {};
        const uint64_t from = cx.types[low].value;
        const uint64_t to = cx.types[high].value;
        if (cx.types.kind(high) != TypeKind::Const)
            return from == 0 && !loop.is_inclusive && !loop.step && counter == usize_type ? high : TypeId{};
        const bool is_backwards =
            is_unsigned(cx.types.kind(counter)) ? to < from : static_cast<int64_t>(to) < static_cast<int64_t>(from);
        const uint64_t distance = is_backwards ? 0 : std::min(to - from, UINT64_MAX - 1) + (loop.is_inclusive ? 1 : 0);
        length = cx.types.constant(distance);
    }
    if (!length || !loop.step) return length;
    const TypeId step = resolve_const_arg(cx.items, adapters.step, usize_type, cx.scope);
    if (step == error_type) return step;
    if (cx.types.kind(length) != TypeKind::Const || cx.types.kind(step) != TypeKind::Const || cx.types[step].value == 0)
        return {};
    const uint64_t count = cx.types[length].value;
    return cx.types.constant(count == 0 ? 0 : (count - 1) / cx.types[step].value + 1);
}

} // namespace

ExprId check_for(Context& cx, const ast::Expr& syntax) {
    const auto written = syntax.as<ast::For>();
    const uint32_t outer_names = cx.names.mark();
    tree::ForLoop loop;
    ExprId result;
    if (const ExprId iterator = check_for_source(cx, written.source, written.pattern, loop)) {
        result = check_iterator_loop(cx, written, iterator, syntax.span);
    } else {
        const ExprId diverging_before = cx.flow.diverging;
        loop.target = push_breakable(cx, Breakable::Kind::WhileOrFor, written.label, nullptr);
        loop.body = check_expr(cx, written.body, Expectation::required(unit_type));
        cx.flow.breakables.pop_back();
        cx.flow.diverging = diverging_before;
        result = cx.add(syntax.span, unit_type, tree::For{cx.tree.loops.add(loop)});
    }
    cx.names.pop_to(outer_names);
    return result;
}

ExprId check_for_yield(Context& cx, const ast::Expr& syntax, const Expectation& expect) {
    const auto written = syntax.as<ast::ForYield>();
    const uint32_t outer_names = cx.names.mark();
    tree::ForLoop loop;
    loop.yields = true;
    const ExprId other_source = check_for_source(cx, written.source, written.pattern, loop);
    TypeId length = other_source && cx.type_of(other_source) == error_type ? error_type : TypeId{};
    if (other_source) {
        bind_pattern(cx, written.pattern, error_type);
    } else {
        // The ends of a range are read again as constants, where the loop's own variables are not in scope.
        const std::vector<LocalNames::Entry> bound(cx.names.since(outer_names).begin(),
                                                   cx.names.since(outer_names).end());
        cx.names.pop_to(outer_names);
        length = yield_length(cx, loop, written.source, written.pattern);
        for (const LocalNames::Entry& entry : bound) cx.names.push(entry.name, entry.local);
    }
    if (!length) {
        cx.report(Code::E0600, cx.ast[written.source].span,
                  "`for ... yield` makes an array, so it needs a length at compile time")
            .help("go through an array, or a range with constant ends");
        length = error_type;
    }
    const ExprId diverging_before = cx.flow.diverging;
    Join join = start_join(cx, element_expectation(cx, expect), Cause::Element);
    push_breakable(cx, Breakable::Kind::Yield, {}, nullptr);
    loop.body = infer_and_join(cx, join, written.value);
    cx.flow.breakables.pop_back();
    cx.flow.diverging = diverging_before;
    cx.names.pop_to(outer_names);
    if (length == error_type) return error_expr(cx, syntax.span);
    const TypeId element = join.type == never_type && join.expect.is_required ? join.expect.type : join.type;
    return cx.add(syntax.span, cx.types.array(element, length), tree::For{cx.tree.loops.add(loop)});
}

} // namespace wye::infer
