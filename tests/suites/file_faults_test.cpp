// Whatever goes wrong around files, there is a clear message, the old output stays and nothing is left behind.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include "tests/harness/sandbox.h"

namespace wye::test {
namespace {

using testing::HasSubstr;

class FileFaults : public testing::Test, public Sandbox {
protected:
    FileFaults() {
        write("main.wye", "mod part;\nfn main() { println!(\"{}\", part::N + 1); }\n");
        write("part.wye", "pub const N: u8 = 1;\n");
        write("out.c", "old");
    }

    void expect_harmless(const std::string& script, int status, const std::string& message) const {
        const std::vector<std::string> files_before = files();
        const std::string sources_before = read("main.wye") + read("part.wye");
        const Outcome outcome = run(script);
        EXPECT_EQ(outcome.status, status) << script << '\n' << outcome;
        EXPECT_THAT(outcome.err, HasSubstr(message)) << script;
        EXPECT_EQ(read("out.c"), "old") << script;
        EXPECT_EQ(read("main.wye") + read("part.wye"), sources_before) << script;
        EXPECT_EQ(files(), files_before) << script;
    }
};

TEST_F(FileFaults, UnreadableInput) {
    expect_harmless("wye emit absent.wye -o out.c", 2, "cannot read `absent.wye`: No such file or directory");
    expect_harmless("wye emit . -o out.c", 2, "cannot read `.`: Is a directory");
    expect_harmless("wye emit - -o out.c <&-", 2, "cannot read `-`");
}

TEST_F(FileFaults, EndlessInput) { expect_harmless("ulimit -v 2097152; wye emit /dev/zero -o out.c", 1, "E0800"); }

TEST_F(FileFaults, ErrorsInTheSource) {
    write("part.wye", "pub const N: u8 = ;\n");
    expect_harmless("wye emit main.wye -o out.c --header out.h --depfile out.d", 1, "part.wye:1:");
}

TEST_F(FileFaults, ModulesThatCannotBeLoaded) {
    expect_harmless(
        "echo 'mod pipe;' >a.wye; mkfifo pipe.wye; wye emit a.wye -o out.c; s=$?; rm a.wye pipe.wye; exit $s", 1,
        "E0104");
    write("cycle.wye", "mod cycle;\n");
    expect_harmless("wye emit cycle.wye -o out.c", 1, "E0104");
}

TEST_F(FileFaults, FullDisk) {
    expect_harmless("wye emit main.wye >/dev/full", 2, "cannot write to standard output: No space left on device");
    expect_harmless("wye emit main.wye -o out.c --header /dev/full", 2, "cannot write `/dev/full`: No space left");
    // The limit would stop the message too, if that went straight to a file.
    expect_harmless("set -o pipefail; (ulimit -f 0; wye emit main.wye -o out.c) 2>&1 | cat >&2", 2,
                    "cannot write `out.c`: File too large");
}

TEST_F(FileFaults, ClosedPipe) {
    expect_harmless("exec 3> >(:); wait $!; wye emit main.wye >&3", 2, "cannot write to standard output: Broken pipe");
}

TEST_F(FileFaults, OneFailedOutputKeepsTheOthers) {
    expect_harmless("wye emit main.wye -o out.c --header absent/out.h", 2, "cannot write `absent/out.h`: No such file");
    expect_harmless("wye emit main.wye -o out.c --header .", 2, "cannot write `.`: Is a directory");
    expect_harmless("wye emit main.wye -o out.c --header ./out.c", 2, "two outputs");
}

TEST_F(FileFaults, ReadOnlyPlaces) {
    // Root may write anywhere, unless it gives that right up.
    const std::string wye = "$([ $UID = 0 ] && echo setpriv --bounding-set=-dac_override --inh-caps=-dac_override) wye";
    if (run(wye + " --version").status != 0) GTEST_SKIP() << "root cannot give up its rights here";
    expect_harmless("chmod a-w .; " + wye + " emit main.wye -o out.c; s=$?; chmod u+w .; exit $s", 2,
                    "cannot write `out.c`: Permission denied");
    expect_harmless("chmod a-w out.c; " + wye + " emit main.wye -o out.c", 2,
                    "cannot write `out.c`: Permission denied");
    expect_harmless("TMPDIR=absent wye build main.wye -o out.c", 2, "cannot make a temporary folder in `absent`");
}

TEST_F(FileFaults, InputsAreNeverOverwritten) {
    output_of("ln -s main.wye soft.c; ln main.wye hard.c; cp main.wye bare; touch extra.c");
    for (const std::string arguments :
         {"emit main.wye -o ./main.wye", "emit main.wye -o part.wye", "emit main.wye -o soft.c",
          "emit main.wye -o hard.c", "emit main.wye -o out.c --header part.wye",
          "emit main.wye -o out.c --depfile main.wye", "emit - -o main.wye <main.wye", "desugar main.wye -o main.wye",
          "build main.wye extra.c -o extra.c", "build bare -o bare"}) {
        expect_harmless("wye " + arguments, 2, "it is an input");
    }
}

TEST_F(FileFaults, InterruptWhileTheCompilerRuns) {
    write("slow-cc", "#!/bin/sh\nkill -$SIGNAL $PPID\nexec sleep 600\n");
    output_of("chmod +x slow-cc");
    expect_harmless("SIGNAL=TERM CC=./slow-cc wye build main.wye -o out.c; exit", 143, "wye: interrupted");
    expect_harmless("SIGNAL=INT CC=./slow-cc env --default-signal=INT wye run main.wye; exit", 130, "wye: interrupted");
}

TEST_F(FileFaults, InterruptWhileTheProgramRuns) {
    write("spin.wye", "fn main() { eprintln!(\"started\"); loop {} }\n");
    expect_harmless(
        "mkfifo fifo; wye run spin.wye 2>fifo & exec 3<fifo; rm fifo; read -r <&3; kill $!; cat <&3 >&2; wait $!", 143,
        "wye: interrupted");
}

TEST_F(FileFaults, ReplacementKeepsLinksModesAndUnchangedTimes) {
    EXPECT_EQ(
        output_of(
            "chmod 640 out.c; ln -s out.c link.c; wye emit main.wye -o link.c; readlink link.c; stat -c %a out.c"),
        "out.c\n640\n");
    EXPECT_EQ(read("out.c"), output_of("wye emit main.wye"));
    EXPECT_EQ(output_of("touch -d @1000 out.c; wye emit main.wye -o out.c; stat -c %Y out.c"), "1000\n");
    EXPECT_EQ(output_of("umask 027; wye emit main.wye -o new.c; stat -c %a new.c"), "640\n");
    EXPECT_EQ(output_of("mkfifo pipe; timeout 20 cat pipe >piped.c & wye emit main.wye -o pipe; wait; stat -c %F pipe"),
              "fifo\n");
    EXPECT_EQ(read("piped.c"), read("out.c"));
}

TEST_F(FileFaults, DescriptorsAreStreams) {
    const std::string c = output_of("ln -s /dev/fd/3 link; wye emit main.wye");
    for (const std::string stream :
         {"/dev/stderr 2>&3", "/dev/stdout >&3", "/dev/./stdout >&3", "/dev/fd/3", "/proc/self/fd/3", "link"}) {
        for (const std::string redirection : {">", ">>"}) {
            EXPECT_EQ(
                output_of(fmt::format("rm -f log; {{ echo before >&3; wye emit main.wye -o {}; echo after >&3; }} "
                                      "3{}log; cat log",
                                      stream, redirection)),
                "before\n" + c + "after\n")
                << stream << redirection;
        }
    }
    for (const std::string command : {"emit main.wye -o out.c --header", "emit main.wye -o out.c --depfile",
                                      "desugar main.wye -o", "runtime -o", "build main.wye -o"}) {
        output_of("echo before >log; exec 3>>log; wye " + command + " /proc/$$/fd/3; echo after >&3");
        EXPECT_TRUE(read("log").starts_with("before\n") && read("log").ends_with("after\n")) << command;
        EXPECT_GT(read("log").size(), 20U) << command;
    }
}

TEST_F(FileFaults, DescriptorsThatCannotBeWritten) {
    expect_harmless("wye emit main.wye -o out.c --header /dev/fd/9 9>&-", 2, "cannot write `/dev/fd/9`: Bad file");
    expect_harmless("wye emit main.wye -o /dev/fd/3 3<out.c", 2, "cannot write `/dev/fd/3`: Bad file");
    expect_harmless("wye emit main.wye -o /dev/fd/3 3>>part.wye", 2, "it is an input");
}

TEST_F(FileFaults, AnyFileNameWorks) {
    for (const std::string stem : {"two words", "quo\"te'", "$(touch made)", "100%s%n", "star*/x", "-dash",
                                   "back\\slash", "tri?\?/graph", "caf\xC3\xA9", "new\nline"}) {
        write(stem + ".wye", "fn main() { println!(\"ran\"); panic!(\"stop\"); }\n");
        const Outcome outcome =
            run("CFLAGS='-std=c89 -pedantic -Wall -Werror' wye run --line-directives -- " + shell_word(stem + ".wye"));
        EXPECT_EQ(outcome.status, 101) << stem << '\n' << outcome;
        EXPECT_EQ(outcome.out, "ran\n") << stem;
        EXPECT_THAT(outcome.err, HasSubstr(stem.substr(stem.rfind('/') + 1) + ".wye:1"));
    }
    EXPECT_THAT(files(), testing::Not(testing::Contains("made")));
    write("-extra.c", "int unused;\n");
    EXPECT_EQ(output_of("wye build --output=-program -- main.wye -extra.c && ./-program"), "2\n");
}

} // namespace
} // namespace wye::test
