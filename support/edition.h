// The syntax that a file is written in. A token keeps it through a macro.
#pragma once

#include <cstdint>

namespace wye {

// A `.wye` file is Rust 2024 and more, so it compares as the latest.
enum class Edition : uint8_t { Rust2015, Rust2018, Rust2021, Rust2024, Wye };

} // namespace wye
