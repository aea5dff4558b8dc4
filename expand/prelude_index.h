// Finds the items of the prelude that a program cannot reach, so that they need not be parsed.
// It scans the text by indentation: an item starts a line, and a member of an `impl` starts a line after four spaces.
#pragma once

#include <vector>

#include "support/session.h"

namespace wye {

// An item is used if its name is in `session.names`, which must hold just the program's, or in an item that is used.
std::vector<Span> find_unused_prelude(Session& session, std::span<const FileId> files);

// Searches the text of an `impl` in the prelude, so it also sees members that were not parsed.
std::vector<std::string_view> public_member_names(std::string_view impl);

} // namespace wye
