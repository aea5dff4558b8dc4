// `loop`, `while` and `for`. The everyday forms of `for` become counted loops, and the rest call `next`.
#include <utility>

#include "sema/infer/context.h"
#include "sema/items/const_args.h"

namespace wye {

struct BodyChecker::ForAdapters {
    ast::ExprId base;
    std::vector<ast::ExprId> calls; // the method calls around `base`, innermost first
    std::string_view opener;        // iter, iter_mut, into_iter or bytes
    ast::ExprId step;
    bool is_copied = false;
    bool is_reversed = false;
    bool is_enumerated = false;
    bool counts_down = false;
};

tree::ExprId BodyChecker::loop(const ast::Expr& syntax, const Expect& expect) {
    const auto written = syntax.as<ast::Loop>();
    Join join = start_join(expect, Blame::Element);
    const bool diverged = diverges_;
    const tree::TargetId target = enter(Breakable::Kind::Loop, written.label, &join);
    const ExprId body = check(written.body, Expect::firm(unit_type));
    breakables_.pop_back();
    diverges_ = diverged;
    return add(syntax.span, join.type, tree::Loop{body, target});
}

tree::ExprId BodyChecker::while_loop(const ast::Expr& syntax) {
    const auto written = syntax.as<ast::While>();
    const uint32_t outer_names = names_.mark();
    const bool diverged = diverges_;
    const tree::TargetId target = enter(Breakable::Kind::WhileCondition, written.label, nullptr);
    const ExprId test = condition(written.condition);
    breakables_.back().kind = Breakable::Kind::WhileOrFor;
    const ExprId body = check(written.body, Expect::firm(unit_type));
    breakables_.pop_back();
    names_.pop_to(outer_names);
    diverges_ = diverged;
    return add(syntax.span, unit_type, tree::While{test, body, target});
}

// Reads off, from the outside in, the adapters that a counted loop can take in their order.
BodyChecker::ForAdapters BodyChecker::adapters_of(ast::ExprId source, ast::PatId pattern) const {
    ForAdapters adapters;
    adapters.base = without_parens(source);
    const auto take = [&](std::string_view name, uint32_t arguments = 0) {
        if (!ast_[adapters.base].is<ast::MethodCall>()) return false;
        const auto call = ast_[adapters.base].as<ast::MethodCall>();
        const ast::PathSegment method = ast_[ast_[call.method].segments][0];
        if (text(method.ident.name) != name || call.args.count != arguments || !method.args.empty()) return false;
        if (arguments == 1) adapters.step = ast_[call.args][0];
        adapters.calls.insert(adapters.calls.begin(), adapters.base);
        adapters.base = without_parens(call.receiver);
        return true;
    };
    const ast::Pat& pair = ast_[pattern];
    bool is_pair = pair.is<ast::TuplePat>() && pair.as<ast::TuplePat>().elements.count == 2;
    for (uint32_t at = 0; is_pair && at < 2; ++at)
        is_pair = !ast_[ast_[pair.as<ast::TuplePat>().elements][at]].is<ast::RestPat>();

    adapters.is_reversed = take("rev");
    adapters.is_enumerated = is_pair && take("enumerate");
    adapters.counts_down = adapters.is_reversed && adapters.is_enumerated;
    if (!adapters.is_reversed) {
        take("step_by", 1);
        adapters.is_reversed = take("rev");
    }
    adapters.is_copied = take("copied") || take("cloned");
    for (const std::string_view opener : {"iter", "iter_mut", "into_iter", "bytes"}) {
        if (adapters.opener.empty() && take(opener)) adapters.opener = opener;
    }
    return adapters;
}

bool BodyChecker::elements_source(ExprId base, const ForAdapters& adapters, tree::ForLoop& loop) {
    const Type outer = types_[known(type_of(base), tree_[base].span)];
    TypeId core = type_of(base);
    while (types_.kind(core) == TypeKind::Ref) core = known(types_[core].element, tree_[base].span);
    const TypeKind kind = types_.kind(core);
    loop.source = adapters.is_copied ? tree::ForSource::Values : tree::ForSource::References;
    if (adapters.opener == "bytes") {
        if (kind != TypeKind::Str || adapters.is_copied) return false;
        loop.source = tree::ForSource::Values;
        loop.first = call_method(base, {{intern("as_bytes"), tree_[base].span}, {}}, {}, tree_[base].span, {});
        return true;
    }
    if (kind != TypeKind::Array && kind != TypeKind::Slice) return false;
    if (adapters.opener == "iter" || adapters.opener == "iter_mut") {
        loop.first = implicit_borrow(deref_all(base), adapters.opener == "iter_mut");
        return true;
    }
    if (adapters.opener.empty() && !adapters.calls.empty()) return false;
    if (outer.kind == TypeKind::Array && !adapters.is_copied) {
        loop.source = tree::ForSource::Values;
        loop.first = base;
        return true;
    }
    if (outer.kind != TypeKind::Ref || inference_.shallow(outer.element) != core) return false;
    loop.first = coerce(base, Expect::firm(type_of(base)), {});
    return true;
}

void BodyChecker::bind_items(tree::ForLoop& loop, ast::PatId pattern, bool is_enumerated) {
    TypeId item = type_of(loop.first);
    if (loop.source != tree::ForSource::Range) {
        const Type source = types_[item];
        item = parts_of(source.kind == TypeKind::Ref ? source.element : item).element;
        if (loop.source == tree::ForSource::References) item = types_.ref(item, source.is_mut);
    }
    PatternState state;
    state.first_name = names_.mark();
    if (is_enumerated) {
        const ListView<ast::PatId> pair = ast_[ast_[pattern].as<ast::TuplePat>().elements];
        loop.counter = this->pattern(pair[0], usize_type, state);
        pattern = pair[1];
    }
    loop.pattern = this->pattern(pattern, item, state);
}

// Fills in `loop` and binds the pattern, or else gives the source as a value.
tree::ExprId BodyChecker::for_source(ast::ExprId source, ast::PatId pattern, tree::ForLoop& loop) {
    const ForAdapters adapters = adapters_of(source, pattern);
    const ast::Expr& base = ast_[adapters.base];
    ExprId value;
    if (base.is<ast::Range>()) {
        const auto range = base.as<ast::Range>();
        const auto [low, high] = range_ends(range, {});
        const bool is_counted = low && (high || !adapters.is_reversed) && adapters.opener.empty() &&
                                !adapters.is_copied && !adapters.counts_down;
        if (is_counted && (type_of(low) == char_type || has_trait(type_of(low), Trait::Integer))) {
            if (is_unknown(type_of(low)))
                inference_.unify(type_of(low), inference_.fresh(base.span, Inference::Kind::Integer));
            loop.first = low;
            loop.last = high;
            loop.is_inclusive = range.is_inclusive;
        } else {
            value = range_of(range, low, high, base.span);
        }
    } else if (const ExprId elements = infer(adapters.base); !elements_source(elements, adapters, loop)) {
        value = elements;
    }
    if (value) {
        for (const ast::ExprId call : adapters.calls) {
            const auto written = ast_[call].as<ast::MethodCall>();
            value = call_method(value, ast_[ast_[written.method].segments][0], written.args, ast_[call].span, {});
        }
        // A type's own `iter` or `bytes` may give an array or a slice.
        const bool is_own_opener = adapters.calls.size() == 1 && !adapters.opener.empty();
        if (!is_own_opener || !elements_source(value, {}, loop)) return value;
    }
    loop.is_reversed = adapters.is_reversed;
    loop.counts_down = adapters.counts_down;
    if (adapters.step) loop.step = check(adapters.step, Expect::firm(usize_type));
    bind_items(loop, pattern, adapters.is_enumerated);
    return {};
}

// { let mut items = iterator; while let Some(pattern) = items.next() { body } }
tree::ExprId BodyChecker::iterate(const ast::For& syntax, ExprId iterator, Span span) {
    const Span source_span = tree_[iterator].span;
    const auto call = [&](ExprId receiver, std::string_view name) {
        return call_method(receiver, {{intern(name), source_span}, {}}, {}, source_span, {});
    };
    const auto is_iterator = [&](TypeId type) {
        const Inference::Mark before = inference_.mark();
        const bool has_items =
            static_cast<bool>(solver_.item_of(parts_of(type).is_mut ? parts_of(type).element : type));
        inference_.roll_back(before);
        return has_items;
    };
    const TypeId type = known(type_of(iterator), source_span);
    if (!is_iterator(type) && type != error_type) {
        TypeId core = type;
        while (kind_of(core) == TypeKind::Ref) core = parts_of(core).element;
        const std::string_view opener = core == type ? "into_iter" : parts_of(type).is_mut ? "iter_mut" : "iter";
        if (kind_of(core) == TypeKind::Adt && program_.is_prelude(program_.adts[parts_of(core).adt()]) &&
            find_method(type, intern(opener))) {
            iterator = call(iterator, opener);
        } else {
            Diagnostic& error = report(Code::E0309, source_span, "`for` cannot go through `{}`", name_of(type));
            if (kind_of(core) == TypeKind::Str) error.help("use `.chars()` or `.bytes()`");
            if (kind_of(core) == TypeKind::Array || kind_of(core) == TypeKind::Slice) error.help("use `.iter()`");
            if (has_trait(core, Trait::Integer))
                error.help(fmt::format("count with a range: `0..{}`", quote(source_span)));
            iterator = failed(source_span);
        }
    }
    std::vector<ExprId> statements;
    const tree::LocalId items = hold(iterator, "items", statements);
    tree_.locals[items].is_mut = true;
    const ExprId next = call(variable(items, source_span), "next");
    const TypeId option = type_of(next);
    const PatId item = bind(syntax.pattern, option == error_type ? error_type : types_[types_[option].list][0]);
    const PatId some = add_pat(tree_[item].span, option, tree::ConstructPat{1, tree_.field_pats.add_one({0, item})});
    const ExprId test = add(source_span, bool_type, tree::Let{some, next});
    const bool diverged = diverges_;
    const tree::TargetId target = enter(Breakable::Kind::WhileOrFor, syntax.label, nullptr);
    const ExprId body = check(syntax.body, Expect::firm(unit_type));
    breakables_.pop_back();
    diverges_ = diverged;
    statements.push_back(add(span, unit_type, tree::While{test, body, target, true}));
    return block_of(span, statements, {});
}

tree::ExprId BodyChecker::for_loop(const ast::Expr& syntax) {
    const auto written = syntax.as<ast::For>();
    const uint32_t outer_names = names_.mark();
    tree::ForLoop loop;
    ExprId result;
    if (const ExprId iterator = for_source(written.source, written.pattern, loop)) {
        result = iterate(written, iterator, syntax.span);
    } else {
        const bool diverged = diverges_;
        loop.target = enter(Breakable::Kind::WhileOrFor, written.label, nullptr);
        loop.body = check(written.body, Expect::firm(unit_type));
        breakables_.pop_back();
        diverges_ = diverged;
        result = add(syntax.span, unit_type, tree::For{tree_.loops.add(loop)});
    }
    names_.pop_to(outer_names);
    return result;
}

// None if the source has no length that is known at compile time.
TypeId BodyChecker::yield_length(const tree::ForLoop& loop, ast::ExprId source, ast::PatId pattern) {
    const ForAdapters adapters = adapters_of(source, pattern);
    if (program_.session.diagnostics.error_count() != errors_before_) return error_type;
    TypeId length;
    if (loop.source != tree::ForSource::Range) {
        const Type first = parts_of(type_of(loop.first));
        length = inference_.shallow((first.kind == TypeKind::Ref ? parts_of(first.element) : first).length);
    } else if (loop.last) {
        const auto range = ast_[adapters.base].as<ast::Range>();
        const TypeId counter = types_.has_infer(type_of(loop.first)) ? TypeId{} : type_of(loop.first);
        const TypeId low = resolve_const_arg(items_, range.low, counter, scope_);
        const TypeId high = resolve_const_arg(items_, range.high, counter, scope_);
        if (low == error_type || high == error_type) return error_type;
        if (types_.kind(low) != TypeKind::Const) return {};
        const uint64_t from = types_[low].value;
        const uint64_t to = types_[high].value;
        if (types_.kind(high) != TypeKind::Const)
            return from == 0 && !loop.is_inclusive && !loop.step && counter == usize_type ? high : TypeId{};
        const bool is_backwards =
            is_unsigned(types_.kind(counter)) ? to < from : static_cast<int64_t>(to) < static_cast<int64_t>(from);
        const uint64_t distance = is_backwards ? 0 : std::min(to - from, UINT64_MAX - 1) + (loop.is_inclusive ? 1 : 0);
        length = types_.constant(distance);
    }
    if (!length || !loop.step) return length;
    const TypeId step = resolve_const_arg(items_, adapters.step, usize_type, scope_);
    if (step == error_type) return step;
    if (types_.kind(length) != TypeKind::Const || types_.kind(step) != TypeKind::Const || types_[step].value == 0)
        return {};
    const uint64_t count = types_[length].value;
    return types_.constant(count == 0 ? 0 : (count - 1) / types_[step].value + 1);
}

tree::ExprId BodyChecker::for_yield(const ast::Expr& syntax, const Expect& expect) {
    const auto written = syntax.as<ast::ForYield>();
    const uint32_t outer_names = names_.mark();
    tree::ForLoop loop;
    loop.yields = true;
    const ExprId other_source = for_source(written.source, written.pattern, loop);
    TypeId length = other_source && type_of(other_source) == error_type ? error_type : TypeId{};
    if (other_source) {
        bind(written.pattern, error_type);
    } else {
        // The ends of a range are read again as constants, where the loop's own variables are not in scope.
        const std::vector<LocalNames::Entry> bound(names_.since(outer_names).begin(), names_.since(outer_names).end());
        names_.pop_to(outer_names);
        length = yield_length(loop, written.source, written.pattern);
        for (const LocalNames::Entry& entry : bound) names_.push(entry.name, entry.local);
    }
    if (!length) {
        report(Code::E0600, ast_[written.source].span,
               "`for ... yield` makes an array, so it needs a length at compile time")
            .help("go through an array, or a range with constant ends");
        length = error_type;
    }
    const bool diverged = diverges_;
    Join join = start_join(element_expect(expect), Blame::Element);
    enter(Breakable::Kind::Yield, {}, nullptr);
    loop.body = add_to(join, written.value);
    breakables_.pop_back();
    diverges_ = diverged;
    names_.pop_to(outer_names);
    if (length == error_type) return failed(syntax.span);
    const TypeId element = join.type == never_type && join.expect.is_firm ? join.expect.type : join.type;
    return add(syntax.span, types_.array(element, length), tree::For{tree_.loops.add(loop)});
}

} // namespace wye
