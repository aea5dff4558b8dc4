// Files that the build copies into the program, so that an installed `wye` needs nothing beside it.
#pragma once

#include <span>
#include <string_view>

namespace wye {

struct EmbeddedFile {
    std::string_view name; // without its folder
    std::string_view text; // followed by a NUL
};

// Each table is sorted by name. cmake/embed.cmake writes the definitions.
std::span<const EmbeddedFile> embedded_runtime();      // runtime-c/*.h and runtime-c/*.c
std::span<const EmbeddedFile> embedded_prelude();      // library/*.wye
std::span<const EmbeddedFile> embedded_explanations(); // driver/explanations/*

} // namespace wye
