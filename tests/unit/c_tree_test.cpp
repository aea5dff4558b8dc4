// The verifier of the C tree, on trees that are built by hand with one fault each.
#include <stdexcept>

#include <gmock/gmock.h>

#include "codegen/c/verify.h"

namespace wye::codegen::c {
namespace {

using testing::HasSubstr;

class CTree : public testing::Test {
protected:
    BlockId block(std::initializer_list<Stmt> statements) {
        Block made;
        for (const Stmt& stmt : statements) {
            const StmtId id = c.stmts.add(stmt);
            (made.last ? c[made.last].next : made.first) = id;
            made.last = id;
        }
        return c.blocks.add(made);
    }

    // The verifier's message, or nothing.
    std::string fault(std::initializer_list<Stmt> body, Form form = Form::Tidied) {
        try {
            verify(c, "f", {&parameter, 1}, block(body), form);
        } catch (const std::logic_error& error) {
            return error.what();
        }
        return {};
    }

    Tree c;
    const VariableId parameter = c.variables.add({});
    const VariableId local = c.variables.add({});
    const LabelId label = c.labels.add({"done"});
    const ExprId one = c.number(1);
    const Stmt declare{.kind = StmtKind::Declare, .id = local.index};
    const Stmt store{.expr = c.assign(c.variable(local), c.variable(parameter))};
    const Stmt jump{.kind = StmtKind::Goto, .id = label.index};
    const Stmt target{.kind = StmtKind::Label, .id = label.index};
    const Stmt leave{.kind = StmtKind::Break};
    const Stmt repeat{.kind = StmtKind::Continue};
};

TEST_F(CTree, SoundTreePasses) {
    const Stmt loop{.kind = StmtKind::Loop, .body = block({store, leave, repeat, jump})};
    EXPECT_EQ(fault({declare, loop, target}), "");
}

TEST_F(CTree, OperandsAreChecked) {
    EXPECT_EQ(fault({Stmt{}}), "in the C tree of `f`, a node lacks a part");
    EXPECT_THAT(fault({{.expr = ExprId{1000}}}), HasSubstr("out of range"));
    EXPECT_THAT(fault({{.expr = c.binary(Op::Add, one, {})}}), HasSubstr("wrong operands"));
    EXPECT_THAT(fault({{.expr = c.pair(one, one)}}), HasSubstr("no C form"));
    EXPECT_THAT(fault({{.expr = c.assign(one, one)}}), HasSubstr("no lvalue"));
    EXPECT_THAT(fault({{.expr = c.address_of(one)}}), HasSubstr("no lvalue"));
    const ExprId cycle = c.unary(Op::Not, one);
    c.exprs[cycle].left = cycle;
    EXPECT_THAT(fault({{.expr = cycle}}), HasSubstr("newer than its expression"));
}

TEST_F(CTree, ScopesAreChecked) {
    EXPECT_THAT(fault({store, declare}), HasSubstr("outside its scope"));
    EXPECT_THAT(fault({{.kind = StmtKind::Scope, .body = block({declare})}, store}), HasSubstr("outside its scope"));
    EXPECT_THAT(fault({declare, declare}), HasSubstr("declared twice"));
    const Stmt scope{.kind = StmtKind::Scope, .body = block({store})};
    EXPECT_THAT(fault({declare, scope, scope}), HasSubstr("in two places"));
}

TEST_F(CTree, JumpsAreChecked) {
    EXPECT_THAT(fault({jump}), HasSubstr("has no label"));
    EXPECT_THAT(fault({target, jump}), HasSubstr("goes backwards"));
    EXPECT_THAT(fault({jump, target, target}), HasSubstr("placed twice"));
    EXPECT_THAT(fault({{.expr = c.statements(block({jump}), one)}, target}), HasSubstr("statement expression"));
    EXPECT_THAT(fault({leave}), HasSubstr("a break is outside"));
    const Stmt arm{.kind = StmtKind::Case, .body = block({repeat}), .values = c.list({&one, 1})};
    EXPECT_THAT(fault({arm}), HasSubstr("a case is outside"));
    EXPECT_THAT(fault({{.kind = StmtKind::Switch, .expr = one, .body = block({arm})}}), HasSubstr("a continue is"));
}

TEST_F(CTree, DivergenceIsCheckedBeforeTidying) {
    EXPECT_EQ(fault({jump, target}, Form::Lowered), "");
    EXPECT_THAT(fault({{.kind = StmtKind::Return}}, Form::Lowered), HasSubstr("whether it finishes"));
}

} // namespace
} // namespace wye::codegen::c
