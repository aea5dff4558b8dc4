// Finds and reads the files of a crate: its root, its modules, and what it includes.
#pragma once

#include "expand/context.h"

namespace wye::expand {

// Each of these gives nothing after an error. The first two set `place.folders`.
Passage* read_crate_root(Context& cx, std::optional<std::string> bytes, Place& place);
// `path` is from its `#[path]`, if it has one.
Passage* read_module(Context& cx, const ast::Item& module, NameId path, Place& place);
// `path` starts from the folder of `from`.
Passage* include_tokens(Context& cx, FileId from, const std::string& path, Span call);
std::optional<std::string> include_data(Context& cx, FileId from, const std::string& path, Span call);

const Folders* folders_of_inline_module(Context& cx, const Folders& outer, NameId name, NameId path);
// The modules that an included file declares lie beside it.
const Folders* folders_of_included_file(Context& cx, const Folders& outer, FileId file);

} // namespace wye::expand
