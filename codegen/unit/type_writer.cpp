// Writes the definitions of types, each after those that it needs.
#include <algorithm>
#include <unordered_set>
#include <utility>

#include "codegen/c/text.h"
#include "codegen/unit/types.h"
#include "grammar/ast/reading_order.h"

namespace wye::codegen {

class TypeWriter {
public:
    TypeWriter(CTypes& types, bool is_header)
        : types_(types), program_(types.program_), names_(program_.session.names), is_header_(is_header) {}

    // The user's types come in source order, and the rest by name, so the order of their uses does not matter.
    std::string write(std::vector<TypeId> pending, const std::map<std::string_view, TypeId>& with_bits) {
        while (!pending.empty()) {
            std::sort(pending.begin(), pending.end(), [&](TypeId a, TypeId b) { return rank(a) < rank(b); });
            for (const TypeId type : pending) define(type);
            pending = std::exchange(pointed_to_, {});
        }
        if (!is_header_) define_may_alias_typedefs();
        for (const auto& [name, type] : with_bits) define_union_with_bits(name, type);
        return std::move(out_);
    }

private:
    const Adt* user_adt(TypeId id) const {
        const Type type = program_.types[id];
        if (type.kind != TypeKind::Adt || program_.is_prelude(program_.adts[type.adt()])) return nullptr;
        return &program_.adts[type.adt()];
    }

    std::pair<uint32_t, std::string_view> rank(TypeId type) {
        const Adt* adt = user_adt(type);
        return {adt != nullptr ? reading_order_.position(adt->span.begin) : UINT32_MAX, types_.spell(type)};
    }

    void define(TypeId written) {
        const TypeId id = types_.canonical(written);
        const Type type = program_.types[id];
        const Representation& representation = types_.representation(id);
        if (representation.repr == Repr::Empty || type.kind <= TypeKind::Str) return;
        if (representation.repr == Repr::Scalar && type.kind != TypeKind::Fn) return mention(type.element);
        if (!defined_.insert(id.index).second) return;
        if (types_.is_c_void(id)) {
            // Nothing here needs the name, but a caller may use it.
            if (is_header_) add(id, "c_void", "typedef void c_void;\n");
            return;
        }
        open_.insert(id.index);
        for_each_part(id, [&](TypeId part) { define(part); });
        if (type.kind == TypeKind::Fn) define_function_pointer(id);
        if (representation.repr == Repr::Enum) define_enum(id);
        if (representation.repr == Repr::Tagged) define_constants(type.adt(), representation.tag);
        if (is_c_struct(representation.repr)) define_struct(id);
        open_.erase(id.index);
    }

    // The types that its definition names.
    template <class Visit>
    void for_each_part(TypeId id, Visit&& visit) {
        const Representation& representation = types_.representation(id);
        if (representation.repr == Repr::Fat) visit(types_.data_pointer(id));
        if (representation.repr == Repr::Array) visit(program_.types[id].element);
        for (const VariantMembers& variant : representation.variants)
            for (const TypeId field : variant.types) visit(field);
    }

    // Whether defining it needs a type whose own definition is waiting for it.
    bool needs_open_type(TypeId written, std::unordered_set<uint32_t>& seen) {
        const TypeId id = types_.canonical(written);
        const Type type = program_.types[id];
        if (open_.contains(id.index)) return true;
        if (types_.is_empty(id) || !seen.insert(id.index).second) return false;
        // A pointer to a struct can always make do with the struct's name.
        if (types_.repr(id) == Repr::Scalar && type.kind != TypeKind::Fn)
            return type.element && !is_c_struct(types_.repr(type.element)) && needs_open_type(type.element, seen);
        bool needs = false;
        const auto visit = [&](TypeId part) { needs = needs || needs_open_type(part, seen); };
        if (defined_.contains(id.index)) return false;
        if (type.kind != TypeKind::Fn) {
            for_each_part(id, visit);
            return needs;
        }
        for (const TypeId param : program_.types[type.list]) visit(param);
        visit(type.element);
        return needs;
    }

    // For a pointer or a prototype, a struct that cannot be defined yet needs only its name.
    void mention(TypeId written) {
        const TypeId id = types_.canonical(written);
        std::unordered_set<uint32_t> seen;
        if (!is_c_struct(types_.repr(id)) || !needs_open_type(id, seen)) return define(id);
        if (!declared_.insert(id.index).second) return;
        const std::string_view name = types_.spell(id);
        const bool is_shared = is_header_ && user_adt(id) == nullptr;
        if (is_shared) out_ += fmt::format("#ifndef WYE_HAS_{}\n", name);
        out_ += fmt::format("typedef struct {0} {0};\n{1}\n", name, is_shared ? "#endif\n" : "");
        pointed_to_.push_back(id);
    }

    // Two libraries' headers may both need a type that neither declares, so such a type has a guard there.
    void add(TypeId type, std::string_view guard, std::string_view text) {
        const bool is_shared = is_header_ && (!type || user_adt(type) == nullptr);
        if (is_shared) out_ += fmt::format("#ifndef WYE_HAS_{0}\n#define WYE_HAS_{0}\n", guard);
        out_.append(text).append(is_shared ? "#endif\n\n" : "\n");
    }

    std::string docs(TypeId type) const {
        std::string text;
        if (const Adt* adt = user_adt(type)) append_comment(text, names_[program_.ast[adt->syntax].docs]);
        return text;
    }

    void define_function_pointer(TypeId id) {
        const Type type = program_.types[id];
        const Convention convention = pointer_convention(type);
        const TypeId result = types_.has_out_pointer(type.element, convention) ? unit_type : type.element;
        std::string list;
        for (const TypeId param : types_.c_parameters(type.list, type.element, convention)) {
            mention(param);
            list.append(list.empty() ? "" : ", ").append(types_.spell(param));
        }
        mention(result);
        std::string text = "typedef ";
        append_declaration(text, types_.spell(result), fmt::format("(*{})", types_.spell(id)));
        add(id, types_.spell(id), fmt::format("{}({});\n", text, list.empty() ? "void" : list));
    }

    std::string enumerators(AdtId id) const {
        const Adt& adt = program_.adts[id];
        std::string text = "{\n";
        for (uint32_t variant = 0; variant < adt.variants.size(); ++variant) {
            if (!program_.is_prelude(adt)) append_comment(text, names_[adt.variants[variant].docs], 4);
            text.append("    ").append(types_.names_.of(id, variant));
            if (adt.variants[variant].has_written_discriminant)
                text += fmt::format(" = {}", static_cast<int64_t>(types_.discriminant(id, variant)));
            text += variant + 1 < adt.variants.size() ? ",\n" : "\n";
        }
        return text + "}";
    }

    // An enumerator is an `int`, which may have only 16 bits.
    std::string macros(AdtId id, TypeId tag) const {
        const TypeKind kind = program_.types.kind(tag);
        std::string text;
        for (uint32_t variant = 0; variant < program_.adts[id].variants.size(); ++variant) {
            const uint64_t value = types_.discriminant(id, variant);
            const bool is_negative = is_signed(kind) && static_cast<int64_t>(value) < 0;
            const uint64_t magnitude = is_negative ? ~value : value;
            const std::string digits = magnitude <= INT32_MAX ? fmt::format("{}L", magnitude)
                                       : magnitude <= UINT32_MAX && is_unsigned(kind)
                                           ? fmt::format("{}UL", magnitude)
                                           : fmt::format("{}INT64_C({})", is_signed(kind) ? "" : "U", magnitude);
            append_comment(text, names_[program_.adts[id].variants[variant].docs]);
            text += fmt::format("#define {} (({}){})\n", types_.names_.of(id, variant), types_.spell(tag),
                                is_negative ? fmt::format("(-{} - 1)", digits) : digits);
        }
        return text;
    }

    void define_constants(AdtId adt, TypeId tag) {
        if (!has_constants_.insert(adt.index).second) return;
        const std::string text =
            fits_enumerators(program_.adts[adt]) ? fmt::format("enum {};\n", enumerators(adt)) : macros(adt, tag);
        if (program_.is_prelude(program_.adts[adt]))
            add({}, types_.names_.of(adt, 0), text);
        else
            out_.append(text).append("\n");
    }

    void define_enum(TypeId id) {
        const AdtId adt = program_.types[id].adt();
        const TypeId tag = types_.representation(id).tag;
        const std::string_view name = types_.spell(id);
        if (types_.is_c_enum(id)) {
            return add(
                id, name,
                fmt::format("{0}typedef enum {1}{2} {3} {2};\n", docs(id), alias_mark(id), name, enumerators(adt)));
        }
        add(id, name, fmt::format("{}typedef {} {};\n", docs(id), types_.spell(tag), name));
        if (user_adt(id) != nullptr && !has_constants_.contains(adt.index)) out_.pop_back();
        define_constants(adt, tag);
    }

    std::string_view alias_mark(TypeId id) { return types_.may_alias(id) && !is_header_ ? "WYE_MAY_ALIAS " : ""; }

    void add_member(std::string& text, size_t indent, TypeId type, std::string_view name, TypeId aligned_as = {},
                    ast::TypeExprId written = {}) {
        text.append(indent, ' ');
        aligned_as = types_.stricter(aligned_as, std::exchange(first_aligned_as_, {}));
        if (aligned_as) text += fmt::format("WYE_ALIGNED_AS({}) ", types_.spell_alignment(aligned_as));
        const std::string_view plain =
            is_header_ && written ? types_.spell_as_written(type, written) : types_.spell(type);
        append_declaration(
            text, has_bits_for_floats_ && types_.representation(type).holds_float ? spell_bits(type) : plain, name);
        text += ";\n";
    }

    void add_fields(std::string& text, size_t indent, TypeId type, uint32_t index) {
        const VariantMembers& variant = types_.representation(type).variants[index];
        for (uint32_t field = 0; field < variant.fields.size(); ++field) {
            if (variant.fields[field].empty()) continue;
            const Adt* adt = user_adt(type);
            const FieldDef declared = adt != nullptr ? adt->variants[index].fields[field] : FieldDef{};
            if (!has_bits_for_floats_) append_comment(text, names_[declared.docs], indent);
            const bool is_pointer = program_.types.kind(variant.types[field]) == TypeKind::Pointer;
            add_member(text, indent, variant.types[field], variant.fields[field], variant.aligned_as[field],
                       is_pointer ? declared.syntax : ast::TypeExprId{});
        }
    }

    void add_payload(std::string& text, size_t indent, TypeId type, uint32_t index) {
        const VariantMembers& variant = types_.representation(type).variants[index];
        if (variant.member.empty()) return;
        if (variant.is_bare) return add_member(text, indent, variant.types[0], variant.member);
        text.append(indent, ' ').append("struct {\n");
        add_fields(text, indent + 4, type, index);
        text.append(indent, ' ').append("} ").append(variant.member).append(";\n");
    }

    void add_payloads(std::string& text, TypeId type) {
        const Representation& representation = types_.representation(type);
        const std::vector<uint32_t> initialised = types_.initialised_variants(type);
        add_member(text, 4, representation.tag, "tag");
        if (initialised.empty()) return;
        if (!representation.has_union) return add_payload(text, 4, type, initialised[0]);
        text += initialised.size() == 1 ? "    union {\n"
                : types_.is_shared(type)
                    ? "    struct { /* not a union, so that any library can have constants of it */\n"
                    : "    struct { /* constants can set only the first member of a union */\n";
        add_payload(text, 8, type, initialised[0]);
        for (uint32_t variant = 0; variant < representation.variants.size(); ++variant)
            if (variant != initialised[0]) add_payload(text, 8, type, variant);
        text += "    } as;\n";
    }

    std::string members(TypeId id) {
        const Repr repr = types_.repr(id);
        std::string text;
        first_aligned_as_ = types_.representation(id).empty_aligned_as;
        if (repr == Repr::Fat) {
            add_member(text, 4, types_.data_pointer(id), "ptr");
            add_member(text, 4, usize_type, "len");
        } else if (repr == Repr::Array) {
            add_member(text, 4, program_.types[id].element, fmt::format("at[{}]", program_.types.array_length(id)));
        } else if (repr == Repr::Tagged) {
            add_payloads(text, id);
        } else {
            add_fields(text, 4, id, 0);
        }
        return text;
    }

    std::string_view padding_mark(TypeId id) { return types_.entry(id).is_padded ? "WYE_PADDED " : ""; }

    void define_struct(TypeId id) {
        const std::string_view name = types_.spell(id);
        const bool is_declared = !declared_.insert(id.index).second;
        const std::string text = fmt::format("{}{}struct {}{}{} {{\n{}", docs(id), is_declared ? "" : "typedef ",
                                             alias_mark(id), padding_mark(id), name, members(id));
        add(id, name, is_declared ? text + "};\n" : fmt::format("{}}} {};\n", text, name));
    }

    // The same layout with an integer for each float. It is defined when it is first spelled.
    std::string_view spell_bits(TypeId id) {
        if (is_float(program_.types.kind(id))) return id == primitive(TypeKind::F32) ? "uint32_t" : "uint64_t";
        const std::string_view name = types_.derived_name("bits", id);
        if (has_bits_struct_.insert(id.index).second)
            add(id, name, fmt::format("typedef struct {}{{\n{}}} {};\n", padding_mark(id), members(id), name));
        return name;
    }

    void define_may_alias_typedefs() {
        for (const auto& [name, type] : types_.may_alias_typedefs_) {
            append_declaration(out_.append("typedef "), types_.spell(type), fmt::format("WYE_MAY_ALIAS {}", name));
            out_ += ";\n";
        }
        if (!types_.may_alias_typedefs_.empty()) out_ += '\n';
    }

    void define_union_with_bits(std::string_view name, TypeId type) {
        has_bits_for_floats_ = true;
        const std::string_view bits = spell_bits(type);
        add(type, name,
            fmt::format("typedef union {{\n    {} bits;\n    {} value;\n}} {};\n", bits, types_.spell(type), name));
    }

    CTypes& types_;
    Program& program_;
    const Names& names_;
    ReadingOrder reading_order_{program_.session.sources, program_.ast};
    bool is_header_;
    bool has_bits_for_floats_ = false;
    TypeId first_aligned_as_; // for the next member that is written
    std::unordered_set<uint32_t> has_bits_struct_;
    std::unordered_set<uint32_t> defined_;
    std::unordered_set<uint32_t> open_; // being defined
    std::unordered_set<uint32_t> declared_;
    std::unordered_set<uint32_t> has_constants_;
    std::vector<TypeId> pointed_to_;
    std::string out_;
};

std::string CTypes::definitions() { return TypeWriter(*this, false).write(named_, with_bits_); }

std::string CTypes::definitions(std::span<const TypeId> roots, std::span<const TypeId> with_bits) {
    std::map<std::string_view, TypeId> unions;
    for (const TypeId type : with_bits) unions.emplace(spell_with_bits(type), type);
    return TypeWriter(*this, true).write({roots.begin(), roots.end()}, unions);
}

} // namespace wye::codegen
