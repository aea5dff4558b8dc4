#include "driver/pipeline.h"

#include <algorithm>
#include <chrono>

#include "codegen/codegen.h"
#include "driver/check.h"
#include "driver/desugared_text.h"
#include "driver/input_files.h"
#include "driver/large_stack.h"
#include "driver/trees.h"
#include "expand/module_files.h"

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
bool collect_diagnostics(Session& session, Compilation& result) {
    result.diagnostics = session.diagnostics.finish(session.sources, session.options.deny_warnings);
    result.omitted_diagnostics = session.diagnostics.omitted_count();
    return std::none_of(result.diagnostics.begin(), result.diagnostics.end(),
                        [](const Diagnostic& diagnostic) { return diagnostic.severity == Severity::Error; });
}

void run_passes(Request& request, Session& session, Compilation& result) {
    Stopwatch stopwatch(result.times);

    const ast::Ast ast =
        parse_program(session, {request.path, std::move(request.bytes), embedded_prelude(), read_module});
    if (session.options.verifies) verify_syntax(session, ast);
    stopwatch.lap("parse");

    const Checked checked = check(session, ast);
    Program& program = *checked.program;
    result.has_main = static_cast<bool>(program.main);
    if (session.options.verifies) verify_checked(checked);
    result.dump = dump_stage(session.options.dump, checked);
    result.succeeded = collect_diagnostics(session, result);
    stopwatch.lap("check");
    if (!result.succeeded || request.goal == Goal::Check) return;

    if (request.goal == Goal::Desugar) {
        result.output = desugared_text(checked);
        return stopwatch.lap("desugar");
    }

    codegen::GeneratedC generated =
        codegen::generate_c(program, checked.instances, *checked.evaluator, request.header_name);
    result.output = std::move(generated.source);
    result.header = std::move(generated.header);
    result.dump += generated.tree_dump;
    stopwatch.lap("codegen");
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
