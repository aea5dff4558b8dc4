// The identifiers that generated C cannot use as it likes.
#pragma once

#include <cstdint>
#include <string_view>

namespace wye {

enum class CWord : uint8_t {
    Free,
    Library,  // a function or an object of libc: taken at file scope, but a local or a member may have the name
    Reserved, // a keyword, a macro or a type
    Prefixed, // reserved by how it starts, so that no suffix frees it: `_X`, `__x`, and the runtime's `wye_x`
};

CWord classify_c_word(std::string_view word);

// The longest identifier that every supported compiler tells from all others.
inline constexpr size_t significant_characters = 63;

} // namespace wye
