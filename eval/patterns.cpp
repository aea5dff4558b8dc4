// Matching. The parts of a pattern that are still to be tried wait on a stack, so that a guard can try them again.
#include "eval/machine.h"

namespace wye::eval {

using namespace tree;

bool Machine::is_plain_name(PatId pattern) const {
    if (!nodes()[pattern].is<BindingPat>()) return false;
    const auto binding = nodes()[pattern].as<BindingPat>();
    return binding.mode == BindingMode::Copy && !binding.inner;
}

void Machine::bind_pattern(PatId pattern, Cell value) {
    if (is_plain_name(pattern)) return bind(nodes()[pattern].as<BindingPat>().local, std::move(value));
    if (!matches(pattern, temporary(std::move(value)))) already_reported();
}

bool Machine::matches(PatId pattern, const Place& subject, ExprId guard) {
    const size_t base = tasks_.size();
    tasks_.push_back({pattern, subject});
    const bool is_match = finish_tasks(base, guard);
    tasks_.resize(base);
    return is_match;
}

bool Machine::finish_tasks(size_t base, ExprId guard) {
    while (tasks_.size() > base) {
        memory_.spend(1);
        const Task task = std::move(tasks_.back());
        tasks_.pop_back();
        const Pat& pattern = nodes()[task.pattern];
        if (guard && pattern.is<OrPat>()) return try_alternatives(pattern.as<OrPat>(), task.place, base, guard);
        if (!open(pattern, task.place)) return false;
    }
    return !guard || test(guard);
}

// A guard runs once for each alternative that matches.
bool Machine::try_alternatives(OrPat choice, const Place& subject, size_t base, ExprId guard) {
    const std::vector<Task> waiting(tasks_.begin() + static_cast<ptrdiff_t>(base), tasks_.end());
    for (const PatId alternative : nodes()[choice.alternatives]) {
        memory_.spend(waiting.size());
        tasks_.resize(base);
        tasks_.insert(tasks_.end(), waiting.begin(), waiting.end());
        tasks_.push_back({alternative, subject});
        if (finish_tasks(base, guard)) return true;
        if (is_jumping()) break;
    }
    return false;
}

// Tests the outermost layer, and leaves a task for each part.
bool Machine::open(const Pat& pattern, const Place& subject) {
    switch (pattern.kind) {
    case PatKind::Wildcard: return true;
    case PatKind::Binding: {
        const auto binding = pattern.as<BindingPat>();
        bind(binding.local, binding.mode == BindingMode::Copy ? load(subject) : subject);
        if (binding.inner) tasks_.push_back({binding.inner, subject});
        return true;
    }
    case PatKind::Value: return std::is_eq(compare_with(pattern, subject, pattern.as<ValuePat>().value));
    case PatKind::Range: {
        const auto range = pattern.as<RangePat>();
        if (range.low && !std::is_gteq(compare_with(pattern, subject, range.low))) return false;
        if (!range.high) return true;
        const std::partial_ordering order = compare_with(pattern, subject, range.high);
        return range.is_inclusive ? std::is_lteq(order) : std::is_lt(order);
    }
    case PatKind::Construct: {
        const auto shape = pattern.as<ConstructPat>();
        if (peek(subject).index != shape.variant) return false;
        for (uint32_t left = shape.fields.count; left > 0; --left) {
            const FieldPat field = nodes()[shape.fields][left - 1];
            tasks_.push_back({field.pattern, Cell::pointer(parts(subject, shape.variant), field.index)});
        }
        return true;
    }
    case PatKind::Deref: {
        Place target = dereference(load(subject));
        tasks_.push_back({pattern.as<DerefPat>().inner, std::move(target)});
        return true;
    }
    case PatKind::Slice: return open_slice(pattern, subject);
    case PatKind::Or:
        for (const PatId alternative : nodes()[pattern.as<OrPat>().alternatives]) {
            if (matches(alternative, subject)) return true;
        }
        return false;
    }
    return false;
}

bool Machine::open_slice(const Pat& pattern, const Place& subject) {
    const auto slice = pattern.as<SlicePat>();
    const Place run = elements(subject, pattern.type);
    const uint32_t written = slice.elements.count;
    if (slice.rest ? run.bits < written : run.bits != written) return false;
    const uint64_t skipped = run.bits - written;
    if (slice.rest) tasks_.push_back({slice.rest, Cell::run(run.object, run.index + slice.rest_position, skipped)});
    for (uint32_t left = written; left > 0; --left) {
        const uint32_t at = left - 1;
        tasks_.push_back({nodes()[slice.elements][at], element(run, at < slice.rest_position ? at : at + skipped)});
    }
    return true;
}

std::partial_ordering Machine::compare_with(const Pat& pattern, const Place& subject, ExprId constant) {
    return compare(concrete(pattern.type), load(subject), evaluate(constant));
}

} // namespace wye::eval
