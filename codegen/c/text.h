// Small pieces of C text that several writers share.
#pragma once

#include <string>
#include <string_view>

namespace wye::codegen {

// Appends "uint8_t name" or "Point *name".
void append_declaration(std::string& out, std::string_view type, std::string_view name);
// Appends a doc comment on lines of its own, or nothing if `docs` is empty. No text can end it or form a trigraph.
void append_comment(std::string& out, std::string_view docs, size_t indent = 0);

} // namespace wye::codegen
