#pragma once

#include <string>
#include <string_view>

namespace wye {

// The changes that turn the file at `path` from `stored` into `fresh`, as `patch -p0` reads them; empty if there are
// none. A line that ends in CRLF equals the same line with LF.
std::string unified_diff(std::string_view path, std::string_view stored, std::string_view fresh);

} // namespace wye
