#include <gmock/gmock.h>

#include <map>

#include "expand/program.h"
#include "grammar/print/print.h"

namespace wye {
namespace {

using namespace ast;
using testing::HasSubstr;

struct Parsed {
    explicit Parsed(std::string text, std::map<std::string, std::string> files = {}) {
        const auto read = [&](const std::string& path) {
            return files.contains(path) ? FileContents{FileContents::Status::Read, files[path], ""} : FileContents{};
        };
        tree = parse_program(session, {"src/main.wye", std::move(text), {}, read});
    }

    const Item& item(uint32_t index) const { return tree[tree[tree[tree.root].items][index]]; }

    // "CODE@line" for each report.
    std::string reports() {
        std::string all;
        for (const Diagnostic& report : session.diagnostics.finish(session.sources, false)) {
            all += fmt::format("{}{}@{}", all.empty() ? "" : " ", code_name(report.code),
                               session.sources.locate(report.primary.span.begin).line);
        }
        return all;
    }

    // The expression with every operator in brackets.
    std::string shape(ExprId id) const {
        const Expr& node = tree[id];
        const auto joined = [&](List<ExprId> operands, std::string_view joint) {
            std::string text;
            for (const ExprId operand : tree[operands])
                text += (text.empty() ? "" : std::string(joint)) + shape(operand);
            return "[" + text + "]";
        };
        const auto pair = [&](ExprId left, std::string_view joint, ExprId right) {
            return fmt::format("[{} {} {}]", shape(left), joint, shape(right));
        };
        if (node.is<And>()) return joined(node.as<And>().operands, " && ");
        if (node.is<Or>()) return joined(node.as<Or>().operands, " || ");
        if (node.is<Binary>())
            return pair(node.as<Binary>().left, spelling(node.as<Binary>().op), node.as<Binary>().right);
        if (node.is<Assign>()) return pair(node.as<Assign>().place, "=", node.as<Assign>().value);
        if (node.is<Paren>()) return "(" + shape(node.as<Paren>().inner) + ")";
        if (node.is<Shorthand>()) return "<" + print_on_one_line(session, tree, id) + ">";
        if (!node.is<If>()) return print_on_one_line(session, tree, id);
        const Ladder& ladder = tree[node.as<If>().ladder];
        std::string text;
        for (const Clause& clause : tree[ladder.clauses])
            text += shape(clause.condition) + ": " + shape(clause.body) + "; ";
        return "[if " + text + (ladder.otherwise ? shape(ladder.otherwise) : "-") + "]";
    }

    Session session;
    Ast tree;
};

std::string shape_of(const std::string& expr) {
    Parsed parsed("const X: T = " + expr + ";");
    const std::string reports = parsed.reports();
    return reports.empty() ? parsed.shape(parsed.item(0).value) : reports;
}

uint32_t statements_in(const std::string& body) {
    Parsed parsed("fn f() { " + body + " }");
    EXPECT_EQ(parsed.reports(), "") << body;
    const BlockBody& block = parsed.tree[parsed.tree[parsed.item(0).value].as<Block>().block];
    return block.statements.count + (block.tail ? 1 : 0);
}

TEST(Parser, GroupsOperatorsAsRustDoes) {
    EXPECT_EQ(shape_of("a | b ^ c & d >> e + f * g >= h"), "[[a | [b ^ [c & [d >> [e + [f * g]]]]]] >= h]");
    EXPECT_EQ(shape_of("a - b - -c.d as u8"), "[[a - b] - -c.d as u8]");
    EXPECT_EQ(shape_of("a = b = c || d && e && f || g"), "[a = [b = [c || [d && e && f] || g]]]");
    EXPECT_EQ(shape_of("a < b == c"), "E0010@1");
    EXPECT_EQ(shape_of("1.. + y"), "E0010@1");
}

TEST(Parser, GivesEachElseToTheNearestIf) {
    EXPECT_EQ(shape_of("if a then if b then 1 else 2"), "[if a: [if b: 1; 2]; -]");
    EXPECT_EQ(shape_of("7 + if c then 1 else 2 * 3"), "[7 + [if c: 1; [2 * 3]]]");
    EXPECT_EQ(shape_of("if if a then b else c then 1 else 2"), "[if [if a: b; c]: 1; 2]");
    EXPECT_EQ(shape_of("if a then if b { x } else y"), "E0014@1");
}

TEST(Parser, KeepsALadderFlat) {
    EXPECT_EQ(shape_of("if a then 1 elseif b then 2 else if c { 3 } else { 4 }"), "[if a: 1; b: 2; c: { 3 }; { 4 }]");
    EXPECT_EQ(shape_of("if a then 1 else 'x: if b {}"), "[if a: 1; [if b: {}; -]]");
    EXPECT_EQ(shape_of("if a then 1 else if b { 2 } else { 3 } + 4"), "[if a: 1; [[if b: { 2 }; { 3 }] + 4]]");
}

TEST(Parser, RegroupsOnlyConditions) {
    EXPECT_EQ(shape_of("if a = x? && b = y? || (c = z?) && w? {}"),
              "[if [[<a = x?> && <b = y?>] || [(<c = z?>) && <w?>]]: {}; -]");
    EXPECT_EQ(shape_of("if f()? > 3 && !g()? {}"), "[if [[f()? > 3] && !g()?]: {}; -]");
    EXPECT_EQ(shape_of("a = b? && c"), "[a = [b? && c]]");
    EXPECT_EQ(shape_of("if a.b = x? {}"), "E0205@1");
    EXPECT_EQ(shape_of("if a = b = x? {}"), "E0205@1");
    EXPECT_EQ(shape_of("if f(let A = b) {}"), "E0013@1");
}

TEST(Parser, EndsAStatementAtABlock) {
    EXPECT_EQ(statements_in("if a {} *p = 1;"), 2U);
    EXPECT_EQ(statements_in("if a then { f(); } *p = 1;"), 1U);
    EXPECT_EQ(statements_in("match x {} .foo()"), 1U);
    EXPECT_EQ(statements_in("if a { return .A; } .B"), 2U);
    EXPECT_EQ(statements_in("loop {} (a);;"), 2U);
    EXPECT_EQ(statements_in("for i in 0.. {} while break {}"), 2U);
}

TEST(Parser, PrintsWhatItReads) {
    const std::string text = R"(//! A file.
#![no_std]

use a::{self, b as c, d::*};

/// Two
/// lines.
#[derive(Clone)]
pub(crate) struct S<'a, T: Copy + 'a, const N: usize = 3> where T: Eq {
    pub r#type: &'a [T; N],
    f: unsafe extern "C" fn(*const u8) -> !,
}

#[bind_shorthand(.A(v))]
enum E {
    A(?&(u8!i8), (u8,)),
    B { x: u8!?u8 } = 1,
}

impl<T> S<T, { 1 + 2 }> {
    const fn f(&'a mut self, [a, rest @ ..]: A<B<C>>) -> u8 = if a then 1 elseif b then 2 else 3;
}

unsafe extern "C" {
    safe fn printf(format: *const u8, ...);
}

fn g() {
    let S { ref mut a, b: 1..=2 | -3, .. } = <[u8]>::len::<T>(&raw const x.0.1) else { return };

    'out: const if v = x? {
        break 'out S { a, ..base };
    } else (e) {
        v >>= for i in 0..4 yield matches!(i, &&(.A | _) if i? && j);
    }
}
)";
    Parsed parsed(text);
    EXPECT_EQ(parsed.reports(), "");
    EXPECT_EQ(print_program(parsed.session, parsed.tree), text);
}

TEST(Parser, MarksOnlyTheItemsThatHoldAnError) {
    Parsed parsed("fn a() { let = 1; }\nfn b() {}\nstruct C { x u8 }\nfn d() { f(1; }");
    EXPECT_EQ(parsed.reports(), "E0010@1 E0010@3 E0011@4");
    EXPECT_TRUE(parsed.item(0).has_errors);
    EXPECT_FALSE(parsed.item(1).has_errors);
    EXPECT_EQ(parsed.item(2).kind, ItemKind::Error);
    EXPECT_EQ(parsed.session.names[parsed.item(2).name.name], "C");
    EXPECT_TRUE(parsed.item(3).has_errors);
}

TEST(Modules, AreFoundAsRustFindsThem) {
    Parsed parsed("mod a; mod b; mod c { mod d; } #[path = \"x/y.wye\"] mod e; #[cfg(test)] mod absent;",
                  {{"src/a.wye", "mod inner; #[path = \"near.wye\"] mod n;"},
                   {"src/a/inner.wye", ""},
                   {"src/near.wye", ""},
                   {"src/b/mod.wye", "mod inner;"},
                   {"src/b/inner.wye", ""},
                   {"src/c/d.wye", ""},
                   {"src/x/y.wye", "mod z;"},
                   {"src/x/z.wye", ""}});
    EXPECT_EQ(parsed.reports(), "");
    EXPECT_EQ(parsed.session.sources.count(), 10U);
    EXPECT_TRUE(parsed.session.sources[FileId{10}].is_generated()) << "the root, without `absent`";
    EXPECT_EQ(parsed.session.sources[FileId{3}].relative_path, "a/inner.wye");
}

TEST(Modules, MustHaveOneFileAndNoCycle) {
    EXPECT_EQ(Parsed("mod a;").reports(), "E0104@1");
    EXPECT_EQ(Parsed("mod a;", {{"src/a.wye", ""}, {"src/a/mod.wye", ""}}).reports(), "E0104@1");
    EXPECT_EQ(Parsed("fn f() { mod a; }", {{"src/a.wye", ""}}).reports(), "E0104@1");
    EXPECT_EQ(Parsed("mod a;", {{"src/a.wye", "\n#[path = \"./a.wye\"] mod b;"}, {"src/./a.wye", ""}}).reports(),
              "E0104@2");
}

TEST(Modules, HaveAPlainPathForPanics) {
    const Parsed parsed("#[path = \".\"] mod a { mod b; }", {{"src/./b.wye", ""}});
    EXPECT_EQ(parsed.session.sources[FileId{parsed.session.sources.count()}].relative_path, "b.wye");
}

TEST(Modules, AreEachReadWhateverIsWrongWithAnother) {
    EXPECT_EQ(Parsed("mod a; mod b;", {{"src/a.wye", "\""}, {"src/b.wye", "\nfn;"}}).reports(), "E0002@1 E0010@2");
}

TEST(Modules, ThatDoubleAtEachLevelMeetALimit) {
    std::map<std::string, std::string> files{{"src/30.wye", ""}};
    for (int level = 0; level < 30; ++level) {
        files[fmt::format("src/{}.wye", level)] =
            fmt::format("#[path = \"{0}.wye\"] mod a; #[path = \"{0}.wye\"] mod b;", level + 1);
    }
    EXPECT_THAT(Parsed(files["src/0.wye"], files).reports(), HasSubstr("E0801"));
}

} // namespace
} // namespace wye
