// Cargo packages, through the built program.
#include <gmock/gmock.h>

#include "tests/harness/sandbox.h"

namespace wye::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

class Packages : public testing::Test, public Sandbox {
protected:
    Packages() {
        write("meter/Cargo.toml", "[package]\nname = \"meter\"\nedition = \"2021\"\n\n"
                                  "[dependencies]\nunits = { version = \"1\", default-features = false }\n\n"
                                  "[features]\nmetric = [\"units/metric\"]\n");
        write("meter/src/lib.wye", "pub fn scaled(x: u8) -> u8 = units::scale(x);\n#[test]\nfn in_library() {}\n");
        write("meter/src/main.wye", "fn main() { println!(\"{}\", meter::scaled(2)); }\n#[test]\nfn in_program() {}\n");
        write("meter/vendor/units/Cargo.toml", "[package]\nname = \"units\"\nversion = \"1.0.0\"\n\n"
                                               "[features]\ndefault = [\"metric\"]\nmetric = []\n");
        write("meter/vendor/units/src/lib.rs",
              "#![no_std]\npub fn scale(x: u8) -> u8 { x * if cfg!(feature = \"metric\") { 10 } else { 12 } }\n");
    }
};

TEST_F(Packages, FileMayBeAFolderAManifestOrLeftOut) {
    EXPECT_EQ(output_of("wye run meter; wye run meter/Cargo.toml -F metric; cd meter; wye run; cd src; wye run"),
              "24\n20\n24\n24\n");
    write("empty.c", "int unused;\n");
    EXPECT_EQ(output_of("cd meter; wye run ../empty.c"), "24\n");
}

TEST_F(Packages, BuildNamesTheProgramAfterTheCrate) {
    EXPECT_EQ(output_of("wye build meter; meter/meter; mkdir out; cd out; wye build ../meter; ./meter"), "24\n24\n");
}

TEST_F(Packages, TestRunsTheLibraryAndEachProgram) {
    EXPECT_THAT(output_of("wye test meter"), AllOf(HasSubstr("in_library ... ok"), HasSubstr("in_program ... ok")));
    EXPECT_THAT(output_of("wye test meter --lib"), AllOf(HasSubstr("in_library"), Not(HasSubstr("in_program"))));
    EXPECT_THAT(output_of("cd meter; wye test program"), AllOf(Not(HasSubstr("in_library")), HasSubstr("in_program")));
    write("meter/src/bin/other.wye", "fn main() { if 1 {} }\n");
    EXPECT_THAT(run("wye check meter").err, HasSubstr("meter/src/bin/other.wye:1:"));
}

TEST_F(Packages, TheCIsTheSameWhereverTheCratesLie) {
    const std::string c = output_of("wye emit meter");
    EXPECT_THAT(c, HasSubstr("\"units-1.0.0/src/lib.rs\""));
    EXPECT_EQ(output_of("mv meter/vendor elsewhere; cd meter/src; wye emit --vendor \"$PWD/../../elsewhere\""), c);
}

TEST_F(Packages, EverySpellingOfAManifestGivesTheSameC) {
    const std::string c = output_of("wye emit meter");
    for (const char* manifest : {
             "\xEF\xBB\xBF[package]\r\nname = \"meter\"\r\nedition = '2021'\r\n[dependencies.units]\r\n"
             "version = \"1\"\r\ndefault_features = false # caf\xC3\xA9\r\n",
             "package.'name' = \"m\\u0065ter\"\n\"package\" . edition = '''\n2021'''\n"
             "dependencies.units.version = \"\"\"\\\n  1\"\"\"\ndependencies.units.default-features = false",
             "package = { name = 'meter', edition = '2021', metadata.when = 2020-01-01 }\n"
             "dependencies = {\n  units = { version = '1', default-features = false, },\n}\n",
         }) {
        write("meter/Cargo.toml", manifest);
        EXPECT_EQ(output_of("wye emit meter"), c) << manifest;
    }
}

TEST_F(Packages, TheDepfileListsManifestsAndSources) {
    write("meter/Cargo.lock", "version = 4\n");
    EXPECT_THAT(output_of("wye emit meter -o out.c --depfile - | head -n 1"),
                AllOf(testing::StartsWith("out.c: meter/Cargo.toml "), HasSubstr(" meter/Cargo.lock"),
                      HasSubstr(" meter/src/main.wye"), HasSubstr(" meter/src/lib.wye"),
                      HasSubstr(" meter/vendor/units/Cargo.toml"), HasSubstr(" meter/vendor/units/src/lib.rs")));
    EXPECT_EQ(run("wye emit meter -o out.c --check"), Outcome{});
    EXPECT_EQ(run("wye emit meter -o out.c --check --features metric").status, 1);
    EXPECT_THAT(run("wye emit meter -o meter/Cargo.lock").err, HasSubstr("it is an input"));
}

TEST_F(Packages, ALoneFileTakesCfgsFeaturesAndAnEdition) {
    write("lone.rs", R"(pub const ON: bool = cfg!(all(fast, board = "a", feature = "crc"));
        mod inner { pub use ON; } // only in 2015 does this path start at the root
        fn main() { println!("{}", inner::ON); })");
    EXPECT_EQ(output_of("wye run lone.rs --edition 2015 --cfg fast --cfg 'board=\"a\"' --features crc"), "true\n");
    EXPECT_EQ(output_of("wye run lone.rs --edition 2015"), "false\n");
    EXPECT_EQ(run("wye run lone.rs").status, 1);
}

TEST_F(Packages, WrongUsageIsNamed) {
    const std::pair<const char*, const char*> rows[] = {
        {"wye run meter/src", "with no `Cargo.toml`"},          {"wye run meter --edition 2018", "for a lone file"},
        {"wye run meter/src/main.wye --lib", "is a lone file"}, {"wye run meter --lib --bin meter", "not both"},
        {"wye run meter --cfg 'a b'", "--cfg takes"},           {"wye run meter --lib", "`meter` has no `fn main`"}};
    for (const auto& [command, message] : rows) {
        const Outcome outcome = run(command);
        EXPECT_EQ(outcome.status, 2) << command;
        EXPECT_THAT(outcome.err, HasSubstr(message));
    }
}

TEST_F(Packages, CMakeTakesAPackage) {
    write("main.c", "#include \"meter.h\"\nint main(void) { return scaled(2); }\n");
    write("CMakeLists.txt", R"(cmake_minimum_required(VERSION 3.21)
        project(app C)
        add_subdirectory($ENV{WYE_SOURCE} wye)
        add_executable(app main.c)
        set(options LIB FEATURES metric NO_DEFAULT_FEATURES VENDOR crates TARGET host)
        wye_add_sources(app meter/ ${options})
        enable_testing()
        wye_add_snapshot_test(NAME same SOURCE meter SNAPSHOT meter.c ${options}))");
    output_of("mv meter/vendor crates; cmake -B build -G Ninja -DWYE_EXECUTABLE=$(command -v wye); "
              "ninja -C build all wye_update_snapshots; ctest --test-dir build");
    EXPECT_EQ(run("build/app").status, 20);
    output_of("sleep 0.02; sed -i 's/.units.metric.//' meter/Cargo.toml; ninja -C build");
    EXPECT_EQ(run("build/app").status, 24);
    EXPECT_NE(run("ctest --test-dir build").status, 0);
}

} // namespace
} // namespace wye::test
