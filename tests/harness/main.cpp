#include <gmock/gmock.h>

#include <string_view>

#include "tests/harness/file_tests.h"

int main(int argc, char** argv) {
    testing::InitGoogleMock(&argc, argv);
    wye::test::register_file_tests(argc > 1 && std::string_view(argv[1]) == "--bless");
    return RUN_ALL_TESTS();
}
