// Puts in front of generated C the pieces of runtime-c/ that it names, and no others.
#pragma once

#include <string>
#include <string_view>

#include "support/options.h"

namespace wye::codegen {

// The includes and pieces for `code`, or with --runtime=include the lines that get them from wye.h.
// `settings` defines the macros that the pieces take from the program, such as WYE_FILES.
std::string runtime_text(const std::string& code, std::string_view settings, const Options& options);

// The includes and types that the declarations of a library's header need.
std::string header_preamble(const std::string& declarations);

// wye.h, which serves every choice of options.
std::string runtime_header();

} // namespace wye::codegen
