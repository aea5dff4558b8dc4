// How a program starts and ends: its preamble, the ends of `main`, and the `main` of --tests.
#include <algorithm>

#include <fmt/core.h>

#include "codegen/quirks/padded_results.h"
#include "codegen/quirks/pointers.h"
#include "codegen/runtime/preamble.h"
#include "codegen/runtime/target_assertions.h"
#include "codegen/runtime/value_writer.h"

namespace wye::codegen {
namespace {

std::string test_path(const Program& program, FunctionId test) {
    const Names& names = program.session.names;
    std::string path(names[program.functions[test].name]);
    for (ModuleId id = program.functions[test].module; id; id = program.modules[id].parent) {
        if (program.modules[id].name) path = fmt::format("{}::{}", names[program.modules[id].name], path);
    }
    return path;
}

struct Test {
    std::string path;
    FunctionId function;
};

// In the order of their paths, as cargo runs them.
std::vector<Test> chosen_tests(const Program& program) {
    std::vector<Test> tests;
    for (const FunctionId function : program.tests) {
        std::string path = test_path(program, function);
        if (path.find(program.session.options.test_filter) != std::string::npos)
            tests.push_back({std::move(path), function});
    }
    std::stable_sort(tests.begin(), tests.end(), [](const Test& a, const Test& b) { return a.path < b.path; });
    return tests;
}

void write_error(ValueWriter& writer, Operand error) {
    writer.text("Error: ");
    writer.value(error, true);
    writer.text("\n");
}

// Runs a test that gives a Result, and fails it on an `Err`.
void define_result_test(Builder& builder, FunctionId test) {
    c::Tree& c = builder.c;
    const TypeId type = builder.program.functions[test].result;
    const c::ExprId callee = c.symbol(builder.unit.function({test, {}}));
    const c::ExprId outcome = builder.variable("outcome", type);
    builder.result = unit_type;
    if (is_c_struct(builder.types.repr(type)) && !returns_by_value(builder.unit, type)) {
        const c::ExprId out = c.address_of(outcome);
        builder.discard(c.call(callee, {&out, 1}, {c::Effects::Unknown}));
    } else {
        builder.assign(outcome, c.call(callee, {}, {c::Effects::Unknown}));
    }
    builder.emit_if(builder.is_variant(outcome, type, 1), builder.collect([&] {
        ValueWriter writer(builder);
        write_error(writer, field_of(builder, {outcome, type}, 1, 0));
        writer.call("wye_test_panicked", {});
    }));
}

SymbolId test_symbol(Unit& unit, FunctionId test) {
    if (unit.types.is_empty(unit.program.functions[test].result)) return unit.function({test, {}});
    Symbol wrapper;
    wrapper.kind = SymbolKind::Helper;
    wrapper.name = unit.names.fresh_global(fmt::format("run_{}", unit.names.of(test)));
    wrapper.define = [test](Builder& builder) { define_result_test(builder, test); };
    return unit.add(std::move(wrapper));
}

void emit_finish(Builder& builder, uint64_t status) {
    builder.emit_return(builder.c.call("wye_finish", {builder.c.number(status)}, {c::Effects::Unknown}));
}

} // namespace

void emit_test_main(Builder& builder) {
    c::Tree& c = builder.c;
    const Program& program = builder.program;
    const std::vector<Test> tests = chosen_tests(program);
    for (const Test& test : tests) {
        const Function& function = program.functions[test.function];
        const std::string_view kind = function.is_ignored     ? "wye_test_ignored"
                                      : function.should_panic ? "wye_test_should_panic"
                                                              : "wye_test_normal";
        const c::ExprId run = function.is_ignored ? c.text("NULL") : c.symbol(test_symbol(builder.unit, test.function));
        const c::ExprId expected = string_literal(builder, program.session.names[function.expected_panic]);
        ValueWriter(builder).call("wye_add_test", {string_literal(builder, test.path), run, c.text(kind), expected});
    }
    const c::ExprId filtered_out = integer_literal(builder, TypeKind::Usize, program.tests.size() - tests.size());
    builder.emit_return(c.call("wye_run_tests", {filtered_out}, {c::Effects::Unknown}));
}

void emit_main_failure(Builder& builder, c::ExprId error, TypeId type) {
    ValueWriter writer(builder);
    writer.call("wye_use_stderr", {builder.c.boolean(true)});
    write_error(writer, {error, type});
    writer.flush();
    emit_finish(builder, 1);
}

void emit_main_success(Builder& builder) { emit_finish(builder, 0); }

std::string preamble(Unit& unit, const std::string& code) {
    std::string settings = unit.panic_locations.definitions();
    if (unit.options.tests) settings += fmt::format("#define WYE_TEST_COUNT {}\n\n", chosen_tests(unit.program).size());
    settings += target_assertions(unit.options.target.value_or(TargetInfo{}), unit.program.session.target_use.facts);
    settings += quirks::bounds_warning_pragmas(unit.program);
    settings += quirks::memory_space_warning(unit.program);
    return runtime_text(code, settings, unit.options);
}

} // namespace wye::codegen
