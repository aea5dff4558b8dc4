#include "driver/commands.h"

#include <unistd.h>

#include <filesystem>

#include "codegen/runtime/preamble.h"
#include "driver/c_compiler.h"
#include "driver/depfile.h"
#include "driver/diff.h"
#include "driver/explain.h"
#include "driver/input_files.h"
#include "driver/output_files.h"
#include "driver/package_input.h"
#include "driver/pipeline.h"
#include "driver/process.h"
#include "driver/report.h"
#include "driver/signals.h"
#include "driver/status.h"

namespace wye {
namespace {

constexpr std::string_view standard_input_name = "<stdin>";

std::string file_name(const std::string& path) { return path.substr(path.rfind('/') + 1); }

std::string output_or_standard(const Invocation& invocation) {
    return invocation.output.empty() ? "-" : invocation.output;
}

// The files that were read, the root first. Standard input is "-".
std::vector<std::string> source_paths(const Compilation& compilation) {
    std::vector<std::string> paths = compilation.inputs;
    if (paths[0] == standard_input_name) paths[0] = "-";
    return paths;
}

Compilation compile_and_report(const Invocation& invocation, Goal goal) {
    Compilation compilation = compile({
        .goal = goal,
        .path = invocation.input == "-" ? std::string(standard_input_name) : invocation.input,
        .bytes = read_source(invocation.input),
        .options = invocation.options,
        .header_name = file_name(invocation.header),
        .package = invocation.package,
    });
    write_standard_error(diagnostics_text(compilation, invocation.message_format, wants_color(invocation.color)));
    if (invocation.timings) write_standard_error(timings_text(compilation));
    return compilation;
}

int compare_outputs(const std::vector<OutputFile>& outputs) {
    int status = status_success;
    for (const OutputFile& output : outputs) {
        const bool is_missing = access(output.path.c_str(), F_OK) != 0 && errno == ENOENT;
        const std::string diff = unified_diff(output.path, is_missing ? "" : read_input(output.path), output.contents);
        if (diff.empty()) continue;
        write_standard_output(diff);
        write_standard_error(fmt::format("wye: `{}` {}; run the command without --check to write it\n", output.path,
                                         is_missing ? "does not exist" : "is out of date"));
        status = status_rejected;
    }
    return status;
}

std::string depfile_for(const Invocation& invocation, const std::vector<OutputFile>& outputs,
                        std::vector<std::string> sources) {
    std::erase(sources, "-");
    if (!is_stream(invocation.depfile)) {
        for (std::string& source : sources) source = name_in_depfile(source, invocation.depfile);
    }
    if (!invocation.depfile_target.empty()) return depfile_text({invocation.depfile_target}, sources);
    std::vector<std::string> targets;
    for (const OutputFile& output : outputs) {
        if (output.path != "-") targets.push_back(output.path);
    }
    return depfile_text(targets, sources);
}

int emit(const Invocation& invocation, const Compilation& compilation) {
    std::vector<OutputFile> outputs;
    if (!invocation.output.empty() || !invocation.compare_only) {
        outputs.push_back({output_or_standard(invocation), compilation.output});
    }
    if (!invocation.header.empty()) outputs.push_back({invocation.header, compilation.header});
    if (invocation.compare_only) return compare_outputs(outputs);

    const std::vector<std::string> sources = source_paths(compilation);
    std::string depfile;
    if (!invocation.depfile.empty()) {
        depfile = depfile_for(invocation, outputs, sources);
        outputs.push_back({invocation.depfile, depfile});
    }
    write_outputs(outputs, sources);
    return status_success;
}

std::string program_path(const Invocation& invocation, const Compilation& compilation) {
    if (!invocation.output.empty()) return invocation.output;
    if (const std::string& crate = compilation.crate_name; !crate.empty()) {
        // After `wye build blink`, the package's own folder has that name.
        std::error_code error;
        return fmt::format("./{}{}", std::filesystem::is_directory(crate, error) ? crate + '/' : "", crate);
    }
    const std::string name = file_name(invocation.input);
    const size_t dot = name.rfind('.');
    return dot == 0 || dot == std::string::npos ? "a.out" : "./" + name.substr(0, dot);
}

int run_program(const std::string& program) {
    const ProcessEnd end = run_process({program});
    if (end.start_error != 0) throw system_trouble("run", program, end.start_error);
    if (end.signal != 0 && end.signal != SIGPIPE) {
        write_standard_error(
            fmt::format("wye: the program was killed by signal {} ({})\n", end.signal, strsignal(end.signal)));
    }
    return end.status;
}

// `wye build`, `wye run` and `wye test`
int build_and_use(const Invocation& invocation, const Compilation& compilation) {
    if (!compilation.has_main && !invocation.options.tests && invocation.c_inputs.empty()) {
        throw Trouble(fmt::format("`{}` has no `fn main`; name a C file that has one, or use `wye emit`",
                                  compilation.crate_name.empty() ? invocation.input : compilation.crate_name));
    }
    const DeferredInterrupts interrupts;
    const ScratchFolder scratch;
    const std::string program = build_program(compilation.output, invocation, scratch);
    if (invocation.command == Command::Run) return run_program(program);
    if (invocation.command == Command::Test) return run_program(program) == 0 ? status_success : status_rejected;

    std::vector<std::string> inputs = source_paths(compilation);
    inputs.insert(inputs.end(), invocation.c_inputs.begin(), invocation.c_inputs.end());
    write_outputs({{program_path(invocation, compilation), read_input(program), true}}, inputs);
    return status_success;
}

int print(const Invocation& invocation, std::string_view text) {
    write_outputs({{output_or_standard(invocation), text}});
    return status_success;
}

// `wye check` and `wye test` go through a package's library and each of its programs, until one fails.
int with_compilation(Invocation invocation, Goal goal, int (*use)(const Invocation&, const Compilation&)) {
    invocation = with_input_located(std::move(invocation));
    const Compilation compilation = compile_and_report(invocation, goal);
    int status = compilation.succeeded ? use(invocation, compilation) : status_rejected;
    for (const std::string& bin : compilation.later_bins) {
        invocation.package.bin = bin;
        if (status == status_success) status = with_compilation(invocation, goal, use);
    }
    return status;
}

int write_nothing(const Invocation&, const Compilation&) { return status_success; }

int print_dump(const Invocation& invocation) {
    const Compilation compilation =
        compile_and_report(invocation, invocation.options.dump == Stage::CTree ? Goal::Emit : Goal::Check);
    write_standard_output(compilation.dump);
    return compilation.succeeded ? status_success : status_rejected;
}

} // namespace

int run_command(const Invocation& invocation) {
    if (invocation.options.dump != Stage::None) return print_dump(with_input_located(invocation));
    switch (invocation.command) {
    case Command::Emit: return with_compilation(invocation, Goal::Emit, emit);
    case Command::Desugar: return with_compilation(invocation, Goal::Desugar, emit);
    case Command::Check: return with_compilation(invocation, Goal::Check, write_nothing);
    case Command::Run:
    case Command::Build:
    case Command::Test: return with_compilation(invocation, Goal::Emit, build_and_use);
    case Command::Explain: return print(invocation, explain(invocation.code));
    case Command::Runtime: return print(invocation, codegen::runtime_header());
    case Command::PrintText: return print(invocation, invocation.text);
    }
    return status_trouble;
}

} // namespace wye
