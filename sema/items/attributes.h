// What attributes mean, and where each may stand. The parser has dealt with lint levels.
#pragma once

#include "sema/items/items.h"

namespace wye {

std::optional<ast::Attribute> find_attribute(const Items& items, List<ast::Attribute> attributes,
                                             std::string_view name);
void check_attributes(Items& items, List<ast::Attribute> attributes, std::string_view place, bool in_prelude);
void check_statement_attributes(Items& items, List<ast::Attribute> attributes);
Intrinsic intrinsic_of(const Items& items, const ast::Item& item);
void read_attributes(Items& items, Module& module, const ast::Item& item);
void read_attributes(Items& items, Function& function, const ast::Item& item);
void read_attributes(Items& items, Adt& adt, const ast::Item& item);

} // namespace wye
