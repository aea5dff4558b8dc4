#pragma once

#include <string>
#include <vector>

namespace wye {

// A rule for Make or Ninja. The first source is the root; each other gets an empty rule of its own, so that deleting a
// module does not stop the build.
std::string depfile_text(const std::vector<std::string>& targets, const std::vector<std::string>& sources);

} // namespace wye
