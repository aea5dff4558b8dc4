// Typed bodies and their flow graphs: the dumps, the verifiers, and what desugaring leaves.
#include <gmock/gmock.h>

#include <optional>

#include "driver/input_files.h"
#include "driver/trees.h"
#include "expand/program.h"
#include "flow/graph_dump.h"
#include "sema/model/verify.h"

namespace wye::test {
namespace {

class TypedTree : public testing::Test {
protected:
    // Gives the body of the first function.
    Body& check_text(std::string text) {
        syntax.emplace(parse_program(session, {"a.wye", std::move(text), embedded_prelude(), read_module}));
        checked = check(session, *syntax);
        EXPECT_EQ(session.diagnostics.error_count(), 0U);
        EXPECT_NO_THROW(verify_checked(checked));
        Program& program = *checked.program;
        FunctionId first{1};
        while (program.is_prelude(program.functions[first])) ++first.index;
        return program.bodies[program.functions[first].body];
    }

    template <class Payload>
    static tree::Expr& first_node(Body& body) {
        tree::ExprId id{1};
        while (!body.tree[id].is<Payload>()) ++id.index;
        return body.tree.exprs[id];
    }

    std::vector<std::string> faults(const Body& body) const { return verify(*checked.program, body, SugarIs::Gone); }

    Session session;
    std::optional<ast::Ast> syntax;
    Checked checked;
};

TEST_F(TypedTree, a_result_if_is_sugar_when_typed_and_a_match_afterwards) {
    check_text("fn f(r: u8!u8) -> u8 =\nif v = r? { v } else (e) { 7 };");
    EXPECT_EQ(dump_stage(Stage::Typed, checked), R"(fn f
  BindingPat r#1: Result<u8, u8> @1:6
  If clause else: u8 @2:1
    Sugar Shorthand: bool @2:4
      Variable r#1: Result<u8, u8> @2:8
      ConstructPat Ok .0: Result<u8, u8> @2:4
        BindingPat v#2: u8 @2:4
    Block tail: u8 @2:11
      Variable v#2: u8 @2:13
    Sugar ResultElse: u8 @2:26
      Block tail: u8 @2:26
        Int 7: u8 @2:28
      ConstructPat Err .0: Result<u8, u8> @2:23
        BindingPat e#3: u8 @2:23
)");
    EXPECT_EQ(dump_stage(Stage::Desugared, checked), R"(fn f
  BindingPat r#1: Result<u8, u8> @1:6
  Match: u8 @2:1
    Variable r#1: Result<u8, u8> @2:8
    ConstructPat Ok .0: Result<u8, u8> @2:4
      BindingPat v#2: u8 @2:4
    Block tail: u8 @2:11
      Variable v#2: u8 @2:13
    ConstructPat Err .0: Result<u8, u8> @2:23
      BindingPat e#3: u8 @2:23
    Block tail: u8 @2:26
      Int 7: u8 @2:28
)");
}

TEST_F(TypedTree, a_let_extends_the_temporary_that_it_borrows_but_not_an_argument) {
    const Body& body = check_text("fn f(n: u8) { let _a = &(n + 1); let _b = g(&(n + 2)); loop { g(&(n + 3)); } }"
                                  "fn g(_: &u8) {}");
    std::vector<TemporaryScope::Kind> kinds;
    for (const Temporary& temporary : body.temporaries) {
        if (body.tree[temporary.value].is<tree::Binary>()) kinds.push_back(temporary.scope.kind);
    }
    using enum TemporaryScope::Kind;
    EXPECT_THAT(kinds, testing::ElementsAre(Block, Statement, Statement));
}

TEST_F(TypedTree, verifier_finds_a_wrong_type) {
    Body& body = check_text("fn f(n: u8) -> u8 = n + 1;");
    first_node<tree::Int>(body).type = i32_type;
    EXPECT_THAT(faults(body), testing::ElementsAre("Binary + @1:21: the type of an operand or a branch does not fit"));
    EXPECT_THROW(verify_checked(checked), std::logic_error);
}

TEST_F(TypedTree, verifier_finds_sugar_that_was_left) {
    Body& body = check_text("fn f(n: ?u8) { if n? {} }");
    body.tree = *body.with_sugar;
    EXPECT_THAT(faults(body), testing::ElementsAre("Sugar Shorthand @1:19: desugaring left it"));
    EXPECT_THAT(verify(*checked.program, body, SugarIs::Allowed), testing::IsEmpty());
}

TEST_F(TypedTree, verifier_finds_an_unbound_variable_and_a_stray_jump) {
    Body& body = check_text("fn f(n: u8) { let m = n; loop { break; } let _ = m; }");
    first_node<tree::Variable>(body).set(tree::Variable{tree::LocalId{2}});
    first_node<tree::Break>(body).set(tree::Break{body.tree.targets.add({}), {}});
    EXPECT_THAT(faults(body), testing::ElementsAre("Variable m#2 @1:23: nothing has bound it",
                                                   "Break '2 @1:33: it is outside its target"));
}

TEST_F(TypedTree, flow_graph_marks_what_follows_a_jump) {
    check_text("fn f(b: bool) -> u8 = if b then return 1 else 2;");
    EXPECT_EQ(dump_stage(Stage::Flow, checked), R"(fn f
  0 Bind b#1
  1 Open L0
  2 Open L1
  3 Read b#1
  4 Fork L1
  5 Value Int 1
  6 Stop
  7 Value Return (unreachable)
  8 Jump L0 (unreachable)
  9 Land L1
  10 Value Int 2
  11 Land L0
  12 Value If clause else
  13 Stop
)");
}

TEST_F(TypedTree, flow_verifier_finds_faults) {
    const Body& body = check_text("fn f(b: bool) -> u8 = if b then return 1 else 2;");
    std::vector<flow::Step> steps = flow::FlowGraph(body).steps();
    steps[3].operand = 9;
    steps[7].is_reachable = true;
    steps[8].operand = 5;
    steps.pop_back();
    EXPECT_THAT(flow::verify(body, steps),
                testing::ElementsAre("step 3: there is no such local", "step 7: its reachability is wrong",
                                     "step 8: its label is not open", "the graph has no proper end"));
}

} // namespace
} // namespace wye::test
