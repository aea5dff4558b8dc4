#include "sema/model/limits.h"

namespace wye {

bool is_too_heavy(const Types& types, TypeListId generics) {
    for (const TypeId argument : types[generics]) {
        if (types.weight(argument) > max_argument_weight) return true;
    }
    return false;
}

std::string too_large_message(const Program& program, TypeId type) {
    return fmt::format("`{}` is too large: the limit is {} bytes or elements", program.type_name(type),
                       max_object_size);
}

std::string runaway_message(const Program& program, NameId item) {
    return fmt::format("the generic instances of `{}` have no end", program.session.names[item]);
}

} // namespace wye
