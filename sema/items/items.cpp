#include "sema/items/items.h"

#include "sema/items/members.h"

namespace wye {

Items::Items(Program& checked)
    : program(checked), ast(checked.ast), scopes(checked), locals(checked.session.names),
      members(std::make_unique<MemberIndex>()) {}

Items::~Items() = default;

} // namespace wye
