#include <gmock/gmock.h>

#include "driver/depfile.h"
#include "driver/diff.h"
#include "driver/process.h"
#include "driver/status.h"

namespace wye {
namespace {

std::string hunks(std::string_view stored, std::string_view fresh) {
    const std::string diff = unified_diff("f", stored, fresh);
    return diff.substr(diff.find("@@"));
}

TEST(Diff, FarChangesGetHunksOfTheirOwn) {
    EXPECT_EQ(hunks("a\n1\n2\n3\n4\n5\n6\n7\nb\n", "A\nA\n1\n2\n3\n4\n5\n6\n7\n"),
              "@@ -1,4 +1,5 @@\n-a\n+A\n+A\n 1\n 2\n 3\n@@ -6,4 +7,3 @@\n 5\n 6\n 7\n-b\n");
    EXPECT_EQ(hunks("a\n1\n2\n3\n4\n5\n6\nb\n", "1\n2\n3\n4\n5\n6\n"),
              "@@ -1,8 +1,6 @@\n-a\n 1\n 2\n 3\n 4\n 5\n 6\n-b\n");
}

TEST(Diff, EmptyFilesAndLineEnds) {
    EXPECT_EQ(hunks("", "a\n"), "@@ -0,0 +1,1 @@\n+a\n");
    EXPECT_EQ(hunks("a", "a\n"), "@@ -1,1 +1,1 @@\n-a\n\\ No newline at end of file\n+a\n");
    EXPECT_EQ(unified_diff("f", "a\r\nb\r\n", "a\nb\n"), "");
    EXPECT_NE(unified_diff("f", "a\rb\n", "ab\n"), "");
}

TEST(Depfile, EscapesWhatMakeWouldRead) {
    EXPECT_EQ(depfile_text({"a.c", "a.h"}, {"a b.wye", "$#:.wye"}), "a.c a.h: a\\ b.wye $$\\#\\:.wye\n$$\\#\\:.wye:\n");
    EXPECT_THROW(depfile_text({"a.c"}, {"a\nb.wye"}), Trouble);
}

TEST(SplitWords, HonoursQuotesAndExpandsNothing) {
    EXPECT_THAT(split_words(R"( -O2  '-DA="x y"' "\"\n" a\ b '' $(c) )"),
                testing::ElementsAre("-O2", "-DA=\"x y\"", "\"\\n", "a b", "", "$(c)"));
}

} // namespace
} // namespace wye
