// Several files written as one text, and a file system that holds nothing else.
#pragma once

#include <map>
#include <string>
#include <string_view>

#include "expand/packages/packages.h"

namespace wye::test {

using FileTexts = std::map<std::string, std::string>; // by path

// Each `// file: PATH` starts another. Blank lines come first in each, so that its lines keep their numbers.
FileTexts split_into_files(std::string_view text);

// They lie in the current folder, `/case`. Cargo's home is `/case/home`.
FileSystem files_in_memory(FileTexts files);

} // namespace wye::test
