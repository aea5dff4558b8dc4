// What is checked of a case. Each function reports to the running test.
#pragma once

#include "tests/harness/case.h"

namespace wye::test {

// Shows a difference as a unified diff.
void expect_same_text(std::string_view what, std::string_view expected, std::string_view actual);

// It draws its marks, and no error that is not marked.
void expect_diagnostics(const Case& example);

// Its C is silent under the strict flags of gcc and clang, and gives the expected result with gcc under the
// sanitizers, with clang and with tcc.
void expect_right_c(const Case& example, Dialect dialect);

// The desugared program gives the same result and the same C, and desugars to itself.
void expect_round_trip(const Case& example);

// rustc's debug build of it gives the expected result.
void expect_rustc_agrees(const Case& example);

} // namespace wye::test
