// The compiler checks a body of the prelude only when a program uses it, so this checks them all.
#include <gtest/gtest.h>

#include "driver/check.h"
#include "driver/input_files.h"
#include "driver/large_stack.h"
#include "expand/program.h"
#include "support/embedded.h"

namespace wye {
namespace {

TEST(prelude, every_body_type_checks) {
    Session session;
    uint32_t bodies = 0;
    run_on_large_stack([&] {
        const ast::Ast ast = parse_program(session, {"empty.wye", "", embedded_prelude(), read_module, true});
        const Checked checked = check(session, ast);
        Program& program = *checked.program;
        for (uint32_t at = 1; at < program.adts.size(); ++at) program.on_demand->adt(AdtId{at});
        for (uint32_t at = 1; at < program.constants.size(); ++at) program.on_demand->body(ConstId{at});
        for (uint32_t at = 1; at < program.functions.size(); ++at) {
            if (program.on_demand->body(FunctionId{at}).value) ++bodies;
        }
    });
    for (const Diagnostic& diagnostic : session.diagnostics.finish(session.sources, false)) {
        const Location place = session.sources.locate(diagnostic.primary.span.begin);
        ADD_FAILURE() << session.sources[place.file].path << ':' << place.line << ':' << place.column << ": "
                      << diagnostic.message;
    }
    EXPECT_GT(bodies, 400U);
}

} // namespace
} // namespace wye
