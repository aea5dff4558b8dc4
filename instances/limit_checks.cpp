#include "instances/limit_checks.h"

#include <algorithm>
#include <utility>

namespace wye {

bool LimitChecks::admit_instance(NameId name, TypeListId generics, Span span) {
    if (++instances_ <= max_instances && generic_exprs_ <= max_generic_exprs && !is_too_heavy(types_, generics))
        return true;
    report_runaway(name, span);
    return false;
}

void LimitChecks::report_runaway(NameId name, Span span) {
    if (std::exchange(has_runaway_, true)) return;
    program_.session.diagnostics.add(Code::E0803, span, runaway_message(program_, name))
        .note(fmt::format("a program may have {} instances, and a generic argument {} parts", max_instances,
                          max_argument_weight))
        .help("look for a generic item that uses itself with a larger type");
}

// The C must spell out whatever a pointer leads to, so the parts behind pointers count too.
void LimitChecks::check_new_type(TypeId root, Span span) {
    std::vector<TypeId> found{root};
    std::vector<TypeId> compounds;
    while (!found.empty() && !has_runaway_) {
        const TypeId id = found.back();
        found.pop_back();
        if (id.index >= is_type_checked_.size()) is_type_checked_.resize(types_.size());
        if (is_type_checked_[id.index] || types_.has_error(id)) continue;
        is_type_checked_[id.index] = true;
        compounds.push_back(id);
        const Type type = types_[id];
        if (type.element) found.push_back(type.element);
        if (type.kind != TypeKind::Adt) {
            for (const TypeId part : types_[type.list]) found.push_back(part);
            continue;
        }
        const Adt& adt = program_.on_demand->adt(type.adt());
        if (type.list && (is_too_heavy(types_, type.list) || compounds.size() > max_instances))
            report_runaway(adt.name, span);
        for (const TypeId field : program_.parts_of(id)) found.push_back(field);
    }
    for (size_t left = compounds.size(); left > 0 && !has_runaway_ && !has_large_type_; --left) {
        const std::optional<std::string> reason = sizes_.too_large(compounds[left - 1]);
        if (!reason) continue;
        has_large_type_ = true; // whatever holds it is too large as well, and would only repeat the report
        program_.session.diagnostics.add(Code::E0805, span, *reason);
    }
}

// About how many numbers its initialiser has. It is 0 if they are all zero, since C then needs none.
uint64_t LimitChecks::listed_values(Value value) {
    if (value.kind != ValueKind::Aggregate && value.kind != ValueKind::Repeat)
        return (value.kind == ValueKind::Int || value.kind == ValueKind::Float) && value.bits == 0 ? 0 : 1;
    if (const auto known = listed_values_.find(value); known != listed_values_.end()) return known->second;
    const Type type = types_[value.type];
    const bool is_enum = type.kind == TypeKind::Adt && program_.adts[type.adt()].is_enum;
    uint64_t count = is_enum && program_.on_demand->discriminant(type.adt(), values_.variant(value)) != 0 ? 1 : 0;
    for (const Value part : values_.parts(value)) count += listed_values(part);
    if (value.kind == ValueKind::Repeat) count *= std::min(types_.array_length(value.type), max_listed_values + 1);
    return listed_values_[value] = std::min(count, max_listed_values + 1);
}

bool LimitChecks::check_data(Value value, Span span) {
    if (listed_values(value) <= max_listed_values) return true;
    program_.session.diagnostics.add(Code::E0805, span, "this constant data is too large to write in C")
        .note(fmt::format("C must list each value of an array that is not all zeros, and the limit is {}",
                          max_listed_values))
        .help("start it as zeros, and fill it at run time");
    return false;
}

} // namespace wye
