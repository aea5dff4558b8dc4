// Make, Ninja and CMake run `wye` when they should, and only then, whatever the files are called.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include "tests/harness/paths.h"
#include "tests/harness/sandbox.h"

namespace wye::test {
namespace {

using testing::HasSubstr;
using testing::Not;

constexpr const char* odd_names[] = {"a=b", "=a",  "a;b", "it's", "a\"b", "a b#$c", "a:b",   "100%",
                                     "a*b", "[a]", "a|b", "a&b",  "a\\b", "~",      "a (1)", "a\tb"};

class BuildSystems : public testing::Test, public Sandbox {
protected:
    // The pause keeps an edit apart from the last build on a file system with coarse times.
    std::string after(const std::string& edit, const std::string& build) const {
        return output_of(fmt::format("sleep 0.02; {}; {}", edit, build));
    }

    // `build` prints "Transpiling" when it runs `wye`. The root gives a number to the module `part` beside it.
    void expect_follows_sources(const std::string& folder, const std::string& build) const {
        SCOPED_TRACE(folder);
        const std::string place = shell_word("./" + folder);
        write(folder + "/lib.wye", "mod part;\npub fn number() -> u8 = part::N;\n");
        write(folder + "/part.wye", "pub const N: u8 = 1;\n");
        for (const std::string& edit :
             {std::string(":"), "sed -i s/1/2/ " + place + "/part.wye", "sed -i s/part::N/3/ " + place + "/lib.wye"}) {
            EXPECT_THAT(after(edit, build), HasSubstr("Transpiling")) << edit;
            EXPECT_THAT(after(":", build), Not(HasSubstr("Transpiling"))) << edit;
        }
        EXPECT_THAT(after(fmt::format("rm {0}/part.wye; sed -i 1d {0}/lib.wye", place), build),
                    HasSubstr("Transpiling"));
    }

    void configure(const std::string& folder, const std::string& generator, const std::string& commands) const {
        write(folder + "/CMakeLists.txt", "cmake_minimum_required(VERSION 3.21)\nproject(app C)\n"
                                          "add_subdirectory($ENV{WYE_SOURCE} wye)\n" +
                                              commands);
        output_of(fmt::format("cmake -S {0} -B {0}/build -G {1} -DWYE_EXECUTABLE=$(command -v wye)", shell_word(folder),
                              shell_word(generator)));
    }
};

TEST_F(BuildSystems, MakeAndNinjaFollowSourcesWithOddNames) {
    write("step", "echo Transpiling; wye emit \"$FOLDER/lib.wye\" -o out.c --depfile out.d && touch out.c\n");
    write("Makefile", "out.c:\n\t@sh step\n-include out.d\n");
    write("build.ninja", "rule wye\n  command = sh step\n  depfile = out.d\nbuild out.c: wye\n");
    for (const std::string folder : odd_names) {
        for (const char* tool : {"make", "ninja"}) {
            output_of("rm -f out.c out.d");
            expect_follows_sources(folder, fmt::format("FOLDER={} {}", shell_word(folder), tool));
        }
    }
}

TEST_F(BuildSystems, OutputsMayHaveOddNamesToo) {
    write("step",
          "echo Transpiling; wye emit \"$1/lib.wye\" -o \"$1/out.c\" --depfile \"$1/out.d\"; touch \"$1/out.c\"\n");
    for (const std::string folder : {"a=b", "it's", "a\"b"}) {
        write("Makefile", "$(FOLDER)/out.c:\n\t@sh step \"$$FOLDER\"\n-include $(FOLDER)/out.d\n");
        expect_follows_sources(folder, fmt::format("FOLDER={} make", shell_word(folder)));
        write("build.ninja", fmt::format("rule wye\n  command = sh step \"$$FOLDER\"\n  deps = gcc\n"
                                         "  depfile = {0}/out.d\nbuild {0}/out.c: wye\n",
                                         folder));
        expect_follows_sources(folder, fmt::format("FOLDER={} ninja", shell_word(folder)));
    }
}

TEST_F(BuildSystems, ADepfileOnAStreamIsSpelledForMake) {
    write("step", "echo Transpiling; wye emit \"$FOLDER/lib.wye\" -o out.c --depfile - >out.d && touch out.c\n");
    write("Makefile", "out.c:\n\t@sh step\n-include out.d\n");
    for (const std::string folder : {"a=b", "a;b", "it's", "100%", "a|b", "a:b"}) {
        output_of("rm -f out.c out.d");
        expect_follows_sources(folder, fmt::format("FOLDER={} make", shell_word(folder)));
    }
    EXPECT_FALSE(exists(path(".wye-links")));
}

constexpr const char* generators[] = {"Unix Makefiles", "Ninja"};

TEST_F(BuildSystems, CMakeFollowsSourcesInAFolderWithAnOddName) {
    for (const std::string generator : generators) {
        const std::string folder = generator + "=it's";
        write(folder + "/lib.wye", "");
        configure(folder, generator, "add_library(app)\nwye_add_sources(app lib.wye)\n");
        const std::string build = "cmake --build " + shell_word(folder + "/build");
        expect_follows_sources(folder, build);
        EXPECT_THAT(after(":", build), Not(HasSubstr("Transpiling"))) << "the deleted module is forgotten";
    }
}

TEST_F(BuildSystems, CMakeReadsADepfileWhoseTargetHasAnEqualsSign) {
    write("a=b/lib.wye", "");
    configure("a=b", generators[0], R"(set(out ${CMAKE_BINARY_DIR}/out)
add_custom_command(OUTPUT ${out}.c DEPFILE ${out}.d COMMENT Transpiling
    COMMAND Wye::wye emit ${CMAKE_SOURCE_DIR}/lib.wye -o ${out}.c --depfile ${out}.d COMMAND touch ${out}.c)
add_library(app ${out}.c)
)");
    expect_follows_sources("a=b", "cmake --build a=b/build");
}

TEST_F(BuildSystems, CMakeHidesNoSystemHeaderAndRemakesWhatIsDeleted) {
    for (const std::string generator : generators) {
        SCOPED_TRACE(generator);
        write("app/time.wye", "pub extern \"C\" fn ticks(n: u8) -> u8 = n + 1;\n");
        write("app/unistd.wye", "pub extern \"C\" fn two() -> u8 = 2;\n");
        write("app/plain.wye", "pub extern \"C\" fn four(n: u8) -> u8 = n * 4;\n");
        write("app/main.c",
              "#include <time.h>\n#include <unistd.h>\n#include <plain.h>\n"
              "#include \"time.h\"\n#include \"unistd.h\"\n"
              "int main(void) { time_t t = 0; pid_t p = 0; return t + p + ticks(0) + two() + four(1); }\n");
        configure("app", generator, R"(set(CMAKE_C_FLAGS -Werror=implicit-function-declaration)
add_library(parts)
wye_add_sources(parts time.wye unistd.wye FLAGS --runtime=include)
wye_add_sources(parts plain.wye FLAGS --runtime include)
add_executable(app main.c)
target_link_libraries(app parts)
)");
        const std::string build = "cmake --build app/build; app/build/app || test $? = 7";
        after(":", build);
        for (const std::string file : {"plain.c", "plain.h", "plain.d", "quoted/time.h", "wye.h", ""}) {
            const std::string generated = "app/build/wye-generated/parts/" + file;
            after("rm -r " + generated, build);
            EXPECT_TRUE(exists(path(generated))) << file;
            EXPECT_THAT(after(":", build), Not(testing::ContainsRegex("Transpiling|Writing|Building"))) << file;
        }
        output_of("rm -r app");
    }
}

} // namespace
} // namespace wye::test
