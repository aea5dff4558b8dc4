// Versions, and the crate graphs of packages that lie in memory.
#include "expand/packages/packages.h"

#include <gmock/gmock.h>

#include "expand/packages/semver.h"
#include "tests/harness/memory_files.h"

namespace wye::test {
namespace {

using packages::Requirement;
using packages::Version;
using testing::ElementsAre;
using testing::HasSubstr;

TEST(Semver, VersionsAreOrdered) {
    const char* rising[] = {"0.9.9",        "1.0.0-2",       "1.0.0-10",       "1.0.0-alpha", "1.0.0-alpha.1",
                            "1.0.0-beta.2", "1.0.0-beta.11", "1.0.0+build.07", "1.2.0",       "1.10.0"};
    for (size_t index = 1; index < std::size(rising); ++index) {
        EXPECT_TRUE(Version::parse(rising[index - 1]).value() < Version::parse(rising[index]).value()) << rising[index];
        EXPECT_EQ(Version::parse(rising[index])->text(), rising[index]);
    }
}

TEST(Semver, MalformedTextIsRefused) {
    for (const char* text :
         {"", "1", "1.2", "1.2.3.4", "01.2.3", "1.2.3-", "1.2.3-01", "1.2.*", "1.2.99999999999999999999"}) {
        EXPECT_FALSE(Version::parse(text)) << text;
    }
    for (const char* text : {"", "1,", "1 2", "*.1", "1.*.3", "1.2-rc", "=>1", "*, 1", "v1"}) {
        EXPECT_FALSE(Requirement::parse(text)) << text;
    }
}

TEST(Semver, RequirementsHaveTheirBounds) {
    // The requirement, two versions that meet it, and two that do not.
    const std::array<const char*, 5> rows[] = {
        {"1.2.3", "1.2.3", "1.9.0", "1.2.2", "2.0.0"},
        {"^0.2.3", "0.2.3", "0.2.9", "0.2.2", "0.3.0"},
        {"0.0.3", "0.0.3", "0.0.3+x", "0.0.2", "0.0.4"},
        {"0.0", "0.0.0", "0.0.9", "0.1.0", "1.0.0"},
        {"0", "0.0.0", "0.9.0", "1.0.0", "0.1.0-rc"},
        {"~1.2.3", "1.2.3", "1.2.9", "1.2.2", "1.3.0"},
        {"~1", "1.0.0", "1.9.0", "0.9.0", "2.0.0"},
        {"1.2.x", "1.2.0", "1.2.9", "1.1.9", "1.3.0"},
        {"*", "0.0.0", "9.0.0", "1.0.0-rc", "0.1.0-0"},
        {"= 1.2", "1.2.0", "1.2.9", "1.1.9", "1.3.0"},
        {">1.2", "1.3.0", "2.0.0", "1.2.9", "1.0.0"},
        {"<=1.2", "1.2.9", "0.1.0", "1.3.0", "1.2.0-rc"},
        {">=1.2, <1.5", "1.2.0", "1.4.9", "1.1.9", "1.5.0"},
        {"1.0.0-beta", "1.0.0-rc", "1.5.0", "1.0.0-alpha", "1.0.1-rc"},
    };
    for (const auto& row : rows) {
        for (size_t index = 1; index < row.size(); ++index) {
            EXPECT_EQ(Requirement::parse(row[0]).value().matches(Version::parse(row[index]).value()), index < 3)
                << row[0] << " and " << row[index];
        }
    }
}

class Planning : public testing::Test {
protected:
    void add(const std::string& folder, const std::string& name, const std::string& version,
             const std::string& rest = "", const std::string& source = "") {
        files[folder + "/Cargo.toml"] =
            fmt::format("package = {{ name = '{}', version = '{}', edition = '2021' }}\n{}\n", name, version, rest);
        files[folder + "/src/lib.rs"] = source;
    }

    void publish(const std::string& name, const std::string& version, const std::string& rest = "",
                 const std::string& source = "") {
        add(fmt::format("vendor/{}-{}", name, version), name, version, rest, source);
    }

    // Empty after an error, of which there must be just one.
    CrateGraph plan(bool has_tests = false) {
        Session session;
        session.options.tests = has_tests;
        const std::optional<PackagePlan> result = plan_package(session, files_in_memory(files), "Cargo.toml", choice);
        const std::vector<Diagnostic> errors = session.diagnostics.finish(session.sources, false);
        EXPECT_EQ(errors.size(), result ? 0U : 1U);
        error = errors.empty() ? "" : fmt::format("{}: {}", code_name(errors[0].code), errors[0].message);
        return result ? result->crates : CrateGraph{};
    }

    std::vector<std::string> roots(bool has_tests = false) {
        std::vector<std::string> paths;
        for (const CrateSpec& crate : plan(has_tests)) paths.push_back(crate.root_path);
        return paths;
    }

    FileTexts files;
    PackageChoice choice;
    std::string error;
};

TEST_F(Planning, ThePlacesHaveTheirOrder) {
    add(".", "app", "1.0.0", "dependencies.units = '1'");
    files[".cargo/config.toml"] =
        "[source]\ncrates-io.replace-with = 'a'\na.replace-with = 'b'\nb.directory = 'configured'";
    choice.vendor_folders = {"given"};
    const std::string folders[] = {"given/any-name", "configured/units", "vendor/units-1.2.0",
                                   "/case/home/registry/src/index/units-1.3.0",
                                   "/usr/share/cargo/registry/units-1.4.0"};
    for (size_t index = 0; index < std::size(folders); ++index)
        add(folders[index], "units", fmt::format("1.{}.0", index));
    for (const std::string& folder : folders) {
        EXPECT_THAT(roots(), ElementsAre(folder + "/src/lib.rs", "src/lib.rs"));
        EXPECT_THAT(plan().at(0).shown_folder, testing::MatchesRegex("units-1\\.[0-4]\\.0/src"));
        files.erase(folder + "/Cargo.toml");
    }
    plan();
    EXPECT_EQ(error, "E0121: cannot find the crate `units 1`");
}

TEST_F(Planning, ALockedCommitComesFromCargosCheckout) {
    add(".", "app", "1.0.0", "dependencies.units.git = 'file:///units'");
    files["Cargo.lock"] = "[[package]]\nname = 'units'\nversion = '1.0.0'\nsource = 'git+file:///units#abcdef0123'";
    add("home/registry/src/index/units-1.0.0", "units", "1.0.0");
    add("home/git/checkouts/units-55/1111111/units", "units", "1.0.0");
    add("home/git/checkouts/units-55/abcdef0/units", "units", "1.0.0");
    EXPECT_THAT(roots(), ElementsAre(HasSubstr("abcdef0/units/src"), "src/lib.rs"));
}

TEST_F(Planning, AStaleLockFileGivesWay) {
    add(".", "app", "1.0.0", "dependencies = { units = '1', timer = '1' }");
    files["Cargo.lock"] = "[[package]]\nname = 'units'\nversion = '1.0.0'\nsource = 'registry+x'";
    publish("timer", "1.0.0", "dependencies.units = '1.1'");
    publish("units", "1.0.0");
    publish("units", "1.1.0");
    EXPECT_THAT(roots(), ElementsAre(HasSubstr("units-1.1.0"), HasSubstr("timer"), "src/lib.rs"));
}

TEST_F(Planning, TestsMayUseWhatUsesTheirPackage) {
    add(".", "app", "1.0.0", "dev-dependencies.rig.path = 'rig'");
    add("rig", "rig", "1.0.0", "dependencies.app.path = '..'");
    EXPECT_THAT(roots(), ElementsAre("src/lib.rs"));
    EXPECT_THAT(roots(true), ElementsAre("src/lib.rs", "rig/src/lib.rs", "src/lib.rs"));
}

TEST_F(Planning, ProgramsAreFoundAndChosen) {
    add(".", "app", "1.0.0",
        "features.big = []\nbin = [{ name = 'large', path = 'large.rs', required-features = ['big'] }]");
    files["large.rs"] = files["src/bin/my-tool/main.wye"] = files["build.rs"] = "";
    const CrateGraph crates = plan();
    ASSERT_EQ(crates.size(), 2U);
    EXPECT_EQ(crates[0].shown_folder, "../..");
    EXPECT_EQ(crates[1].name, "my_tool");
    EXPECT_EQ(crates[1].shown_folder, "");
    EXPECT_EQ(crates[1].environment.at("CARGO_BIN_NAME"), "my-tool");
    EXPECT_TRUE(crates[1].has_build_script);
    choice.bin = "large";
    plan();
    EXPECT_EQ(error, "E0126: `large` needs the feature `big`");
    choice.features = {"app/big"};
    EXPECT_THAT(roots(), ElementsAre("src/lib.rs", "large.rs"));
    choice.features = {"big, huge"};
    plan();
    EXPECT_EQ(error, "E0123: `app 1.0.0` has no feature `huge`");
}

TEST_F(Planning, TheWayAroundStdLeadsToAManifestOfTheUsers) {
    publish("hex", "1.0.0", "features = { default = ['heap'], heap = [] }",
            "#![no_std]\n#[cfg(feature = \"heap\")]\nextern crate alloc;");
    publish("frames", "1.0.0",
            "dependencies.hex = { version = '1', default-features = false }\nfeatures.rich = ['hex/heap']");
    const auto way_for = [this](const std::string& manifest) {
        add(".", "app", "1.0.0", manifest);
        return plan().at(0).way_around_std;
    };
    const std::string start = "turn off the feature `heap` of `hex`: ";
    EXPECT_EQ(way_for("dependencies.hex = '1'"), start + "set `default-features = false` on `hex` in `Cargo.toml`");
    EXPECT_EQ(way_for("dependencies.frames = { version = '1', features = ['rich'] }"),
              start + "remove `rich` from the features of `frames` in `Cargo.toml`");
    EXPECT_EQ(way_for("dependencies.frames = '1'\nfeatures.default = ['frames/rich']"),
              start + "pass `--no-default-features`");
    EXPECT_EQ(way_for("dependencies.frames = '1'"), "");
    choice.features = {"frames/rich"};
    EXPECT_EQ(way_for("dependencies.frames = '1'"), start + "leave `frames/rich` out of `--features`");
}

TEST_F(Planning, AConflictBehindManyChoicesIsFoundAtOnce) {
    std::string manifest = "[dependencies]\nfirst = '1'\nlast = '1'\n";
    for (int crate = 0; crate < 40; ++crate) {
        manifest += fmt::format("free{} = '1'\n", crate);
        for (const char* version : {"1.0.0", "1.1.0", "1.2.0"}) publish(fmt::format("free{}", crate), version);
    }
    add(".", "app", "1.0.0", manifest);
    for (const char* version : {"1.0.0", "1.1.0"}) publish("first", version);
    for (int minor = 0; minor < 4; ++minor)
        publish("last", fmt::format("1.{}.0", minor), "dependencies.first = '=1.0.0'");
    EXPECT_THAT(roots(), testing::Contains("vendor/first-1.0.0/src/lib.rs"));
}

// Thirteen crates each want a version to themselves, of twelve. Proving that takes factorial time.
TEST_F(Planning, AHopelessSearchEnds) {
    std::string manifest = "[dependencies]\n";
    for (int owner = 0; owner <= 12; ++owner) {
        manifest += fmt::format("owner{} = '1'\n", owner);
        for (int seat = 0; seat < 12; ++seat) {
            publish(fmt::format("owner{}", owner), fmt::format("1.{}.0", seat),
                    fmt::format("dependencies.seat{} = '=1.{}.0'", seat, owner));
            publish(fmt::format("seat{}", seat), fmt::format("1.{}.0", owner));
        }
    }
    add(".", "app", "1.0.0", manifest);
    plan();
    EXPECT_THAT(error, testing::StartsWith("E0125"));
}

TEST_F(Planning, OddManifestsGetOneError) {
    std::string dotted = "a";
    for (int level = 0; level < 200'000; ++level) dotted += ".a";
    std::string crowded = "package.name = 'a'\n[dependencies]\n";
    for (int index = 0; index <= 2000; ++index) crowded += fmt::format("d{} = '1'\n", index);
    const std::pair<std::string, const char*> rows[] = {
        {"", "E0120"},
        {"[", "E0120"},
        {"package = 1", "E0120"},
        {"a = 1 \xC3\xA9", "E0120"},
        {"a = '\xFF'", "E0120"},
        {"package.name = '../x'", "E0120"},
        {"package = { name = 'a', edition = 2021 }", "E0120"},
        {"package = { name = 'a', version.workspace = true }", "E0120"},
        {"package.name = 'a'", "E0126"},
        {"[workspace]", "E0126"},
        {"a = " + std::string(100'000, '['), "E0120"},
        {crowded, "E0801"},
        {dotted + " = 1", "E0801"},
        {std::string(3'000'000, '\n'), "E0800"},
    };
    for (const auto& [text, code] : rows) {
        files["Cargo.toml"] = text;
        plan();
        EXPECT_THAT(error, testing::StartsWith(code)) << text.substr(0, 60);
    }
}

} // namespace
} // namespace wye::test
