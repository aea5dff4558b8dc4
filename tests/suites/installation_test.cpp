// What is installed, used as its users do: the program, the CMake package, the man page, completion, editor files.
#include <gmock/gmock.h>

#include "tests/harness/paths.h"
#include "tests/harness/sandbox.h"

namespace wye::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

constexpr const char* sample_output = "18 C: heater on\n21 C: heater on\n22 C: heater off\n21 C: heater off\n"
                                      "sensor fault: heater off\n";

class Installation : public testing::Test, public Sandbox {
protected:
    // Staged under DESTDIR and used from there, so nothing installed may depend on its prefix.
    Installation() {
        output_of("DESTDIR=\"$PWD/stage\" cmake --install " + shell_word(binary_dir()) + " --prefix /usr");
        output_of("cp -r \"$WYE_SOURCE/samples/cmake_project\" 'my app'; rm -rf 'my app'/build*");
    }

    void configure(const std::string& arguments) const {
        output_of("cmake -S 'my app' -B build -DWye_DIR=\"$PWD/stage/usr/share/cmake/Wye\" " + arguments);
    }

    // The pause keeps the edit apart from the last build on a file system with coarse times.
    std::string build_after(const std::string& edit) const {
        return output_of("sleep 0.05; " + edit + "; cmake --build build");
    }

    void expect_sample_follows_its_sources(const std::string& generator) const {
        configure("-G " + shell_word(generator));
        EXPECT_EQ(
            output_of("cmake --build build >&2; ctest --test-dir build --output-on-failure >&2; build/thermostat"),
            sample_output);
        EXPECT_THAT(build_after(":"), AllOf(Not(HasSubstr("Transpiling")), Not(HasSubstr("Building C"))));
        EXPECT_THAT(build_after("echo '// no effect' >>'my app/src/sensor.wye'"),
                    AllOf(HasSubstr("Transpiling"), Not(HasSubstr("Building C"))));
        EXPECT_THAT(build_after(":"), Not(HasSubstr("Transpiling")));

        build_after("sed -i s/-40/-50/ 'my app/src/sensor.wye'");
        EXPECT_THAT(run("build/thermostat").out, testing::StartsWith("8 C: heater on\n"));
        const Outcome stale = run("ctest --test-dir build -R snapshot --output-on-failure");
        EXPECT_NE(stale.status, 0);
        EXPECT_THAT(stale.out, testing::ContainsRegex("--- snapshots/control.c.*\n-[^\n]*40.*\n\\+[^\n]*50"));
        output_of("cmake --build build --target wye_update_snapshots; ctest --test-dir build -R snapshot");
    }

    // The project that the examples of docs/build-systems.md speak of, with one of them as its build file.
    void write_manual_project(const std::string& language, const std::string& build_file) const {
        write("manual/control.wye", "const BOARD: i16 = 1;\npub extern \"C\" fn board() -> i16 = BOARD;\n");
        write("manual/main.c", "#include \"control.h\"\nint main(void) { return board(); }\n");
        output_of("sed -n '/^```" + language +
                  "$/,/^```$/{/^```/!p}' stage/usr/share/doc/wye/build-systems.md >>manual/" + build_file);
    }

    void use_as_subproject(const std::string& commands) const {
        std::string lists = read("my app/CMakeLists.txt");
        const std::string_view find_package = "find_package(Wye 0.1 REQUIRED)";
        write("my app/CMakeLists.txt", lists.replace(lists.find(find_package), find_package.size(), commands));
    }
};

TEST_F(Installation, TheProgramIsOneFile) {
    write("empty/hello.wye", "fn main() { println!(\"{:?}\", Some(1.5)); }\n");
    EXPECT_EQ(output_of("mv stage/usr/bin/wye empty; rm -r stage; cd empty; ./wye run hello.wye"), "Some(1.5)\n");
}

TEST_F(Installation, SampleBuildsWithMake) { expect_sample_follows_its_sources("Unix Makefiles"); }

TEST_F(Installation, SampleBuildsWithNinja) { expect_sample_follows_its_sources("Ninja"); }

TEST_F(Installation, SampleRunsOnCortexM) {
    configure("--toolchain cortex-m3.cmake");
    EXPECT_THAT(output_of("cmake --build build; ctest --test-dir build -V | sed 's/^1: //'"), HasSubstr(sample_output));
}

TEST_F(Installation, TheManualsMakefileWorks) {
    write_manual_project("make", "Makefile");
    output_of("make -C manual app check-generated");
    EXPECT_EQ(run("manual/app").status, 1);
}

TEST_F(Installation, TheManualsCMakeListsWork) {
    write("manual/CMakeLists.txt", "cmake_minimum_required(VERSION 3.21)\nproject(app C)\n");
    write_manual_project("cmake", "CMakeLists.txt");
    output_of("cmake -S manual -B build -DWye_DIR=\"$PWD/stage/usr/share/cmake/Wye\"; cmake --build build; "
              "cmake --build build --target wye_update_snapshots; ctest --test-dir build --no-tests=error");
    EXPECT_EQ(run("build/app").status, 2);
}

TEST_F(Installation, WorksThroughAddSubdirectory) {
    use_as_subproject("add_subdirectory($ENV{WYE_SOURCE} wye)");
    configure("-DWYE_EXECUTABLE=\"$PWD/stage/usr/bin/wye\"");
    EXPECT_EQ(output_of("cmake --build build >&2; ctest --test-dir build >&2; build/thermostat"), sample_output);
}

TEST_F(Installation, FetchContentBuildsWyeForTheHostWhenCrossCompiling) {
    use_as_subproject("include(FetchContent)\nFetchContent_Declare(Wye SOURCE_DIR "
                      "$ENV{WYE_SOURCE})\nFetchContent_MakeAvailable(Wye)");
    // A compiler launcher that takes each object from the build under test, which saves minutes.
    write("reuse", "#!/bin/bash\nobject=$(printf '%s\\n' \"$@\" | sed -n '/^-o$/{n;p}')\ncp " +
                       shell_word(binary_dir()) + "/$object $object 2>/dev/null || exec \"$@\"\n");
    output_of("chmod +x reuse");
    configure("-G Ninja --toolchain cortex-m3.cmake -DWYE_HOST_CMAKE_ARGS=-DCMAKE_CXX_COMPILER_LAUNCHER=$PWD/reuse");
    EXPECT_THAT(output_of("cmake --build build; ctest --test-dir build"), HasSubstr("0 tests failed out of 2"));
}

TEST_F(Installation, TheDebianPackageHoldsAWorkingProgram) {
    if (run("command -v dpkg-deb").status != 0) GTEST_SKIP() << "this is not a Debian system";
    write("hello.wye", "fn main() { println!(\"packaged\"); }\n");
    output_of("cpack --config " + shell_word(binary_dir() + "/CPackConfig.cmake") +
              " -B .; dpkg-deb -x wye_*.deb root");
    EXPECT_EQ(output_of("root/usr/bin/wye run hello.wye"), "packaged\n");
    EXPECT_TRUE(exists(path("root/usr/share/cmake/Wye/WyeConfig.cmake")));
}

TEST_F(Installation, TheManualsNameEveryFlag) {
    const std::string flags = output_of(
        "for command in emit build test desugar; do wye $command --help; done | grep -oE -- '--[a-z-]+' | sort -u");
    const std::string man_page = output_of("tr -d '\\\\' <stage/usr/share/man/man1/wye.1");
    const std::string manual = read("stage/usr/share/doc/wye/commands.md");
    for (const std::string& flag : lines_of(flags)) {
        EXPECT_NE(man_page.find(flag), std::string::npos) << flag;
        EXPECT_NE(manual.find(flag), std::string::npos) << flag;
    }
}

TEST_F(Installation, BashCompletes) {
    const auto completions = [this](const std::string& words) {
        return output_of(". stage/usr/share/bash-completion/completions/wye; COMP_WORDS=(" + words +
                         "); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _wye; echo \"${COMPREPLY[*]}\"");
    };
    EXPECT_EQ(completions("wye e"), "emit explain\n");
    EXPECT_EQ(completions("wye emit --he"), "--help --header\n");
    EXPECT_EQ(completions("wye run --std = c"), "c89 c99\n");
    EXPECT_EQ(completions("wye run --panic ''"), "location message trap\n");
    EXPECT_EQ(completions("wye explain dead"), "dead-code\n");
    EXPECT_EQ(completions("wye run ma"), "\n");
}

TEST_F(Installation, VimHighlights) {
    write("a.wye", "elseif 'a' 'outer \"\\n\" r#\"\"\"# 0xFF println!() /* /* */ x */ u8\n");
    write("probe.vim", "set runtimepath+=stage/usr/share/wye/vim\nsyntax on\nedit a.wye\n"
                       "call writefile([join(map([1, 8, 12, 19, 20, 27, 31, 36, 56, 61], "
                       "'synIDattr(synID(1, v:val, 1), \"name\")'))], 'groups')\nquit\n");
    EXPECT_EQ(output_of("vim -es -N -u NONE -i NONE -S probe.vim; cat groups"),
              "wyeConditional wyeCharacter wyeLabel wyeString wyeEscape wyeString wyeNumber wyeMacro wyeBlockComment "
              "wyeType\n");
}

TEST_F(Installation, VsCodeFilesFitTheProgram) {
    write("wrong.wye", "fn main() { if 1 {} }\n");
    EXPECT_EQ(run(R"(extension=stage/usr/share/wye/vscode
        jq -r '[.. | .match?, .begin? | strings] | map(. as $pattern | "x" | test($pattern)) | length > 15' $extension/wye.tmLanguage.json
        wye check wrong.wye --message-format=short 2>&1 | jq -Rr --slurpfile package $extension/package.json \
            'match($package[0].contributes.problemMatchers[0].pattern.regexp).captures[:5] | map(.string) | join(" ")')")
                  .out,
              "true\nwrong.wye 1 16 error E0201\n");
}

} // namespace
} // namespace wye::test
