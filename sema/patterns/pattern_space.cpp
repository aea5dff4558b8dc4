#include "sema/patterns/pattern_space.h"

#include <algorithm>
#include <cmath>

#include "sema/model/places.h"

namespace wye::patterns {
namespace {

constexpr uint64_t endless = UINT64_MAX;
constexpr uint64_t sign_bit = uint64_t{1} << 63U;
constexpr uint64_t longest_constant_array = 1U << 16U;

// `usize` and `isize` have a rank beyond each limit that depends on the target, which only an open range covers.
Interval scalar_bounds(TypeKind kind, unsigned usize_bits) {
    if (kind == TypeKind::Bool) return {0, 1};
    if (kind == TypeKind::Char) return {0, 0x10FFFF};
    if (is_float(kind)) return {1, endless - 1};
    const unsigned bits = is_pointer_sized(kind) ? usize_bits : bit_width(kind);
    const uint64_t count_less_one = endless >> (64 - bits);
    const uint64_t first = is_signed(kind) ? sign_bit - count_less_one / 2 - 1 : 0;
    const uint64_t beyond = is_pointer_sized(kind) && bits < 64 ? 1 : 0;
    return {is_signed(kind) ? first - beyond : first, first + count_less_one + beyond};
}

uint64_t rank(Value value, TypeKind kind, unsigned usize_bits) {
    if (value.kind == ValueKind::Float) {
        if (value.number() == 0) return sign_bit;
        return (value.bits & sign_bit) != 0 ? ~value.bits : value.bits | sign_bit;
    }
    const uint64_t ordered = is_signed(kind) ? value.bits ^ sign_bit : value.bits;
    if (!is_pointer_sized(kind)) return ordered;
    const Interval bounds = scalar_bounds(kind, usize_bits);
    if (value.kind == ValueKind::BelowMax) return bounds.last - 1 - value.bits;
    if (value.kind == ValueKind::AboveMin) return bounds.first + 1 + value.bits;
    return std::clamp<uint64_t>(ordered, is_signed(kind) ? bounds.first + 1 : 0, bounds.last - 1);
}

bool is_near_limit(Value value) { return value.kind == ValueKind::BelowMax || value.kind == ValueKind::AboveMin; }

bool is_rankable(Value value) { return value.kind <= ValueKind::Float; }

std::string spell_scalar(TypeKind kind, uint64_t at, Interval bounds) {
    if (kind == TypeKind::Bool) return at != 0 ? "true" : "false";
    if (kind == TypeKind::Char) {
        const bool is_plain = at >= ' ' && at <= '~' && at != '\'' && at != '\\';
        return is_plain ? fmt::format("'{}'", static_cast<char>(at)) : fmt::format("'\\u{{{:x}}}'", at);
    }
    if (at == bounds.last) return fmt::format("{}::MAX", primitive_name(kind));
    if (!is_signed(kind)) return std::to_string(at);
    if (at == bounds.first) return fmt::format("{}::MIN", primitive_name(kind));
    return std::to_string(static_cast<int64_t>(at ^ sign_bit));
}

std::string spell_scalars(TypeKind kind, Interval range, Interval bounds) {
    if (is_pointer_sized(kind) && range.last == bounds.last) return spell_scalar(kind, range.first, bounds) + "..";
    if (kind == TypeKind::Isize && range.first == bounds.first) return "..=" + spell_scalar(kind, range.last, bounds);
    if (range.first == range.last) return spell_scalar(kind, range.first, bounds);
    return spell_scalar(kind, range.first, bounds) + "..=" + spell_scalar(kind, range.last, bounds);
}

std::string join(const std::vector<std::string>& parts) {
    std::string text;
    for (const std::string& part : parts) text += (text.empty() ? "" : ", ") + part;
    return text;
}

} // namespace

void PatternSpace::clear(Span place, unsigned usize_bits) {
    place_ = place;
    usize_bits_ = usize_bits;
    has_limit_ = false;
    patterns_.truncate(1);
    parts_ = {};
}

DeconstructedId PatternSpace::add(Interval constructors, std::span<const DeconstructedId> parts) {
    return patterns_.add({.constructors = constructors, .parts = parts_.add(parts)});
}

DeconstructedId PatternSpace::add_sequence(TypeId type, std::span<const DeconstructedId> elements,
                                           std::optional<uint32_t> rest_at) {
    const bool is_slice = program_.types.kind(type) == TypeKind::Slice;
    const Interval lengths{elements.size(), rest_at ? endless : elements.size()};
    const DeconstructedId shape = add(is_slice ? lengths : Interval{}, elements);
    patterns_[shape].has_rest = rest_at.has_value();
    patterns_[shape].rest_at = rest_at.value_or(0);
    return shape;
}

DeconstructedId PatternSpace::lower(const Body& body, tree::PatId id, bool& is_known) {
    const tree::Tree& tree = body.as_written();
    const tree::Pat& pattern = tree[id];
    const auto lower_all = [&](List<tree::PatId> list) {
        std::vector<DeconstructedId> shapes;
        for (const tree::PatId part : tree[list]) shapes.push_back(lower(body, part, is_known));
        return shapes;
    };
    switch (pattern.kind) {
    case tree::PatKind::Wildcard: break;
    case tree::PatKind::Binding:
        if (const tree::PatId inner = pattern.as<tree::BindingPat>().inner) return lower(body, inner, is_known);
        break;
    case tree::PatKind::Value:
        if (const auto value = value_of(body, pattern.as<tree::ValuePat>().value)) {
            if (value->kind == ValueKind::Float && std::isnan(value->number())) {
                program_.session.diagnostics.report(Code::E0402, pattern.span, "NaN cannot be a pattern")
                    .label("no value is equal to it")
                    .help("test with `.is_nan()` in a guard");
            }
            return lower_value(*value, pattern.type, is_known);
        }
        is_known = false;
        break;
    case tree::PatKind::Range: return lower_range(body, pattern, is_known);
    case tree::PatKind::Construct: {
        const auto construct = pattern.as<tree::ConstructPat>();
        std::vector<DeconstructedId> fields(program_.field_count(pattern.type, construct.variant));
        for (const tree::FieldPat field : tree[construct.fields])
            fields[field.index] = lower(body, field.pattern, is_known);
        return add({construct.variant, construct.variant}, fields);
    }
    case tree::PatKind::Deref: {
        const DeconstructedId target = lower(body, pattern.as<tree::DerefPat>().inner, is_known);
        return add({}, {&target, 1});
    }
    case tree::PatKind::Slice: {
        const auto slice = pattern.as<tree::SlicePat>();
        const auto rest_at = slice.rest ? std::optional(slice.rest_position) : std::nullopt;
        return add_sequence(pattern.type, lower_all(slice.elements), rest_at);
    }
    case tree::PatKind::Or: {
        const DeconstructedId shape = add({}, lower_all(pattern.as<tree::OrPat>().alternatives));
        patterns_[shape].is_alternatives = true;
        return shape;
    }
    }
    return {};
}

std::optional<Value> PatternSpace::value_of(const Body& body, tree::ExprId id) {
    const tree::Expr expr = body.as_written()[id];
    if (expr.is<tree::Int>()) return Value{ValueKind::Int, expr.type, expr.as<tree::Int>().value.get()};
    if (!expr.is<tree::ConstRef>()) return program_.later_stages->fold(body, id, {});
    const auto constant = expr.as<tree::ConstRef>();
    if (program_.types.has_params(constant.generics)) return std::nullopt;
    const bool is_usize_bits = program_.constants[constant.id].intrinsic == Intrinsic::Bits &&
                               is_pointer_sized(program_.types.kind(program_.types[constant.generics][0]));
    if (is_usize_bits && program_.session.options.target)
        return Value{ValueKind::Int, expr.type, program_.session.ask_target(TargetInfo::UsizeWidth)->usize_bits};
    return program_.later_stages->constant(constant.id, constant.generics);
}

DeconstructedId PatternSpace::lower_range(const Body& body, const tree::Pat& pattern, bool& is_known) {
    const auto range = pattern.as<tree::RangePat>();
    const TypeKind kind = program_.types.kind(pattern.type);
    Interval interval = scalar_bounds(kind, usize_bits_);
    const auto read = [&](tree::ExprId end, uint64_t& bound) {
        if (!end) return true;
        std::optional<Value> value = value_of(body, end);
        if (!value) return false;
        has_limit_ = has_limit_ || is_near_limit(*value);
        if (is_rankable(*value)) bound = rank(*value, kind, usize_bits_);
        return true;
    };
    if (!read(range.low, interval.first) || !read(range.high, interval.last)) {
        is_known = false;
        return {};
    }
    const bool excludes_end = range.high && !range.is_inclusive;
    if (interval.first > interval.last || (excludes_end && interval.first == interval.last)) {
        program_.session.diagnostics.report(Code::E0404, pattern.span, "this range pattern matches no value")
            .label(excludes_end ? "the start must be less than the end" : "the start must not be above the end");
        return {};
    }
    if (excludes_end) --interval.last;
    return add(interval);
}

DeconstructedId PatternSpace::lower_text(NameId text, TypeId type) {
    if (type == str_type) return add({text.index, text.index});
    std::vector<DeconstructedId> bytes;
    for (const char byte : program_.session.names[text]) {
        bytes.push_back(add({static_cast<uint8_t>(byte), static_cast<uint8_t>(byte)}));
    }
    return add_sequence(type, bytes, std::nullopt);
}

DeconstructedId PatternSpace::lower_value(Value value, TypeId type, bool& is_known) {
    const Type info = program_.types[type];
    const Values& values = program_.later_stages->values();
    if (info.kind == TypeKind::Ref) {
        const bool is_data = value.kind == ValueKind::Address && !values.address(value).variable;
        const DeconstructedId target =
            lower_value(is_data ? values.address(value).data : value, info.element, is_known);
        return add({}, {&target, 1});
    }
    if (value.kind == ValueKind::String) return lower_text(value.text(), type);
    if (is_rankable(value) && info.kind != TypeKind::Pointer) {
        has_limit_ = has_limit_ || is_near_limit(value);
        const uint64_t at = rank(value, info.kind, usize_bits_);
        return add({at, at});
    }
    if (value.kind == ValueKind::Aggregate || value.kind == ValueKind::Repeat) {
        const bool is_sequence = info.kind == TypeKind::Array || info.kind == TypeKind::Slice;
        const uint64_t count = is_sequence ? program_.types.array_length(value.type) : values.parts(value).size();
        if (count <= longest_constant_array) {
            std::vector<DeconstructedId> parts;
            for (uint64_t at = 0; at < count; ++at) {
                const Value part = values.part(value, at);
                parts.push_back(lower_value(part, part.type, is_known));
            }
            if (is_sequence) return add_sequence(type, parts, std::nullopt);
            return add({values.variant(value), values.variant(value)}, parts);
        }
    }
    is_known = false;
    return {};
}

bool PatternSpace::has_hidden_variant(TypeId type) const {
    if (program_.types.kind(type) != TypeKind::Adt) return false;
    const Adt& adt = program_.adts[program_.types[type].adt()];
    const Sources& sources = program_.session.sources;
    return adt.is_non_exhaustive && program_.is_outside_of(sources[sources.file_at(place_.begin)].crate, adt);
}

bool PatternSpace::is_hidden_variant(TypeId type, uint64_t variant) const {
    return program_.types.kind(type) == TypeKind::Adt &&
           variant == program_.adts[program_.types[type].adt()].variants.size();
}

std::vector<Interval> PatternSpace::domain(TypeId type) {
    const Type info = program_.types[type];
    if (info.kind == TypeKind::Never) return {};
    if (info.kind == TypeKind::Char) return {{0, 0xD7FF}, {0xE000, 0x10FFFF}};
    if (info.kind == TypeKind::Bool || is_integer(info.kind)) return {scalar_bounds(info.kind, usize_bits_)};
    if (is_float(info.kind) || is_unsized(info.kind)) return {{0, endless}};
    if (!is_enum(program_, type)) return {{0, 0}};
    const size_t variants = program_.on_demand->adt(info.adt()).variants.size() + (has_hidden_variant(type) ? 1 : 0);
    if (variants == 0) return {};
    return {{0, variants - 1}};
}

bool PatternSpace::is_inhabited(TypeId type, uint32_t variant) {
    if (is_hidden_variant(type, variant)) return true;
    for (uint32_t field = program_.field_count(type, variant); field > 0; --field) {
        if (!is_inhabited(program_.field_type(type, variant, field - 1))) return false;
    }
    return true;
}

bool PatternSpace::is_inhabited(TypeId type) {
    const Type info = program_.types[type];
    if (info.kind == TypeKind::Array) {
        return program_.types.has_params(info.length) || program_.types.array_length(type) == 0 ||
               is_inhabited(info.element);
    }
    if (info.kind != TypeKind::Adt && info.kind != TypeKind::Tuple) return info.kind != TypeKind::Never;
    if (has_hidden_variant(type)) return true;
    if (const auto [known, is_new] = inhabited_.try_emplace(type.index, true); !is_new) return known->second;
    const size_t variants = info.kind == TypeKind::Adt ? program_.on_demand->adt(info.adt()).variants.size() : 1;
    bool has_value = false;
    for (uint32_t variant = 0; variant < variants && !has_value; ++variant) has_value = is_inhabited(type, variant);
    return inhabited_[type.index] = has_value;
}

std::vector<TypeId> PatternSpace::fields(TypeId type, uint64_t constructor, Window window) {
    const Type info = program_.types[type];
    if (info.kind == TypeKind::Ref) return {info.element};
    if (info.kind == TypeKind::Array || info.kind == TypeKind::Slice) return std::vector(window.width, info.element);
    if ((info.kind != TypeKind::Adt && info.kind != TypeKind::Tuple) || is_hidden_variant(type, constructor)) return {};
    const auto variant = static_cast<uint32_t>(constructor);
    std::vector<TypeId> types(program_.field_count(type, variant));
    for (uint32_t field = 0; field < types.size(); ++field) types[field] = program_.field_type(type, variant, field);
    return types;
}

std::string PatternSpace::spell_variant(TypeId type, uint32_t index, const std::vector<std::string>& fields) {
    const Names& names = program_.session.names;
    const AdtId id = program_.types[type].adt();
    const Adt& adt = program_.adts[id];
    const Variant& variant = adt.variants[index];
    const bool is_qualified = adt.is_enum && id != program_.option && id != program_.result;
    std::string name = is_qualified ? fmt::format("{}::", names[adt.name]) : "";
    name += names[variant.name];
    if (variant.shape == ast::Shape::Unit) return name;
    if (variant.shape == ast::Shape::Tuple) return fmt::format("{}({})", name, join(fields));
    std::vector<std::string> shown;
    for (size_t at = 0; at < fields.size(); ++at) {
        if (fields[at] != "_") shown.push_back(fmt::format("{}: {}", names[variant.fields[at].name], fields[at]));
    }
    if (shown.size() < fields.size()) shown.emplace_back("..");
    return fmt::format("{} {{ {} }}", name, join(shown));
}

std::string PatternSpace::spell(TypeId type, Interval constructors, Window window, std::vector<std::string> fields) {
    const Type info = program_.types[type];
    if (info.kind >= TypeKind::Bool && info.kind <= TypeKind::Usize)
        return spell_scalars(info.kind, constructors, scalar_bounds(info.kind, usize_bits_));
    if (is_hidden_variant(type, constructors.first)) return "_";
    if (info.kind == TypeKind::Adt) return spell_variant(type, static_cast<uint32_t>(constructors.first), fields);
    if (info.kind == TypeKind::Tuple) return fmt::format("({}{})", join(fields), fields.size() == 1 ? "," : "");
    // Default binding modes make the `&` needless.
    if (info.kind == TypeKind::Ref) return fields.front();
    if (info.kind != TypeKind::Array && info.kind != TypeKind::Slice) return "_";
    if (window.has_gap) fields.insert(fields.begin() + window.front, "..");
    return fmt::format("[{}]", join(fields));
}

} // namespace wye::patterns
