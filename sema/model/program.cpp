#include "sema/model/program.h"

#include <algorithm>

#include "sema/model/limits.h"

namespace wye {
namespace {

// Past this many bytes, a type's name tells the reader nothing more.
constexpr size_t longest_type_name = 200;

class TypeNamer {
public:
    explicit TypeNamer(const Program& program) : program_(program) {}

    std::string name(TypeId type) {
        write(type);
        return std::move(text_);
    }

private:
    void write_list(std::string_view open, TypeListId list, std::string_view close) {
        text_ += open;
        std::string_view separator;
        for (const TypeId element : program_.types[list]) {
            text_ += separator;
            write(element);
            if (text_.size() > longest_type_name) break;
            separator = ", ";
        }
        text_ += close;
    }

    void write(TypeId id) {
        if (text_.size() > longest_type_name) {
            text_ += "...";
            return;
        }
        const Type type = program_.types[id];
        switch (type.kind) {
        case TypeKind::Tuple: return write_list("(", type.list, program_.types[type.list].size() == 1 ? ",)" : ")");
        case TypeKind::Array:
        case TypeKind::Slice:
            text_ += '[';
            write(type.element);
            if (type.length) {
                text_ += "; ";
                write(type.length);
            }
            text_ += ']';
            return;
        case TypeKind::Ref: text_ += type.is_mut ? "&mut " : "&"; return write(type.element);
        case TypeKind::Pointer: text_ += type.is_mut ? "*mut " : "*const "; return write(type.element);
        case TypeKind::Fn:
            if (type.is_unsafe) text_ += "unsafe ";
            if (type.is_extern) text_ += "extern \"C\" ";
            write_list("fn(", type.list, ")");
            if (type.element == unit_type) return;
            text_ += " -> ";
            return write(type.element);
        case TypeKind::Adt:
            text_ += program_.session.names[program_.adts[type.adt()].name];
            if (type.list) write_list("<", type.list, ">");
            return;
        case TypeKind::Param: text_ += program_.session.names[type.name()]; return;
        case TypeKind::Const: text_ += std::to_string(static_cast<int64_t>(type.value)); return;
        case TypeKind::Infer: text_ += '_'; return;
        case TypeKind::Error:
        case TypeKind::Never:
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
        case TypeKind::Str: text_ += primitive_name(type.kind); return;
        }
    }

    const Program& program_;
    std::string text_;
};

} // namespace

Body& Program::add_body() {
    const BodyId id = bodies.add({});
    bodies[id].id = id;
    bodies[id].progress = Progress::Running;
    if (!spare_trees.empty()) {
        bodies[id].tree = std::move(spare_trees.back());
        spare_trees.pop_back();
    }
    return bodies[id];
}

void Program::compact(Body& body) {
    spare_trees.push_back(std::exchange(body.tree, tree::Tree(body.tree)));
    spare_trees.back().clear();
}

uint32_t Program::field_count(TypeId type, uint32_t variant) {
    const Type parts = types[type];
    if (parts.kind != TypeKind::Adt) return types[parts.list].size();
    return static_cast<uint32_t>(adts[parts.adt()].variants[variant].fields.size());
}

TypeId Program::field_type(TypeId type, uint32_t variant, uint32_t field) {
    const Type parts = types[type];
    if (parts.kind != TypeKind::Adt) return types[parts.list][field];
    const TypeId declared = on_demand->adt(parts.adt()).variants[variant].fields[field].type;
    return types.substitute(declared, parts.list);
}

std::vector<TypeId> Program::parts_of(TypeId type) {
    const TypeKind kind = types.kind(type);
    if (kind == TypeKind::Array || kind == TypeKind::Slice) return {types[type].element};
    if (kind != TypeKind::Tuple && kind != TypeKind::Adt) return {};
    const size_t variants = kind == TypeKind::Adt ? on_demand->adt(types[type].adt()).variants.size() : 1;
    std::vector<TypeId> parts;
    for (uint32_t variant = 0; variant < variants; ++variant)
        for (uint32_t at = 0; at < field_count(type, variant); ++at) parts.push_back(field_type(type, variant, at));
    return parts;
}

void Program::note_measured(TypeId type) {
    if (!measured_types.insert(type.index).second) return;
    if (types.kind(type) == TypeKind::Adt && is_too_heavy(types, types[type].list)) return;
    for (const TypeId part : parts_of(type)) note_measured(part);
}

bool Program::has_payloads_side_by_side(TypeId type) const {
    const std::vector<std::string>& names = session.target_use.side_by_side;
    return !names.empty() && std::ranges::count(names, type_name(type)) != 0;
}

TypeId Program::c_char_type() const {
    const TargetInfo* target = session.options.chosen_target();
    return target == nullptr || target->has_signed_char ? primitive(TypeKind::I8) : u8_type;
}

uint64_t Program::largest_value(TypeKind kind) const {
    const std::optional<TargetInfo>& target = session.options.target;
    const unsigned bits = target && is_pointer_sized(kind) ? target->usize_bits : bit_width(kind);
    return ~uint64_t{0} >> (64 - bits + (is_signed(kind) ? 1 : 0));
}

bool Program::marks_a_place(TypeId type) {
    if (types.kind(type) == TypeKind::Array) return types.array_length(type) == 0;
    return types.kind(type) == TypeKind::Adt && on_demand->adt(types[type].adt()).is_repr_c;
}

bool Program::is_library_alias(ast::TypeExprId written, std::string_view name) const {
    while (written && ast[written].is<ast::PointerType>()) written = ast[written].as<ast::PointerType>().target;
    const auto found = written_aliases.find(written.index);
    if (found == written_aliases.end()) return false;
    const ast::Item& alias = ast[found->second];
    if (!session.sources[session.sources.file_at(alias.name.span.begin)].is_prelude)
        return is_library_alias(alias.type, name);
    return session.names[alias.name.name] == name;
}

bool Program::names_library_alias(std::string_view name) const {
    return std::any_of(written_aliases.begin(), written_aliases.end(), [&](const auto& use) {
        const ast::TypeExprId written{use.first};
        return !session.sources[session.sources.file_at(ast[written].span.begin)].is_prelude &&
               is_library_alias(written, name);
    });
}

std::string Program::type_name(TypeId type) const { return TypeNamer(*this).name(type); }

} // namespace wye
