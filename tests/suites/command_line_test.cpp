// The commands and flags, through the built program.
#include <gmock/gmock.h>

#include "tests/harness/sandbox.h"

namespace wye::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

class CommandLine : public testing::Test, public Sandbox {
protected:
    CommandLine() {
        write("hello.wye", "fn main() { println!(\"hello\"); }\n");
        write("wrong.wye", "fn main() {\n    if 1 {}\n}\n");
        write("double.wye", "pub fn twice(x: i32) -> i32 = x * 2;\n");
    }

    void expect_trouble(const std::string& command, const std::string& message) const {
        const Outcome outcome = run(command);
        EXPECT_EQ(outcome.status, 2) << command << '\n' << outcome;
        EXPECT_EQ(outcome.out, "") << command;
        EXPECT_THAT(outcome.err, AllOf(HasSubstr("wye: error: "), HasSubstr(message))) << command;
    }
};

TEST_F(CommandLine, HelpAndVersion) {
    EXPECT_THAT(output_of("wye --version"), testing::MatchesRegex("wye [0-9]+\\.[0-9]+\\.[0-9]+\n"));
    for (const std::string command : {"emit", "check", "run", "build", "test", "desugar", "explain", "runtime"}) {
        EXPECT_THAT(output_of("wye --help"), HasSubstr("\n  " + command));
        EXPECT_THAT(output_of("wye " + command + " --help"), HasSubstr("Examples:"));
        EXPECT_EQ(output_of("wye help " + command), output_of("wye " + command + " -h"));
    }
}

TEST_F(CommandLine, WrongUsageIsNamed) {
    expect_trouble("wye", "no command");
    expect_trouble("wye compile hello.wye", "`compile` is not a command");
    expect_trouble("wye hello.wye", "wye run hello.wye");
    expect_trouble("wye emit", "FILE is required");
    expect_trouble("wye emit hello.wye --fast", "--fast");
    expect_trouble("wye emit hello.wye --std=c11", "choose from c89, c99, gnu");
    expect_trouble("wye emit hello.wye -D BOARD", "NAME=VALUE");
    expect_trouble("wye emit hello.wye -o ''", "-o");
    expect_trouble("wye emit hello.wye --check", "-o or --header");
    expect_trouble("wye emit hello.wye --depfile a.d", "needs a target");
    expect_trouble("wye run hello.wye double.wye", "only the root source");
    expect_trouble("wye explain E9999", "not a code");
}

TEST_F(CommandLine, EmitWritesTheSameCEverywhere) {
    const std::string c = output_of("wye emit hello.wye");
    EXPECT_EQ(run("wye emit hello.wye -o hello.c"), Outcome{});
    EXPECT_EQ(read("hello.c"), c);
    EXPECT_EQ(output_of("wye emit --std c99 --std=c89 -o - hello.wye"), c);
    EXPECT_EQ(output_of("wye emit - <hello.wye | cc -x c - && ./a.out"), "hello\n");
}

TEST_F(CommandLine, ErrorsGoToStandardErrorWithStatusOne) {
    for (const std::string command : {"emit", "check", "run", "build", "test", "desugar"}) {
        const Outcome outcome = run("wye " + command + " wrong.wye");
        EXPECT_EQ(outcome.status, 1) << command;
        EXPECT_EQ(outcome.out, "") << command;
        EXPECT_THAT(outcome.err, AllOf(StartsWith("error[E0201]: "), HasSubstr(" --> wrong.wye:2:8\n")));
    }
    EXPECT_EQ(run("wye check hello.wye"), Outcome{});
    EXPECT_THAT(files(), ElementsAre("double.wye", "hello.wye", "wrong.wye"));
}

TEST_F(CommandLine, MessageFormats) {
    EXPECT_THAT(run("wye check - --message-format=short <wrong.wye").err,
                testing::MatchesRegex("<stdin>:2:8: error\\[E0201\\]: [^\n]+\n"));
    EXPECT_EQ(
        run("wye check wrong.wye --message-format=json 2>&1 | jq -c '[.severity, .code, .file, .line, .column]'").out,
        "[\"error\",\"E0201\",\"wrong.wye\",2,8]\n");
}

TEST_F(CommandLine, ColourFollowsTheTerminal) {
    const auto on_terminal = [this](const std::string& command) {
        return run("TERM=xterm script -qc " + shell_word(command) + " /dev/null").out;
    };
    EXPECT_THAT(run("wye check wrong.wye").err, Not(HasSubstr("\x1b[")));
    EXPECT_THAT(run("NO_COLOR=1 wye check wrong.wye --color=always").err, HasSubstr("\x1b["));
    EXPECT_THAT(on_terminal("wye check wrong.wye"), HasSubstr("\x1b["));
    EXPECT_THAT(on_terminal("NO_COLOR=1 wye check wrong.wye"), StartsWith("error[E0201]"));
    EXPECT_THAT(on_terminal("wye check wrong.wye --color=never"), StartsWith("error[E0201]"));
}

TEST_F(CommandLine, DeniedWarningsFailAndWriteNothing) {
    write("unused.wye", "fn main() { let x = 1; }\n");
    EXPECT_THAT(output_of("wye check unused.wye 2>&1"), StartsWith("warning[unused-variable]"));
    const Outcome outcome = run("wye emit unused.wye -o unused.c --deny-warnings");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.err, StartsWith("error[unused-variable]"));
    EXPECT_THAT(files(), Not(testing::Contains("unused.c")));
}

TEST_F(CommandLine, DefinesAndOverflowReachTheProgram) {
    write("sum.wye", "const A: u8 = 1;\nconst B: u8 = 2;\n"
                     "fn add(a: u8, b: u8) -> u8 = a + b;\nfn main() { println!(\"{}\", add(A, B)); }\n");
    EXPECT_EQ(output_of("wye run -D A=10 -DB=20 sum.wye"), "30\n");
    EXPECT_EQ(output_of("wye run sum.wye -D A=255 --overflow=wrap"), "1\n");

    const Outcome located = run("wye run sum.wye -D A=255");
    EXPECT_EQ(located.status, 101);
    EXPECT_THAT(located.err, AllOf(HasSubstr("sum.wye:3"), HasSubstr("attempt to add with overflow")));
    EXPECT_THAT(run("wye run sum.wye -D A=255 --panic=message").err,
                AllOf(Not(HasSubstr("sum.wye")), HasSubstr("overflow")));
    EXPECT_THAT(output_of("wye emit sum.wye --panic=trap"), Not(HasSubstr("attempt to")));
    EXPECT_THAT(run("wye check sum.wye -D C=1 --message-format=short").err, StartsWith("wye: error[E0603]"));
}

TEST_F(CommandLine, RunPassesOnTheStatus) {
    write("exit.wye", "fn main() { eprintln!(\"leaving\"); exit(42); }\n");
    EXPECT_EQ(run("wye run exit.wye"), (Outcome{42, "", "leaving\n"}));
    write("abort.wye", "unsafe extern \"C\" { fn abort(); }\nfn main() { unsafe { abort(); } }\n");
    const Outcome aborted = run("ulimit -c 0; wye run abort.wye");
    EXPECT_EQ(aborted.status, 134);
    EXPECT_THAT(aborted.err, HasSubstr("killed by signal 6"));
}

TEST_F(CommandLine, BuildNamesTheProgramAfterTheSource) {
    EXPECT_EQ(output_of("wye build hello.wye && ./hello"), "hello\n");
    EXPECT_EQ(output_of("wye build hello.wye -o greet && ./greet"), "hello\n");
    EXPECT_THAT(files(), ElementsAre("double.wye", "greet", "hello", "hello.wye", "wrong.wye"));
}

TEST_F(CommandLine, CFilesAndFlagsReachTheCompiler) {
    write("main.c",
          "#include <stdio.h>\nint twice(int);\nint main(void) { return !printf(\"%s %d\", WORDS, twice(21)); }\n");
    EXPECT_EQ(output_of(R"sh(CC='gcc -O1' CFLAGS="'-DWORDS=\"a \$(b)\"'" wye run double.wye main.c)sh"), "a $(b) 42");
    EXPECT_EQ(output_of(R"(cc -c main.c '-DWORDS="o"' && CC=clang wye run double.wye main.o)"), "o 42");
}

TEST_F(CommandLine, CompilerTroubleKeepsTheOldProgram) {
    write("hello", "old");
    expect_trouble("CC=no-such-compiler wye build hello.wye", "cannot run the C compiler `no-such-compiler`");
    expect_trouble("CC=false wye build hello.wye", "failed with status 1");
    expect_trouble("CC=true wye build hello.wye", "wrote no program");
    expect_trouble("wye build hello.wye absent.c", "cannot read `absent.c`");
    expect_trouble("wye run double.wye", "no `fn main`");
    EXPECT_EQ(read("hello"), "old");
    EXPECT_THAT(files(), ElementsAre("double.wye", "hello", "hello.wye", "wrong.wye"));
}

TEST_F(CommandLine, RuntimeCanBeIncluded) {
    EXPECT_THAT(output_of("wye emit hello.wye --runtime=include | tee hello.c"), HasSubstr("#include \"wye.h\""));
    EXPECT_EQ(output_of("wye runtime >wye.h && cc -Wall -Werror hello.c && ./a.out"), "hello\n");
    EXPECT_EQ(output_of("rm wye.h && wye run hello.wye --runtime=include"), "hello\n");
}

TEST_F(CommandLine, TestsGoOnAfterAPanic) {
    write("tested.wye", R"(pub fn twice(x: i32) -> i32 = x * 2;
#[cfg(test)]
mod tests {
    use super::*;
    #[test]
    fn broken() { assert_eq!(twice(2), 5); }
    #[test]
    fn works() { assert_eq!(twice(2), 4); }
}
)");
    const Outcome all = run("wye test tested.wye 2>&1");
    EXPECT_EQ(all.status, 1);
    EXPECT_THAT(all.out, AllOf(HasSubstr("running 2 tests"), HasSubstr("FAILED"), HasSubstr("test tests::works ... ok"),
                               HasSubstr("left: 4"), HasSubstr("right: 5"), HasSubstr("1 passed; 1 failed")));
    EXPECT_THAT(output_of("wye test tested.wye work"),
                AllOf(HasSubstr("test result: ok. 1 passed; 0 failed"), HasSubstr("1 filtered out")));
    EXPECT_EQ(run("wye emit tested.wye --tests -o t.c && cc t.c && ./a.out 2>&1").out, all.out);
    EXPECT_THAT(output_of("wye test hello.wye"), HasSubstr("running 0 tests"));
}

TEST_F(CommandLine, ATestThatExitsFails) {
    write("leaves.wye", R"(#[test] fn leaves() { std::process::exit(0); }
#[test] #[should_panic] fn no_panic() { std::process::exit(0); }
#[test] fn works() {}
)");
    for (const std::string flags : {"", "--panic=trap", "--runtime=include"}) {
        const Outcome outcome = run("CFLAGS='-std=c89 -pedantic -Wall -Wextra -Werror' wye test leaves.wye " + flags);
        EXPECT_EQ(outcome.status, 1) << outcome;
        EXPECT_THAT(outcome.out, AllOf(HasSubstr("note: test called exit\ntest leaves ... FAILED"),
                                       HasSubstr("test works ... ok"), HasSubstr("1 passed; 2 failed")));
    }
    write("in_c.wye", "unsafe extern \"C\" { safe fn leave(); }\n#[test] fn leaves() { leave(); }\n");
    write("leave.c", "#include <stdlib.h>\nvoid leave(void) { exit(0); }\n");
    for (const std::string standard : {"c89", "c99"}) {
        const Outcome outcome = run("ulimit -c 0; CFLAGS=-std=" + standard + " wye test in_c.wye leave.c");
        EXPECT_EQ(outcome.status, 1) << outcome;
        EXPECT_THAT(outcome.out, HasSubstr("test leaves ... FAILED"));
    }
}

TEST_F(CommandLine, DesugaringKeepsBothBuilds) {
    write("app.wye", R"(#[cfg(test)] mod checks;
#[cfg(not(test))] const LIMIT: u8 = 1;
#[cfg(test)] const LIMIT: u8 = 9;
const fn is_large() -> bool = LIMIT > 5;
fn size() -> &'static str = const if is_large() then "large" else "small";
fn main() { println!("{}", size()); }
)");
    write("checks.wye", R"(// In a file.
#[test] fn sizes() { let size: ?&str = super::size(); assert!(if size? then size == "large" else false); }
)");
    for (const std::string flags : {"", "--tests"}) {
        output_of("mkdir -p plain; wye desugar app.wye -o plain/app.wye " + flags);
        EXPECT_THAT(read("plain/app.wye"), AllOf(HasSubstr("// In a file."), Not(HasSubstr(": ?"))));
        EXPECT_EQ(output_of("wye run plain/app.wye"), "small\n");
        EXPECT_THAT(output_of("wye test plain/app.wye"), HasSubstr("1 passed; 0 failed"));
    }
}

TEST_F(CommandLine, DesugaringKeepsTestsThatHaveErrors) {
    write("wrong.wye", "fn main() {}\n#[test] fn t() { let x: ?u8 = 1; if x? { absent(); } else (e) {} }\n");
    EXPECT_THAT(output_of("wye desugar wrong.wye"), AllOf(HasSubstr("x: ?u8 = 1;"), HasSubstr("if x? {")));
    EXPECT_EQ(run("wye desugar wrong.wye --tests").status, 1);
    write("lost.wye", "fn main() {}\n#[cfg(test)] #[path = \"absent.wye\"] mod checks;\n");
    EXPECT_THAT(output_of("wye desugar lost.wye"), HasSubstr("#[path = \"absent.wye\"]\nmod checks;"));
}

TEST_F(CommandLine, ExplainTakesAnySpelling) {
    EXPECT_THAT(output_of("wye explain E0201"), AllOf(StartsWith("E0201: a condition"), HasSubstr("```wye")));
    EXPECT_EQ(output_of("wye explain 201"), output_of("wye explain e0201"));
    EXPECT_THAT(output_of("wye explain dead_code"), StartsWith("dead-code: "));
    EXPECT_THAT(output_of("wye explain"), AllOf(HasSubstr("E0900"), HasSubstr("dangling-else")));
}

TEST_F(CommandLine, TimingsLeaveTheOutputAlone) {
    const Outcome outcome = run("wye emit hello.wye --timings");
    EXPECT_EQ(outcome.out, output_of("wye emit hello.wye"));
    EXPECT_THAT(outcome.err, AllOf(StartsWith("parse "), HasSubstr("\ntotal ")));
}

TEST_F(CommandLine, DumpPrintsEachStageAndWritesNoFile) {
    write("a.wye", "fn main() { let n = 1u8; println!(\"{n}\"); }");
    EXPECT_THAT(output_of("wye check a.wye --dump=syntax"), HasSubstr("Fn name=\"main\" @1:1"));
    EXPECT_THAT(output_of("wye check a.wye --dump=typed"), HasSubstr("BindingPat n#1: u8 @1:17"));
    EXPECT_THAT(output_of("wye emit a.wye --dump=desugared --verify"), HasSubstr("Int 1: u8 @1:21"));
    EXPECT_THAT(output_of("wye emit a.wye --dump=flow"), HasSubstr(" Bind n#1\n"));
    EXPECT_EQ(output_of("wye emit a.wye --dump=instances"), "#1 main root\n");
    EXPECT_THAT(output_of("wye check a.wye --dump=c-tree"), StartsWith("function main"));
    EXPECT_EQ(run("wye emit a.wye --dump=typed -o a.c").status, 2);
    EXPECT_THAT(files(), Not(testing::Contains("a.c")));
}

TEST_F(CommandLine, DumpShowsTheSoundBodiesOfAProgramWithErrors) {
    write("a.wye", "fn good() {} fn bad() -> u8 = true;");
    const Outcome outcome = run("wye check a.wye --dump=typed");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_EQ(outcome.out, "fn good\n  Block: () @1:11\n");
}

TEST_F(CommandLine, CheckPrintsADiffThatPatchApplies) {
    const std::string emit = "wye emit double.wye -o double.c --header double.h";
    EXPECT_EQ(run(emit + " --check").status, 1);
    EXPECT_THAT(files(), Not(testing::Contains("double.c")));
    EXPECT_EQ(run(emit + " && " + emit + " --check"), Outcome{});

    write("double.wye", "pub fn twice(x: i64) -> i64 = x * 2;\n");
    const std::string stored = read("double.c");
    const Outcome stale = run(emit + " --check");
    EXPECT_EQ(stale.status, 1);
    EXPECT_THAT(stale.out,
                AllOf(StartsWith("--- double.c"), HasSubstr("--- double.h"), HasSubstr("\n+int64_t twice(")));
    EXPECT_EQ(read("double.c"), stored);

    write("change.diff", stale.out);
    EXPECT_EQ(run("patch -s -p0 <change.diff && " + emit + " --check"), Outcome{});
    EXPECT_EQ(run("sed -i 's/$/\\r/' double.c double.h && " + emit + " --check"), Outcome{});
    EXPECT_EQ(run("echo >>double.h && wye emit double.wye --header double.h --check").status, 1);
}

TEST_F(CommandLine, DepfileDrivesMake) {
    write("my $src/main.wye", "mod part;\nfn main() { println!(\"{}\", part::N); }\n");
    write("my $src/part.wye", "pub const N: u8 = 1;\n");
    write("Makefile", "app: app.c\n\t@echo compiling && cc app.c -o app\n"
                      "app.c:\n\t@wye emit 'my $$src/main.wye' -o app.c --depfile app.d\n-include app.d\n");
    const auto after_edit = [this](const std::string& edit) {
        return output_of("touch -d '1 hour ago' app* my*/*; " + edit + "; make -s app; ./app");
    };
    EXPECT_EQ(output_of("make -s app && ./app"), "compiling\n1\n");
    EXPECT_EQ(after_edit("sed -i s/1/2/ my*/part.wye"), "compiling\n2\n");
    EXPECT_EQ(after_edit("echo '// no effect on the C' | tee -a my*/part.wye >/dev/null"), "2\n");
    EXPECT_EQ(after_edit("rm my*/part.wye; cp hello.wye my*/main.wye"), "compiling\nhello\n");
}

} // namespace
} // namespace wye::test
