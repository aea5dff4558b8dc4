// Enters items into the tables and scopes. No type is looked at yet.
#pragma once

#include "sema/items/items.h"

namespace wye {

void collect_program(Items& items);
// Gives the module of the items in a block, or `parent` if it has none.
ModuleId collect_block(Items& items, ModuleId parent, NameId owner, const ast::BlockBody& block);

} // namespace wye
