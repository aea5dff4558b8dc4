#include "sema/infer/inference.h"

namespace wye {

TypeId Inference::fresh(Span origin, Kind kind) {
    variables_.push_back({{}, origin, kind, {}});
    return types_.infer(static_cast<uint32_t>(variables_.size() - 1));
}

Inference& Inference::reset_budget() {
    steps_ = 0;
    return *this;
}

bool Inference::take_step() {
    if (++steps_ > 4 * max_type_size) met_huge_type_ = true;
    return !met_huge_type_;
}

TypeId Inference::follow(TypeId type) const {
    while (types_.kind(type) == TypeKind::Infer) {
        const TypeId value = variables_[types_[type].index()].value;
        if (!value) break;
        type = value;
    }
    return type;
}

bool Inference::is_open(TypeId type, Kind kind) const {
    type = shallow(type);
    return types_.kind(type) == TypeKind::Infer && variables_[types_[type].index()].kind == kind;
}

TypeId Inference::rebuild(TypeId type) {
    type = shallow(type);
    if (!types_.has_infer(type) || types_.kind(type) == TypeKind::Infer) return type;
    if (!take_step()) return error_type;
    Type parts = types_[type];
    parts.element = rebuild(parts.element);
    parts.length = rebuild(parts.length);
    parts.list = rebuild(parts.list);
    return types_.intern(parts);
}

TypeListId Inference::rebuild(TypeListId list) {
    if (!types_.has_infer(list)) return list;
    if (types_[list].size() == 1) {
        const TypeId only = rebuild(types_[list][0]);
        return types_.list({&only, 1});
    }
    std::vector<TypeId> elements = types_[list].to_vector();
    for (TypeId& element : elements) element = rebuild(element);
    return types_.list(elements);
}

bool Inference::occurs(TypeId variable, TypeId type) {
    type = shallow(type);
    if (!types_.has_infer(type) || !take_step()) return false;
    if (type == variable) return true;
    const Type parts = types_[type];
    for (const TypeId part : types_[parts.list]) {
        if (occurs(variable, part)) return true;
    }
    return occurs(variable, parts.element);
}

void Inference::assign(uint32_t variable, TypeId value) {
    variables_[variable].value = value;
    trail_.push_back(variable);
}

bool Inference::bind(TypeId variable, TypeId value) {
    const uint32_t index = types_[variable].index();
    const Kind kind = variables_[index].kind;
    const TypeKind value_kind = types_.kind(value);
    if (value_kind == TypeKind::Infer) {
        const uint32_t other = types_[value].index();
        const Kind other_kind = variables_[other].kind;
        if (kind != other_kind && kind != Kind::Any && other_kind != Kind::Any) return false;
        // The newer points at the older, which keeps the chains of a long sum short.
        if (kind == other_kind ? index < other : other_kind == Kind::Any) {
            assign(other, variable);
        } else {
            assign(index, value);
        }
        return true;
    }
    if (value_kind != TypeKind::Error &&
        !(value_kind == TypeKind::Param && kind != Kind::Any && fits_param(value, kind))) {
        if (kind == Kind::Integer && !is_integer(value_kind)) return false;
        if (kind == Kind::Float && !is_float(value_kind)) return false;
        if (occurs(variable, value)) return false;
    }
    if (types_.weight(value) > max_type_size) met_huge_type_ = true;
    assign(index, met_huge_type_ ? error_type : value);
    return true;
}

// In the prelude, a literal may have the type of a numeric parameter.
bool Inference::fits_param(TypeId param, Kind kind) const {
    const uint32_t index = types_[param].index();
    return index < generics_.size() && generics_[index].bounds.has(kind == Kind::Float ? Trait::Float : Trait::Number);
}

bool Inference::match(TypeId left, TypeId right) {
    left = shallow(left);
    right = shallow(right);
    if (left == right || !take_step()) return true;
    const Type one = types_[left];
    const Type other = types_[right];
    if (one.kind == TypeKind::Infer) return bind(left, right);
    if (other.kind == TypeKind::Infer) return bind(right, left);
    if (one.kind == TypeKind::Error || other.kind == TypeKind::Error) return true;
    if (one.kind != other.kind || one.is_mut != other.is_mut || one.is_extern != other.is_extern ||
        one.is_unsafe != other.is_unsafe || one.value != other.value) {
        return false;
    }
    const ListView<TypeId> parts = types_[one.list];
    const ListView<TypeId> other_parts = types_[other.list];
    if (parts.size() != other_parts.size()) return false;
    for (uint32_t at = 0; at < parts.size(); ++at) {
        if (!match(parts[at], other_parts[at])) return false;
    }
    return match(one.element, other.element) && match(one.length, other.length);
}

bool Inference::unify(TypeId left, TypeId right) {
    if (left == right) return true;
    const Mark before = mark();
    if (reset_budget().match(left, right)) return true;
    roll_back(before);
    return false;
}

bool Inference::could_unify(TypeId left, TypeId right) {
    const Mark before = mark();
    const bool fits = unify(left, right);
    roll_back(before);
    return fits;
}

void Inference::roll_back(Mark mark) {
    for (; trail_.size() > mark.trail; trail_.pop_back()) variables_[trail_.back()].value = {};
    variables_.resize(mark.variables);
}

void Inference::set_fallback(TypeId variable, TypeId fallback) {
    variables_[types_[shallow(variable)].index()].fallback = fallback;
}

void Inference::apply_defaults(TypeId integer) {
    for (uint32_t index = 0; index < variables_.size(); ++index) {
        const Variable variable = variables_[index];
        if (variable.value || variable.kind == Kind::Any) continue;
        assign(index, variable.kind == Kind::Integer ? integer : primitive(TypeKind::F64));
    }
    for (uint32_t index = 0; index < variables_.size(); ++index) {
        if (!variables_[index].fallback) continue;
        const TypeId root = follow(types_.infer(index));
        if (types_.kind(root) == TypeKind::Infer) assign(types_[root].index(), variables_[index].fallback);
    }
}

std::optional<Span> Inference::close() {
    std::optional<Span> first;
    for (Variable& variable : variables_) {
        if (variable.value) continue;
        if (!first) first = variable.origin;
        variable.value = error_type;
    }
    return first;
}

std::string Inference::name(TypeId type) {
    const Mark before = mark();
    // Parameters print as their names, so one stands in for each open number.
    const auto placeholder = [&](Kind kind) {
        return types_.param(0, program_.session.names.intern(kind == Kind::Integer ? "{integer}" : "{float}"));
    };
    std::vector<TypeId> pending{resolve(type)};
    while (!pending.empty()) {
        const TypeId part = shallow(pending.back());
        pending.pop_back();
        if (!types_.has_infer(part)) continue;
        const Type parts = types_[part];
        if (parts.kind == TypeKind::Infer) {
            const Kind kind = variables_[parts.index()].kind;
            if (kind != Kind::Any) assign(parts.index(), placeholder(kind));
            continue;
        }
        pending.push_back(parts.element);
        for (const TypeId element : types_[parts.list]) pending.push_back(element);
    }
    std::string text = program_.type_name(resolve(type));
    roll_back(before);
    return text;
}

} // namespace wye
