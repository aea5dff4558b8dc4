// Where the checkout and the build are, and the files in them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace wye::test {

std::string source_path(std::string_view relative);
std::string binary_dir();

// Paths from `folder`, sorted, of the files below it whose names end in `suffix`.
std::vector<std::string> files_below(const std::string& folder, std::string_view suffix = "");
bool exists(const std::string& path);
// Makes the folders that lead to it.
void write_file(const std::string& path, std::string_view contents);

std::vector<std::string> lines_of(std::string_view text);

} // namespace wye::test
