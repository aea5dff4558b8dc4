#include "sema/items/ffi_types.h"

namespace wye {
namespace {

TypeId integer_of_width(unsigned bits, bool is_unsigned) {
    if (bits == 16) return primitive(is_unsigned ? TypeKind::U16 : TypeKind::I16);
    if (bits == 32) return primitive(is_unsigned ? TypeKind::U32 : TypeKind::I32);
    return primitive(is_unsigned ? TypeKind::U64 : TypeKind::I64);
}

} // namespace

TypeId target_type(Items& items, const Alias& alias, Span use) {
    Session& session = items.program.session;
    const std::string_view name = items.text(alias.name);
    const TargetInfo* chosen = session.options.chosen_target();
    if (name == "c_int" || name == "c_uint") {
        session.target_use.facts |= TargetInfo::IntWidth;
        return integer_of_width(session.options.target.value_or(TargetInfo{}).int_bits, name == "c_uint");
    }
    if (name == "c_long" || name == "c_ulong") {
        if (const TargetInfo* target = session.ask_target(TargetInfo::LongWidth))
            return integer_of_width(target->long_bits, name == "c_ulong");
        session.report_no_target(use, fmt::format("the width of `{}` depends on the target", name));
        return error_type;
    }
    if (name == "c_char" && chosen != nullptr) {
        session.target_use.facts |= TargetInfo::CharSign;
        return items.program.c_char_type();
    }
    if (name == "c_double" && chosen != nullptr && chosen->double_bits == 32) {
        session.target_use.facts |= TargetInfo::DoubleWidth;
        return primitive(TypeKind::F32);
    }
    return {};
}

} // namespace wye
