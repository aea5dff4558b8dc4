#include "codegen/unit/types.h"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "codegen/runtime/pieces.h"

namespace wye::codegen {
namespace {

// The C serves every target, so the sizes that choose between ways of writing it are those of a typical small chip.
constexpr TargetInfo typical_target{
    .usize_bits = 32, .data_pointer_bits = 32, .function_pointer_bits = 32, .max_alignment = 1};
// A longer name says nothing more, and the names of nested types would grow without bound.
constexpr size_t longest_mangled = 80;

TypeId alignment_type(TypeKind kind) {
    if (kind == TypeKind::Fn) return usize_type;
    if (kind == TypeKind::F64) return primitive(TypeKind::U64);
    if (kind == TypeKind::F32 || kind == TypeKind::Char) return primitive(TypeKind::U32);
    return is_integer(kind) && bit_width(kind) > 8 ? primitive(to_unsigned(kind)) : TypeId{};
}

void include_part(Representation& whole, const Representation& part) {
    whole.holds_union = whole.holds_union || part.holds_union;
    whole.holds_pointer = whole.holds_pointer || part.holds_pointer;
    whole.holds_mut_pointer = whole.holds_mut_pointer || part.holds_mut_pointer;
    whole.holds_float = whole.holds_float || (part.holds_float && part.repr != Repr::Empty);
}

} // namespace

CTypes::CTypes(Program& program, CNames& names)
    : program_(program), types_(program.types), names_(names), layouts_(program, typical_target),
      spells_char_(program.names_library_alias("c_char")) {}

CTypes::Entry& CTypes::entry(TypeId type) {
    if (type.index >= entries_.size()) entries_.resize(types_.size());
    if (!entries_[type.index]) entries_[type.index] = std::make_unique<Entry>();
    return *entries_[type.index];
}

const Representation& CTypes::first_representation(TypeId type) {
    Entry& known = entry(type);
    known.representation = layouts_.is_empty(type) ? represent_empty(type) : represent(type);
    known.representation.typical_size = layouts_.of(type).size;
    known.is_represented = true;
    return known.representation;
}

bool CTypes::is_enum(TypeId type) const {
    return types_.kind(type) == TypeKind::Adt && program_.adts[types_[type].adt()].is_enum;
}

Representation CTypes::represent_empty(TypeId type) {
    const bool has_fields = types_.kind(type) == TypeKind::Tuple || types_.kind(type) == TypeKind::Adt;
    Representation made = has_fields ? represent_fields(type) : Representation{};
    if (types_.kind(type) == TypeKind::Array) made.aligned_as = representation(types_[type].element).aligned_as;
    made.repr = Repr::Empty;
    return made;
}

// On every target the alignment of `usize` is at least that of `u32` and at most that of `u64`.
TypeId CTypes::stricter(TypeId one, TypeId other) const {
    const auto rank = [&](TypeId type) { return !type ? 0 : type == usize_type ? 48 : bit_width(types_.kind(type)); };
    return rank(other) > rank(one) ? other : one;
}

Representation CTypes::represent(TypeId id) {
    const Type type = types_[id];
    if (type.kind == TypeKind::Tuple || type.kind == TypeKind::Adt) return represent_fields(id);
    Representation made;
    if (type.kind == TypeKind::Ref || type.kind == TypeKind::Pointer) {
        made.repr = is_unsized(types_.kind(type.element)) ? Repr::Fat : Repr::Scalar;
        made.aligned_as = usize_type;
        made.holds_pointer = true;
        made.holds_mut_pointer = type.is_mut || type.kind == TypeKind::Pointer;
    } else if (type.kind == TypeKind::Array) {
        made.repr = Repr::Array;
        made.aligned_as = representation(type.element).aligned_as;
        include_part(made, representation(type.element));
    } else {
        made.repr = Repr::Scalar;
        made.aligned_as = alignment_type(type.kind);
        made.holds_float = is_float(type.kind);
    }
    return made;
}

Representation CTypes::represent_fields(TypeId id) {
    const Type type = types_[id];
    const Adt* adt = type.kind == TypeKind::Adt ? &program_.adts[type.adt()] : nullptr;
    Representation made;
    made.repr = Repr::Struct;
    made.variants.resize(adt != nullptr ? adt->variants.size() : 1);
    uint32_t payloads = 0;
    for (uint32_t index = 0; index < made.variants.size(); ++index) {
        VariantMembers& variant = made.variants[index];
        bool has_payload = false;
        TypeId skipped;
        for (uint32_t field = 0; field < program_.field_count(id, index); ++field) {
            variant.types.push_back(program_.field_type(id, index, field));
            const Representation& part = representation(variant.types.back());
            const NameId name =
                adt != nullptr ? adt->variants[index].fields[field].name : names_.intern(std::to_string(field));
            variant.fields.push_back(part.repr == Repr::Empty ? "" : names_.member(name));
            include_part(made, part);
            has_payload = has_payload || part.repr != Repr::Empty;
            made.aligned_as = stricter(made.aligned_as, part.aligned_as);
            if (part.repr == Repr::Empty) skipped = stricter(skipped, part.aligned_as);
            variant.aligned_as.push_back(part.repr == Repr::Empty ? TypeId{} : std::exchange(skipped, {}));
        }
        made.empty_aligned_as = stricter(made.empty_aligned_as, skipped);
        if (!has_payload || !is_enum(id)) continue;
        ++payloads;
        const NameId name = adt->variants[index].name;
        variant.member = names_.member(name) == "tag" ? "tag_" : names_.member(name);
        variant.is_bare = variant.fields.size() == 1 && adt->variants[index].shape == ast::Shape::Tuple;
    }
    if (!is_enum(id)) return made;
    made.has_union = payloads > 1;
    made.holds_union = made.holds_union || made.has_union;
    made.tag = tag_type(*adt);
    made.aligned_as = stricter(made.aligned_as, alignment_type(types_.kind(made.tag)));
    made.repr = layouts_.is_nullable(id)                  ? Repr::Nullable
                : payloads == 0 && !made.empty_aligned_as ? Repr::Enum
                                                          : Repr::Tagged;
    return made;
}

TypeId CTypes::data_pointer(TypeId fat) {
    const Type pointer = types_[fat];
    const Type target = types_[pointer.element];
    return target.kind == TypeKind::Str ? str_type : element_pointer(target.element, pointer.is_mut);
}

TypeId CTypes::element_pointer(TypeId element, bool is_mut) {
    const TypeId raw = types_.pointer(element, is_mut);
    return is_respelled(raw) ? types_.ref(element, is_mut) : raw;
}

bool CTypes::is_c_void(TypeId type) const {
    if (types_.kind(type) != TypeKind::Adt) return false;
    const Adt& adt = program_.adts[types_[type].adt()];
    return program_.is_prelude(adt) && program_.session.names[adt.name] == "c_void";
}

bool CTypes::is_respelled(TypeId pointer) const {
    if (types_.kind(pointer) != TypeKind::Pointer) return false;
    const TypeId target = types_[pointer].element;
    return (spells_char_ && target == program_.c_char_type()) || is_c_void(target);
}

std::string_view CTypes::spell(TypeId type) {
    Entry& known = entry(type);
    if (known.spelling.empty()) known.spelling = keep(make_spelling(type));
    return known.spelling;
}

std::string CTypes::make_spelling(TypeId id) {
    const Type type = types_[id];
    const Representation& shape = representation(id);
    if (type.kind == TypeKind::Str) return "const char *";
    if (shape.repr == Repr::Empty) return "void";
    if (type.kind < TypeKind::Str) return std::string(c_scalar_name(type.kind));
    if (is_c_void(id)) return "uint8_t";
    if (shape.repr == Repr::Nullable) return std::string(spell(shape.variants[1].types[0]));
    if (shape.repr == Repr::Scalar && type.kind != TypeKind::Fn) {
        const std::string_view target = !is_respelled(id)         ? spell(type.element)
                                        : is_c_void(type.element) ? "void"
                                                                  : "char";
        if (target.ends_with('*')) return fmt::format("{}{}*", target, type.is_mut ? "" : "const ");
        return fmt::format("{}{} *", type.is_mut ? "" : "const ", target);
    }
    if (const TypeId named = canonical(id); named != id) return std::string(spell(named));
    named_.push_back(id);
    if (type.kind == TypeKind::Adt && !type.list) return std::string(names_.of(type.adt()));
    return std::string(names_.fresh_global(mangle(id)));
}

std::string_view CTypes::spell_as_written(TypeId type, ast::TypeExprId written) {
    TypeId target = type;
    while (types_.kind(target) == TypeKind::Pointer) target = types_[target].element;
    if (!spells_char_ || target != program_.c_char_type()) return spell(type);
    const bool is_char = program_.is_library_alias(written, "c_char");
    const std::string byte(spell(target));
    const Replacement change[] = {is_char ? Replacement{byte, "char"} : Replacement{"char", byte}};
    return keep(replace_all(spell(type), change));
}

std::string_view CTypes::derived_name(std::string_view kind, TypeId type) {
    std::string name = fmt::format("wye_{}_{}", kind, mangle(type));
    while (derived_from_.try_emplace(name, spell(type)).first->second != spell(type)) name += "_2";
    return keep(name);
}

std::string_view CTypes::spell_accessed(TypeId type, Route route) {
    const Representation& shape = representation(type);
    // A struct and a C `enum` say it in their definitions, and a byte may alias anything.
    const bool is_byte = shape.typical_size == 1 && type != bool_type;
    if (!program_.pointer_uses.may_alias(type, route) || is_c_struct(shape.repr) || is_byte || is_c_enum(type))
        return spell(type);
    return may_alias_typedefs_.try_emplace(derived_name("alias", type), type).first->first;
}

std::string_view CTypes::spell_with_bits(TypeId type) {
    return with_bits_.try_emplace(derived_name("exact", type), type).first->first;
}

bool CTypes::is_c_enum(TypeId type) {
    return repr(type) == Repr::Enum && wye::is_c_enum(program_.adts[types_[type].adt()]);
}

TypeId CTypes::canonical(TypeId id) {
    Type type = types_[id];
    if (repr(id) == Repr::Nullable) return canonical(representation(id).variants[1].types[0]);
    if (repr(id) == Repr::Fat) return types_.ref(type.element, type.is_mut && type.element != str_type);
    if (type.kind != TypeKind::Fn) return id;
    type.is_unsafe = false;
    return types_.intern(type);
}

std::string_view CTypes::mangle(TypeId type) {
    Entry& known = entry(type);
    if (known.mangled.empty()) known.mangled = keep(make_mangled(type).substr(0, longest_mangled));
    return known.mangled;
}

std::string CTypes::mangle(std::string_view stem, TypeListId generics) {
    std::string name(stem);
    for (const TypeId argument : types_[generics]) name.append(name.ends_with('_') ? "" : "_").append(mangle(argument));
    return name;
}

std::string CTypes::make_mangled(TypeId id) {
    const Type type = types_[id];
    switch (type.kind) {
    case TypeKind::Never: return "never";
    case TypeKind::Bool:
    case TypeKind::Char:
    case TypeKind::I8:
    case TypeKind::I16:
    case TypeKind::I32:
    case TypeKind::I64:
    case TypeKind::Isize:
    case TypeKind::U8:
    case TypeKind::U16:
    case TypeKind::U32:
    case TypeKind::U64:
    case TypeKind::Usize:
    case TypeKind::F32:
    case TypeKind::F64:
    case TypeKind::Str: return std::string(primitive_name(type.kind));
    case TypeKind::Const: {
        const auto value = static_cast<int64_t>(type.value);
        return value < 0 ? fmt::format("minus{}", 0 - type.value) : std::to_string(value);
    }
    case TypeKind::Tuple: return id == unit_type ? "unit" : mangle("Tuple", type.list);
    case TypeKind::Adt: return mangle(names_.of(type.adt()), type.list);
    case TypeKind::Array: return fmt::format("Array_{}_{}", mangle(type.element), mangle(type.length));
    case TypeKind::Slice: return fmt::format("Elements_{}", mangle(type.element));
    case TypeKind::Fn: {
        const std::string takes = mangle(type.is_extern ? "CFn" : "Fn", type.list);
        return type.element == unit_type ? takes : fmt::format("{}_to_{}", takes, mangle(type.element));
    }
    case TypeKind::Ref:
    case TypeKind::Pointer: {
        const Type target = types_[type.element];
        const std::string_view mut = type.is_mut ? "Mut" : "";
        if (target.kind == TypeKind::Str) return "Str";
        if (target.kind == TypeKind::Slice) return fmt::format("{}Slice_{}", mut, mangle(target.element));
        return fmt::format("{}{}_{}", mut, type.kind == TypeKind::Ref ? "Ref" : "Ptr", mangle(type.element));
    }
    case TypeKind::Error:
    case TypeKind::Param:
    case TypeKind::Infer: break;
    }
    throw std::logic_error("a type that is not concrete reached the C");
}

std::string_view CTypes::variant_constant(TypeId type, uint32_t variant) {
    spell(type);
    return is_c_void(type) ? "0" : names_.of(types_[type].adt(), variant);
}

Passing CTypes::passing(TypeId type, Convention convention) {
    const Repr held = repr(type);
    if (held == Repr::Empty) return Passing::Omitted;
    if (held == Repr::Fat) return Passing::Split;
    return is_aggregate(held) && convention == Convention::ByPointer ? Passing::Pointer : Passing::Value;
}

bool CTypes::has_out_pointer(TypeId result, Convention convention) {
    return convention == Convention::ByPointer && is_c_struct(repr(result));
}

std::vector<TypeId> CTypes::c_parameters(TypeListId params, TypeId result, Convention convention) {
    std::vector<TypeId> passed;
    for (const TypeId param : types_[params]) {
        switch (passing(param, convention)) {
        case Passing::Omitted: break;
        case Passing::Value: passed.push_back(param); break;
        case Passing::Pointer: passed.push_back(types_.pointer(param, false)); break;
        case Passing::Split: passed.insert(passed.end(), {data_pointer(param), usize_type}); break;
        }
    }
    if (has_out_pointer(result, convention)) passed.push_back(types_.pointer(result, true));
    return passed;
}

void CTypes::note_exported(TypeId id) {
    if (!id || std::exchange(entry(id).is_exported, true)) return;
    const Type type = types_[id];
    note_exported(type.element);
    if (type.kind == TypeKind::Fn) {
        for (const TypeId param : types_[type.list]) note_exported(param);
    }
    if (type.kind != TypeKind::Tuple && type.kind != TypeKind::Adt) return;
    for (const VariantMembers& variant : representation(id).variants)
        for (const TypeId field : variant.types) note_exported(field);
}

bool CTypes::mentions_users_type(TypeId id) const {
    const Type type = types_[id];
    if (type.kind == TypeKind::Adt && !program_.is_prelude(program_.adts[type.adt()])) return true;
    for (const TypeId part : types_[type.list])
        if (mentions_users_type(part)) return true;
    return type.element && mentions_users_type(type.element);
}

void CTypes::note_constant_variant(TypeId type, uint32_t variant) {
    if (!representation(type).variants[variant].member.empty()) entry(type).constant_variants.insert(variant);
}

std::vector<uint32_t> CTypes::initialised_variants(TypeId type) {
    const std::set<uint32_t>& needed = entry(type).constant_variants;
    const bool lists_all = needed.size() > 1 || is_shared(type) || program_.has_payloads_side_by_side(type);
    if (!lists_all && !needed.empty()) return {*needed.begin()};
    std::vector<uint32_t> listed;
    const Representation& shape = representation(type);
    for (uint32_t variant = 0; variant < shape.variants.size() && (listed.empty() || lists_all); ++variant)
        if (!shape.variants[variant].member.empty()) listed.push_back(variant);
    return listed;
}

} // namespace wye::codegen
