#include "driver/c_compiler.h"

#include <fmt/core.h>
#include <unistd.h>

#include <cstdlib>

#include "codegen/runtime/preamble.h"
#include "driver/process.h"
#include "driver/status.h"

namespace wye {
namespace {

void append_variable(std::vector<std::string>& command, const char* name, const char* if_unset) {
    const char* value = std::getenv(name);
    for (std::string& word : split_words(value == nullptr ? if_unset : value)) command.push_back(std::move(word));
}

// A C compiler reads `-x.c` as a flag and `@x.c` as a file of flags.
std::string as_operand(const std::string& path) {
    return path.starts_with('-') || path.starts_with('@') ? "./" + path : path;
}

} // namespace

std::string build_program(std::string_view c, const Invocation& invocation, const ScratchFolder& scratch) {
    const std::string source = scratch.file("program.c");
    std::string program = scratch.file("program");
    write_outputs({{source, c}});
    if (invocation.options.runtime == RuntimeMode::Include)
        write_outputs({{scratch.file("wye.h"), codegen::runtime_header()}});

    std::vector<std::string> command;
    append_variable(command, "CC", "");
    if (command.empty()) command.emplace_back("cc");
    const std::string compiler = command.front();
    append_variable(command, "CFLAGS", "-O2");
    command.insert(command.end(), {"-o", program, source});
    for (const std::string& path : invocation.c_inputs) {
        if (access(path.c_str(), R_OK) != 0) throw system_trouble("read", path);
        command.push_back(as_operand(path));
    }
    append_variable(command, "LDFLAGS", "");
    append_variable(command, "LDLIBS", "-lm");

    const ProcessEnd end = run_process(std::move(command));
    if (end.start_error != 0) {
        throw Trouble(fmt::format("cannot run the C compiler `{}`: {}; install one, or name it in $CC", compiler,
                                  std::strerror(end.start_error)));
    }
    if (end.status != 0) throw Trouble(fmt::format("the C compiler `{}` failed with status {}", compiler, end.status));
    if (access(program.c_str(), F_OK) != 0)
        throw Trouble(fmt::format("the C compiler `{}` wrote no program", compiler));
    return program;
}

} // namespace wye
