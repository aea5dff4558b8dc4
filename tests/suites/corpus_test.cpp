// Rules for the cases as a whole.
#include <gmock/gmock.h>

#include "tests/harness/case.h"

namespace wye::test {
namespace {

TEST(Corpus, EveryCodeHasACase) {
    // No case can be that large; FileFaults.EndlessInput draws it.
    std::set<std::string> marked{"E0800"};
    for (const Case& example : cases_below("tests/cases")) {
        for (const std::string& mark : example.marks()) marked.insert(mark.substr(mark.find(' ') + 1));
    }
    for (const Code code : all_codes()) EXPECT_TRUE(marked.contains(std::string(code_name(code)))) << code_name(code);
}

TEST(Corpus, ACaseIsNamedFailExactlyWhenItIsRejected) {
    for (const Case& example : cases_below("tests/cases")) {
        const bool is_named_fail = example.name.find("/fail_") != std::string::npos;
        EXPECT_EQ(is_named_fail, example.is_rejected()) << example.name;
        EXPECT_FALSE(is_named_fail && example.marks().empty()) << example.name << " does not say what it draws";
    }
}

} // namespace
} // namespace wye::test
