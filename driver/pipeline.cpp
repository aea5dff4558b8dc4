#include "driver/pipeline.h"

#include <algorithm>
#include <chrono>
#include <set>
#include <utility>

#include "codegen/codegen.h"
#include "driver/check.h"
#include "driver/crate_errors.h"
#include "driver/desugared_text.h"
#include "driver/input_files.h"
#include "driver/large_stack.h"
#include "driver/trees.h"
#include "expand/program.h"
#include "support/encoding.h"
#include "support/target_file.h"
#include "support/toml.h"

namespace wye {
namespace {

class Stopwatch {
public:
    explicit Stopwatch(std::vector<PassTime>& times) : times_(times) {}

    void lap(std::string_view pass) {
        const Clock::time_point now = Clock::now();
        times_.push_back({pass, std::chrono::duration<double, std::milli>(now - last_).count()});
        last_ = now;
    }

private:
    using Clock = std::chrono::steady_clock;

    std::vector<PassTime>& times_;
    Clock::time_point last_ = Clock::now();
};

// Returns whether the later passes may run.
bool collect_diagnostics(Session& session, const CrateGraph& crates, Compilation& result) {
    explain_crate_errors(session, crates);
    result.diagnostics = session.diagnostics.finish(session.sources, session.options.deny_warnings);
    result.omitted_diagnostics = session.diagnostics.omitted_count();
    return std::none_of(result.diagnostics.begin(), result.diagnostics.end(),
                        [](const Diagnostic& diagnostic) { return diagnostic.severity == Severity::Error; });
}

bool load_target(Session& session) {
    Options& options = session.options;
    if (options.target_file.empty()) return true;
    SourceFile file;
    file.path = file.relative_path = options.target_file;
    file.text = decode_source(read_input(file.path, max_toml_bytes + 1));
    options.target = read_target_file(session, session.sources.add(std::move(file)));
    return options.target.has_value();
}

// The same files, but each that is read is added to `inputs`.
FileSystem recording(FileSystem files, std::vector<std::string>& inputs) {
    files.read = [read = std::move(files.read), &inputs,
                  known = std::set(inputs.begin(), inputs.end())](const std::string& path) mutable {
        FileContents contents = read(path);
        if (contents.status == FileContents::Status::Read && known.insert(path).second) inputs.push_back(path);
        return contents;
    };
    return files;
}

// Gives nothing if a package has errors.
std::optional<ParseInput> find_crates(Request& request, Session& session, const FileSystem& files,
                                      Compilation& result) {
    ParseInput input{request.path, std::move(request.bytes), embedded_prelude(), std::ref(files.read)};
    if (!is_manifest(request.path)) {
        input.crates = {lone_crate(request.path, request.package)};
        return input;
    }
    std::optional<PackagePlan> plan = plan_package(session, files, request.path, request.package);
    if (!plan) return std::nullopt;
    result.crate_name = std::move(plan->name);
    result.later_bins = std::move(plan->later_bins);
    input.crates = std::move(plan->crates);
    input.path = input.crates.back().root_path;
    input.bytes = files.read(input.path).bytes;
    return input;
}

// Returns false if what it found has made its own result stale.
bool check_and_generate(const Request& request, Session& session, const ast::Ast& ast, const ParseInput& input,
                        Stopwatch& stopwatch, Compilation& result) {
    const Checked checked = check(session, ast, input.crates);
    Program& program = *checked.program;
    result.has_main = static_cast<bool>(program.main);
    if (session.options.verifies) verify_checked(checked);
    result.dump = dump_stage(session.options.dump, checked);
    result.succeeded = collect_diagnostics(session, input.crates, result);
    stopwatch.lap("check");
    if (!result.succeeded) return true;

    // Only the C shows whether an enum that was measured as a union can be one.
    if (request.goal == Goal::Emit || !program.measured_as_unions.empty()) {
        codegen::GeneratedC generated =
            codegen::generate_c(program, checked.instances, *checked.evaluator, request.header_name);
        stopwatch.lap("codegen");
        if (generated.is_stale) return false;
        if (request.goal == Goal::Emit) result.output = std::move(generated.source);
        result.header = std::move(generated.header);
        result.dump += generated.tree_dump;
    }
    if (request.goal == Goal::Desugar) {
        result.output = desugared_text(checked, input);
        stopwatch.lap("desugar");
    }
    return true;
}

void run_passes(Request& request, Session& session, Compilation& result) {
    Stopwatch stopwatch(result.times);
    result.inputs = {request.path};
    if (!session.options.target_file.empty()) result.inputs.push_back(session.options.target_file);
    const FileSystem files = recording(request.files ? *request.files : real_file_system(), result.inputs);
    std::optional<ParseInput> input =
        load_target(session) ? find_crates(request, session, files, result) : std::nullopt;
    if (is_manifest(request.path)) stopwatch.lap("packages");
    if (!input) {
        collect_diagnostics(session, {}, result);
        return;
    }

    if (session.options.dump == Stage::Crates) {
        result.dump = dump_crates(input->crates);
        result.succeeded = true;
        return;
    }

    // Only `wye desugar` reads the source twice.
    std::string bytes = request.goal == Goal::Desugar ? input->bytes : std::exchange(input->bytes, {});
    ParseInput first = *input;
    first.bytes = std::move(bytes);
    const ast::Ast ast = parse_program(session, std::move(first));
    stopwatch.lap("parse");
    if (ast.is_incomplete) {
        collect_diagnostics(session, input->crates, result);
        return;
    }
    if (session.options.verifies) verify_syntax(session, ast);

    const Diagnostics after_parsing = session.diagnostics;
    while (!check_and_generate(request, session, ast, *input, stopwatch, result)) session.diagnostics = after_parsing;
}

} // namespace

Compilation compile(Request request) {
    Session session;
    session.options = std::move(request.options);
    Compilation result;
    run_on_large_stack([&] { run_passes(request, session, result); });
    result.sources = std::move(session.sources);
    return result;
}

} // namespace wye
