// The tests that are made from files, and not written in C++.
#pragma once

namespace wye::test {

// With `bless`, the golden tests rewrite their expectations.
void register_file_tests(bool bless);

} // namespace wye::test
