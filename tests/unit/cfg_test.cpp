#include "expand/cfg.h"

#include <gmock/gmock.h>

#include <algorithm>

#include "lexer/tokenize.h"

namespace wye {
namespace {

class CfgPredicate : public testing::Test {
protected:
    void set_target(std::string_view name) {
        session.options.target = std::ranges::find(named_targets(), name, &NamedTarget::name)->target;
    }

    bool holds(const std::string& predicate) {
        SourceFile file;
        file.text = "(" + predicate + ")";
        std::vector<Token> tokens = tokenize(session, session.sources.add(std::move(file))).value().tokens;
        tokens.pop_back();
        session.target_use.facts = 0;
        return cfg_holds(session, crate, tokens, false);
    }

    // "CODE: the text that it points at" for each report.
    std::vector<std::string> reports() {
        std::vector<std::string> all;
        for (const Diagnostic& report : session.diagnostics.finish(session.sources, false))
            all.push_back(fmt::format("{}: {}", code_name(report.code), session.sources.text(report.primary.span)));
        return all;
    }

    Session session;
    CrateSpec crate;
};

TEST_F(CfgPredicate, DescribesAPortableMachineWithNoSystem) {
    EXPECT_TRUE(
        holds(R"(all(wye, target_arch = "c", target_os = "none", target_vendor = "unknown", target_env = ""))"));
    EXPECT_TRUE(holds(R"(all(debug_assertions, overflow_checks, panic = "abort"))"));
    EXPECT_FALSE(
        holds(R"(any(unix, windows, target_family = "unix", target_has_atomic = "8", target_feature = "sse2"))"));
    session.options.overflow = OverflowMode::Wrap;
    EXPECT_FALSE(holds("overflow_checks"));
    EXPECT_THAT(reports(), testing::IsEmpty());
}

TEST_F(CfgPredicate, NeedsNoTargetWhereAllAgree) {
    crate.cfgs = {{"feature", "on"}};
    EXPECT_FALSE(holds(R"(all(target_endian = "big", feature = "off"))"));
    EXPECT_TRUE(holds(R"(any(target_pointer_width = "64", feature = "on"))"));
    EXPECT_TRUE(holds(R"(any(target_pointer_width = "16", target_pointer_width = "32", target_pointer_width = "64"))"));
    EXPECT_TRUE(holds(R"(not(all(target_endian = "big", target_endian = "little")))"));
    EXPECT_FALSE(holds(R"(any(target_pointer_width = "128", target_pointer_width, target_endian = "middle"))"));
    EXPECT_THAT(reports(), testing::IsEmpty());
}

TEST_F(CfgPredicate, ReportsOnlyTheFirstThatNeedsATarget) {
    EXPECT_FALSE(holds(R"(not(target_endian = "big"),)"));
    EXPECT_FALSE(holds(R"(target_pointer_width = "32")"));
    EXPECT_THAT(reports(), testing::ElementsAre(R"(E0605: not(target_endian = "big"))"));
}

TEST_F(CfgPredicate, AMalformedOneDoesNotAlsoNeedATarget) {
    EXPECT_FALSE(holds(R"(any(target_endian = "big", 1))"));
    EXPECT_THAT(reports(), testing::ElementsAre("E0016: 1"));
}

TEST_F(CfgPredicate, UsesOnlyTheFactsThatDecideIt) {
    set_target("stm8");
    const auto expect = [&](const std::string& predicate, bool value, TargetFacts facts) {
        EXPECT_EQ(holds(predicate), value) << predicate;
        EXPECT_EQ(session.target_use.facts, facts) << predicate;
    };
    expect(R"(target_pointer_width = "16")", true, TargetInfo::UsizeWidth);
    expect(R"(target_endian = "little")", false, TargetInfo::ByteOrder);
    expect(R"(all(target_endian = "big", target_pointer_width = "64"))", false, TargetInfo::UsizeWidth);
    expect(R"(any(target_endian = "big", target_pointer_width = "64"))", true, TargetInfo::ByteOrder);
    expect(R"(all(target_endian = "big", target_pointer_width = "16"))", true,
           TargetInfo::UsizeWidth | TargetInfo::ByteOrder);
    expect(R"(all(target_endian = "big", unix))", false, 0);
}

} // namespace
} // namespace wye
