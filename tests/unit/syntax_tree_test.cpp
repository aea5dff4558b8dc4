// The dump and the verifier of the syntax tree.
#include <gmock/gmock.h>

#include "driver/input_files.h"
#include "expand/program.h"
#include "grammar/ast/dump.h"
#include "grammar/ast/verify.h"
#include "tests/harness/case.h"
#include "tests/harness/paths.h"

namespace wye::test {
namespace {

class SyntaxTree : public testing::Test {
protected:
    void parse(std::string text) { tree = parse_program(session, {"a.wye", std::move(text), {}, {}}); }

    // The first expression of that kind.
    ast::ExprId find(ast::ExprKind kind) const {
        ast::ExprId id{1};
        while (tree[id].kind != kind) ++id.index;
        return id;
    }

    // What the verifier says once `edit` has changed a copy of the tree.
    template <class Edit>
    std::string faults_after(ast::ExprKind kind, Edit edit) const {
        ast::Ast broken = tree;
        edit(broken.exprs[find(kind)]);
        std::string all;
        for (const std::string& fault : verify(session, broken)) all += (all.empty() ? "" : "\n") + fault;
        return all;
    }

    Session session;
    ast::Ast tree;
};

TEST_F(SyntaxTree, DumpShowsRolesKindsFieldsAndPlaces) {
    parse("pub fn f(mut a: u8) {\n"
          "    if a > 1 then g(\"x\\n\");\n"
          "}\n");
    EXPECT_EQ(dump(session, tree), R"(Mod @1:1
  item: Fn name="f" pub @1:1
    parameter: Param
      pattern: BindingPat name="a" mut @1:10
      type: PathType @1:17
        path: Path @1:17
          segment: PathSegment name="u8" @1:17
    body: Block @1:21
      statement: ExprStmt semicolon @2:5
        value: If @2:5
          clause: Clause then
            condition: Binary op=> @2:8
              left: Name name="a" @2:8
              right: Int value=1 @2:12
            body: Call @2:19
              callee: Name name="g" @2:19
              argument: String value="x\n" @2:21
)");
}

TEST_F(SyntaxTree, ALongChainTakesLinearSpaceAndNoStack) {
    constexpr size_t links = 100'000;
    std::string text = "const A: u8 = 0";
    for (size_t link = 0; link < links; ++link) text += "\n+ 0";
    parse(text + ";");
    const std::string dumped = dump(session, tree);
    EXPECT_LT(dumped.size(), 300 * links);
    EXPECT_NE(dumped.find("[100002] left: Int value=0 @1:15\n"), std::string::npos);
    EXPECT_THAT(verify(session, tree), testing::IsEmpty());
}

TEST_F(SyntaxTree, VerifierPassesEveryCase) {
    const auto read = [](const std::string& path) {
        return exists(path) ? FileContents{FileContents::Status::Read, read_input(path), ""} : FileContents{};
    };
    for (const char* folder : {"tests/cases", "tests/golden", "tests/programs"}) {
        for (const Case& example : cases_below(folder)) {
            if (example.is_package()) continue;
            Session own;
            const ast::Ast parsed = parse_program(own, {example.path, example.text, {}, read});
            EXPECT_THAT(verify(own, parsed), testing::IsEmpty());
        }
    }
}

TEST_F(SyntaxTree, VerifierPassesTheLibraryWhichTheDumpLeavesOut) {
    tree = parse_program(session, {"a.wye", "", embedded_prelude(), {}, true});
    EXPECT_THAT(verify(session, tree), testing::IsEmpty());
    EXPECT_EQ(dump(session, tree), "Mod @1:1\n");
}

TEST_F(SyntaxTree, VerifierFindsEachFault) {
    parse("const A: bool = !f(x) && y;");
    const auto of_call = [&](auto edit) { return faults_after(ast::ExprKind::Call, edit); };
    const auto call_becomes = [&](auto payload) { return of_call([&](ast::Expr& node) { node.set(payload); }); };
    const auto call_spans = [&](Span span) { return of_call([&](ast::Expr& node) { node.span = span; }); };
    const ast::Call call = tree[find(ast::ExprKind::Call)].as<ast::Call>();
    const Span span = tree[find(ast::ExprKind::Call)].span;

    EXPECT_EQ(call_becomes(call), "");
    EXPECT_EQ(call_becomes(ast::Call{{}, call.args}), "a.wye:1:18: Call: `callee` is missing");
    EXPECT_EQ(call_becomes(ast::Call{{999}, call.args}), "a.wye:1:18: Call: `callee` is out of range");
    EXPECT_EQ(call_becomes(ast::Call{call.callee, {1, UINT32_MAX}}), "a.wye:1:18: Call: `argument` is out of range");
    EXPECT_EQ(call_becomes(ast::Name{{999'999}}), "a.wye:1:18: Name: `name` is out of range");
    EXPECT_EQ(call_becomes(ast::Paren{find(ast::ExprKind::Unary)}), "a.wye:1:18: Paren: `inner` has a second parent");
    EXPECT_EQ(call_becomes(ast::Or{call.args}), "a.wye:1:18: Or: `operand` is needed 2 or more times");
    EXPECT_EQ(call_becomes(ast::Shorthand{call.callee, {}}), "a.wye:1:18: Shorthand: it is not in a condition");
    EXPECT_EQ(call_spans({span.begin, span.end + 1}), "a.wye:1:18: Call: its span is not inside its parent's");
    EXPECT_EQ(call_spans({span.begin, 999}), "a.wye:1:17: Call: its span is not in one file");
    EXPECT_EQ(call_spans({}), "a.wye:1:17: Call: its span is not in one file");
    EXPECT_EQ(call_becomes(ast::Error{}), "a.wye:1:18: Error: no error was reported");
    session.diagnostics.add(Code::E0010, span, "an error");
    EXPECT_EQ(call_becomes(ast::Error{}), "");
}

} // namespace
} // namespace wye::test
