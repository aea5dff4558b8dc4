#include "sema/items/recursive_types.h"

#include "sema/items/signatures.h"

namespace wye {
namespace {

// Gives false if the type contains, by value, a type that is being checked. Notes the parameters that `owner` contains.
bool is_finite(Items& items, AdtId owner, TypeId type) {
    const Type parts = items.program.types[type];
    if (parts.kind == TypeKind::Param) items.state_of(owner).contains_param[parts.index()] = true;
    if (parts.kind == TypeKind::Array) return is_finite(items, owner, parts.element);
    if (parts.kind == TypeKind::Adt) {
        // A length that is being evaluated may ask for a type whose fields are not all typed yet.
        if (adt_def(items, parts.adt()).signature != Progress::Done) return true;
        if (items.state_of(parts.adt()).recursion_check == Progress::Running) return false;
    } else if (parts.kind != TypeKind::Tuple) {
        return true;
    }
    for (uint32_t at = 0; at < items.program.types[parts.list].size(); ++at) {
        const bool is_contained = parts.kind == TypeKind::Tuple || items.state_of(parts.adt()).contains_param[at];
        if (is_contained && !is_finite(items, owner, items.program.types[parts.list][at])) return false;
    }
    return true;
}

} // namespace

void check_not_recursive(Items& items, AdtId id) {
    Adt& declared = items.program.adts[id];
    items.state_of(id).recursion_check = Progress::Running;
    items.state_of(id).contains_param.resize(declared.generics.size());
    for (Variant& variant : declared.variants) {
        for (FieldDef& field : variant.fields) {
            if (is_finite(items, id, field.type)) continue;
            items
                .report(Code::E0310, declared.span, "`{}` contains itself, so it would have no end",
                        items.text(declared.name))
                .also(items.ast[field.syntax].span, "by way of this field")
                .help("hold a reference, or an index into an array");
            field.type = error_type;
        }
    }
    items.state_of(id).recursion_check = Progress::Done;
}

} // namespace wye
