// Reading files. The path "-" is standard input.
#pragma once

#include <string>

#include "expand/packages/packages.h"
#include "expand/program.h"

namespace wye {

// At most `limit` bytes of a file. Throws Trouble.
std::string read_input(const std::string& path, size_t limit = std::string::npos);

// Stops one byte past the largest size of a source, so an endless input ends too. Throws Trouble.
std::string read_source(const std::string& path);

// A FileReader. Only a regular file counts as a module.
FileContents read_module(const std::string& path);

FileSystem real_file_system();

} // namespace wye
