#pragma once

#include <string>
#include <vector>

namespace wye {

// A rule for Make or Ninja. The first source is the root; each other gets an empty rule of its own, so that deleting a
// module does not stop the build.
std::string depfile_text(const std::vector<std::string>& targets, const std::vector<std::string>& sources);

// Make, Ninja and CMake agree on no spelling for a path with `=`, `;`, a quote or their like. For such a source this
// makes a symbolic link with a plain name near the depfile, and gives that name. Otherwise it gives `source`.
std::string name_in_depfile(const std::string& source, const std::string& depfile);

} // namespace wye
