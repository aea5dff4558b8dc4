#include "tests/harness/sandbox.h"

#include <fmt/core.h>
#include <gtest/gtest.h>
#include <sys/stat.h>

#include "driver/input_files.h"
#include "driver/process.h"
#include "tests/harness/paths.h"

namespace wye::test {

std::ostream& operator<<(std::ostream& stream, const Outcome& outcome) {
    return stream << "status " << outcome.status << "\n--- stdout\n" << outcome.out << "--- stderr\n" << outcome.err;
}

std::string shell_word(std::string_view text) {
    std::string word = "'";
    for (const char character : text) word += character == '\'' ? std::string("'\\''") : std::string(1, character);
    return word + "'";
}

Sandbox::Sandbox() {
    mkdir(scratch_.file("work").c_str(), S_IRWXU);
    mkdir(scratch_.file("tmp").c_str(), S_IRWXU);
}

std::string Sandbox::path(std::string_view name) const { return scratch_.file("work/" + std::string(name)); }
void Sandbox::write(std::string_view name, std::string_view contents) const { write_file(path(name), contents); }
std::string Sandbox::read(std::string_view name) const { return read_input(path(name)); }

std::vector<std::string> Sandbox::files() const {
    std::vector<std::string> names = files_below(scratch_.file("work"));
    for (const std::string& name : files_below(scratch_.file("tmp"))) names.push_back("$TMPDIR/" + name);
    return names;
}

Outcome Sandbox::run(const std::string& script) const {
    const std::string prologue = fmt::format(
        "cd {0}/work; exec </dev/null >../stdout 2>../stderr; export TMPDIR={0}/tmp PATH={1}:\"$PATH\" WYE_SOURCE={2}; "
        "unset CC CFLAGS LDFLAGS LDLIBS NO_COLOR MAKEFLAGS MAKELEVEL\n",
        shell_word(scratch_.path()), shell_word(binary_dir()), shell_word(source_path("")));
    const ProcessEnd end = run_process({"bash", "-c", prologue + script});
    return {end.status, read_input(scratch_.file("stdout")), read_input(scratch_.file("stderr"))};
}

std::string Sandbox::output_of(const std::string& script) const {
    Outcome outcome = run("set -e -o pipefail\n" + script);
    EXPECT_EQ(outcome.status, 0) << script << '\n' << outcome;
    return std::move(outcome.out);
}

} // namespace wye::test
