// The graph of instances, with its dump and its verifier, and the layout of types.
#include <gmock/gmock.h>

#include <optional>

#include "driver/check.h"
#include "driver/input_files.h"
#include "expand/program.h"
#include "sema/model/layout.h"
#include "support/embedded.h"

namespace wye::test {
namespace {

class Instances : public testing::Test {
protected:
    void check_text(std::string text) {
        syntax.emplace(parse_program(session, {"a.wye", std::move(text), embedded_prelude(), read_module}));
        checked = check(session, *syntax);
        ASSERT_EQ(session.diagnostics.error_count(), 0U);
        EXPECT_THAT(faults(), testing::IsEmpty());
    }
    std::string text() const { return dump(checked.instances, *checked.program); }
    std::vector<std::string> faults() const { return verify(checked.instances, *checked.program); }

    Session session;
    std::optional<ast::Ast> syntax;
    Checked checked;
};

TEST_F(Instances, lists_each_instance_and_each_edge_once) {
    check_text(R"(
        fn main() { same(1u8); same(2u8); apply(same); if false { same(1u32); } }
        fn same<T>(x: T) -> T = x;
        fn apply(f: fn(i16) -> i16) { f(1); unsafe { outside(); } }
        extern "C" { fn outside(); }
    )");
    EXPECT_EQ(text(), "#1 main root -> #2 #3 &#4\n"
                      "#2 same<u8>\n"
                      "#3 apply -> ? #5\n"
                      "#4 same<i16> address-taken\n"
                      "#5 outside -> ?\n");
}

TEST_F(Instances, finds_the_functions_that_only_constants_name) {
    check_text("fn same<T>(x: T) -> T = x; static TABLE: [fn(u8) -> u8; 1] = [same]; fn main() {}");
    EXPECT_EQ(text(), "#1 same<u8> address-taken\n#2 main root\n");
}

TEST_F(Instances, follows_a_dispatch_to_its_method) {
    check_text("fn main() { [1u8].iter().rev().next(); }");
    EXPECT_THAT(text(), testing::ContainsRegex("::next_back<u8>"));
}

TEST_F(Instances, verifier_finds_faults) {
    check_text("fn main() { same(1u8); } fn same<T>(x: T) -> T = x;");
    InstanceGraph& graph = checked.instances;
    const InstanceId copy = graph.add(graph[InstanceId{2}].instance);
    graph.add_edge(copy, {EdgeKind::Call, InstanceId{9}});
    EXPECT_THAT(faults(), testing::ElementsAre("#2 same<u8>: it is there twice",
                                               "#3 same<u8>: it does not have its function's body",
                                               "#3 same<u8>: an edge is out of range"));
}

TEST_F(Instances, layout_depends_on_the_target) {
    check_text("fn main() {} fn f(_: (u8, u32, &str), _: ?&u8, _: Result<u16, f64>, _: &()) {}");
    Program& program = *checked.program;
    const auto sizes = [&](TargetInfo target) {
        Layouts layouts(program, target);
        std::vector<uint64_t> found;
        const Function& function = program.functions[checked.instances[InstanceId{2}].instance.function];
        for (const TypeId type : program.types[function.params]) found.push_back(layouts.of(type).size);
        return found;
    };
    EXPECT_THAT(sizes({}), testing::ElementsAre(24, 8, 16, 0));
    EXPECT_THAT(sizes({.usize_bits = 32, .data_pointer_bits = 32, .max_alignment = 4}),
                testing::ElementsAre(16, 4, 12, 0));
    EXPECT_THAT(sizes({.usize_bits = 16, .data_pointer_bits = 24, .max_alignment = 1}),
                testing::ElementsAre(10, 3, 9, 0));
}

} // namespace
} // namespace wye::test
