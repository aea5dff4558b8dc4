#include "sema/model/places.h"

namespace wye {

std::string quote_place(const Program& program, const tree::Tree& tree, tree::ExprId place) {
    constexpr size_t longest = 40;
    const Span span = tree[place].span;
    if (!place || span.begin == 0) return "this value";
    const std::string_view text = program.session.sources.text(span);
    if (text.size() > longest || text.find('\n') != std::string_view::npos) return "this value";
    return fmt::format("`{}`", text);
}

bool is_enum(const Program& program, TypeId type) {
    return program.types.kind(type) == TypeKind::Adt && program.adts[program.types[type].adt()].is_enum;
}

std::string_view name_of(const Program& program, const tree::Tree& tree, tree::LocalId local) {
    return program.session.names[tree[local].name];
}

} // namespace wye
