// The syntax of Rust in each edition. Only the parser runs, so names and types mean nothing here.
#include <gmock/gmock.h>

#include "grammar/ast/verify.h"
#include "grammar/ast/walk.h"
#include "grammar/build/builder.h"
#include "grammar/print/print.h"
#include "lexer/tokenize.h"

namespace wye {
namespace {

using enum Edition;

class RustFile {
public:
    explicit RustFile(std::string text, Edition edition = Rust2024) {
        SourceFile source;
        source.text = std::move(text);
        source.edition = edition;
        ast::Item root;
        root.kind = ast::ItemKind::Mod;
        root.file = session_.sources.add(std::move(source));
        root.span = session_.sources[root.file].span();
        --root.span.end;
        tree_.root = tree_.items.add(root);
        tree_.crates.emplace_back().root = tree_.root;
        if (const auto tokens = tokenize(session_, root.file)) Builder(session_, tree_, *tokens).parse_into(tree_.root);
        EXPECT_THAT(verify(session_, tree_), testing::IsEmpty());
    }

    // "CODE message" for each report.
    std::string errors() {
        std::string all;
        for (const Diagnostic& report : session_.diagnostics.finish(session_.sources, false)) {
            all += fmt::format("{}{} {}", all.empty() ? "" : "; ", code_name(report.code), report.message);
        }
        return all;
    }

    std::string printed() {
        const std::string found = errors();
        return found.empty() ? print_program(session_, tree_) : found;
    }

    // The source, with each node of these kinds between `«` and `»`.
    std::string marked(std::initializer_list<std::string_view> kinds) {
        if (std::string found = errors(); !found.empty()) return found;
        const SourceFile& file = session_.sources[tree_[tree_.root].file];
        std::vector<std::string> marks(file.text.size() + 1);
        ast::walk(session_, tree_, tree_.root, [&](const ast::NodeDescription& node) {
            if (!node.span || std::ranges::count(kinds, node.kind) == 0) return;
            marks[node.span->begin - file.base] += "«";
            marks[node.span->end - file.base].insert(0, "»");
        });
        std::string text;
        for (size_t at = 0; at < marks.size(); ++at) text += marks[at] + file.text.substr(at, 1);
        return text;
    }

private:
    Session session_;
    ast::Ast tree_;
};

std::string errors_in(const std::string& items, Edition edition = Rust2024) {
    return RustFile(items, edition).errors();
}

std::string errors_in_body(const std::string& body, Edition edition = Rust2024) {
    return errors_in("fn f() { " + body + " }", edition);
}

// The marks say where the nodes of these kinds must be.
void expect_nodes(std::initializer_list<std::string_view> kinds, const std::string& body, Edition edition = Rust2024) {
    const std::string expected = "fn f() { " + body + " }";
    std::string text = expected;
    for (const std::string_view mark : {"«", "»"}) {
        for (size_t at = 0; (at = text.find(mark)) != std::string::npos;) text.erase(at, mark.size());
    }
    EXPECT_EQ(RustFile(text, edition).marked(kinds), expected);
}

TEST(RustSyntax, PrintsTheItemsThatItReads) {
    const std::string text =
        R"(pub(in crate::a) unsafe trait T<'a, X: ?Sized = Self>: A<X> + for<'b> B<'b> + 'a where X: C {
    const N: usize;
    const M: u8 = 1;

    type Item<'b>: Copy + Into<u8> where Self: 'b;
    type Other = u8;

    fn required(self: Pin<&mut Self>, _: u8) -> impl Iterator<Item: Copy> + use<'a, X>;

    async fn provided(&self) {}
}

unsafe impl<'a, X> T<'a> for &'a (dyn A<X, B<'a> = u8, N = 3> + Send) where for<'b> &'b X: A, 'a: 'static {
    type Item<'b> = <X as A<u8>>::B<'b>::C where X: 'b;
}

union U<X: Copy> where X: Eq {
    pub(in super::super) a: X,
    b: for<'a> unsafe extern "system" fn(&'a u8, ...) -> (dyn A + B),
}

const unsafe extern "sysv64" fn f<F>(f: F) where F: Fn(u8, &str) -> Option<u8> + FnOnce() {}

unsafe extern "C-unwind" {
    fn g(...);
}
)";
    EXPECT_EQ(RustFile(text).printed(), text);
}

TEST(RustSyntax, PrintsTheExpressionsThatItReads) {
    const std::string text = R"(fn f() {
    let a = async move |(x, _): (u8, u8), mut y| -> u8 { x.await? };
    let b = for<'a> |x: &'a u8| move || async move { x };
    let <T as A>::B(<[u8] as C>::D..=<T>::E) = <<T as A>::B as C>::d::<<T as A>::B>();
    g(0x1_0000_0000_0000_0000, 1u128, &&raw const x);
}
)";
    EXPECT_EQ(RustFile(text).printed(), text);
}

TEST(RustSyntax, TakesEverySpellingOfAForm) {
    for (const char* items : {
             "use {}; use ::{}; use {a, {}, b::{}}; use a as _; use crate as b;",
             "trait A: {} trait B: A + {} trait C where {} trait D<>: (A) + (?Sized) + for<> B {}",
             "trait A { #![allow(x)] type B where Self: A = u8; type C:; }",
             "type A = dyn 'a + B +; type C = impl ?Sized + D; type E = Fn::(u8,) -> u8; type F = A::<u8>::B::<>;",
             "type A = fn(#[allow(x)] a: u8, _: u8, #[allow(x)] b: ...); type B = A<-1, {2}, 'a, true, _>;",
             "type A = B<<C as D>::E>; type F = B<C<D>= u8>; type G = &&&'a mut dyn A;",
             "struct A<#[allow(x)] 'a, #[allow(x)] T, #[allow(x)] const N: u8 = 3>(u8);",
             "struct A(pub (u8), pub(crate) (u8), pub (self::B));",
             "impl<T> <T as A>::B {} impl A for <T as A>::B {} impl dyn A + B {} impl A for ! {}",
             "impl<> ::A for fn() {}",
             R"(extern r"C" { fn f(a: u8, #[allow(x)] rest: ...); } extern "Rust" fn g() {})",
             "fn union(union: u8, auto: u8, default: u8, raw: u8, safe: u8) { union(auto); } union union {}",
             "fn f<'r#fn>(r#gen: &'r#fn u8) where for<'a> fn(&'a u8): A, <T as A>::B: C, dyn A + B: C, [u8]:, {}",
         }) {
        EXPECT_EQ(errors_in(items), "") << items;
    }
}

TEST(RustSyntax, TakesAttributesWhereRustDoes) {
    for (const char* body : {
             "f(#[allow(x)] a, #[inline] || 1); [#[allow(x)] 1]; (#[allow(x)] #[allow(y)] 1,);",
             "P { #[allow(x)] a, #[allow(x)] b: 1, ..c }; let P { #[allow(x)] ref a, #[allow(x)] .. } = p;",
             "|#[allow(x)] a, #[allow(x)] b: u8| 1;",
             "match x { #![allow(x)] #[cold] A => #[allow(x)] f(), B => #[allow(x)] {} }",
             "#![allow(x)] loop { #![allow(x)] } #[allow(x)] 1",
         }) {
        EXPECT_EQ(errors_in_body(body), "") << body;
    }
}

TEST(RustSyntax, GivesAClosureAllThatFollowsIt) {
    const auto expect = [](const std::string& body) { expect_nodes({"Closure", "Binary", "Or", "Assign"}, body); };
    expect("«|x| «a = «x | y»»»;");
    expect("«a || «|| «b || c»»»;");
    expect("f(«|x| «|y| «x + y»»», «|x|«|y| 1»»);");
    expect("««|| -> u8 { 1 }» + 2»;");
    expect("«|| «{ 1 } + 2»»;");
    expect("{} «|| 1»;");
    expect("return «|| 1»; ..«|a: fn() -> u8| 1»;");
    expect("if «|x| x» {} match x { A => {} | B => «move | | 1» }");
}

TEST(RustSyntax, GivesAPlusToTheRightBounds) {
    const auto expect = [](const std::string& body, Edition edition = Rust2024) {
        expect_nodes({"DynType", "ImplType", "FnType", "Binary"}, body, edition);
    };
    expect("let a: «dyn Fn() -> A + B»;");
    expect("let a: «impl Fn() -> «fn() -> A» + B»;");
    expect("let a: &(«dyn A + 'a»); «x as &A + b»;");
    expect("fn g() -> «impl A + B» where F: Fn() -> &A + B {}");
    expect("let a: Box<«A + B», «'a + A», «for<'a> A<'a> + B», «(A) + B», A>;", Rust2015);
    EXPECT_EQ(errors_in("type A = &dyn B + C;"), "E0010 a `+` joins bounds, and cannot follow this type");
    EXPECT_EQ(errors_in("type A = fn() -> B + C;"), "E0010 a `+` joins bounds, and cannot follow this type");
}

TEST(RustSyntax, TellsAnglesFromOperators) {
    for (const Edition edition : {Rust2021, Wye}) {
        expect_nodes({"Binary", "AsTraitType"}, "«a << «<T as A>»::B»; ««<«<T as A>»::B as C>»::D < -1»;", edition);
        expect_nodes({"Binary", "AsTraitType"}, "««a << b» > ::c»; x as A<«<T as B>»::C>; f::<-1>();", edition);
    }
    expect_nodes({"Binary"}, "««x as u32 << 8» | «y as a::B << n»»; ««x as u8 << n» > m»;", Wye);
    EXPECT_THAT(errors_in_body("x as u32 << 8;"), testing::StartsWith("E0010"));
}

TEST(RustSyntax, SplitsADoubleAmpersand) {
    expect_nodes({"Borrow", "RefPat", "RefType", "And"}, "let «&«&mut a»»: «&«&'a u8»» = ««&«&b»» && «&c»»;");
    expect_nodes({"RefPat", "RangePat"}, "let «&«0...9»» = a;", Rust2018);
}

TEST(RustSyntax, EndsAStatementWhereRustDoes) {
    expect_nodes({"ExprStmt"},
                 "«match x {}.await;» «async {}.a;» «match x {}.Upper;» «{}» «<T>::f();» «if a {}» «&&b;» c");
}

TEST(RustSyntax, ReservesWordsByEdition) {
    const auto editions_that_take = [](const std::string& word) {
        std::string taken;
        for (const Edition edition : {Rust2015, Rust2018, Rust2021, Rust2024, Wye}) {
            taken += errors_in_body("let " + word + " = 1;", edition).empty() ? 'y' : '-';
            EXPECT_EQ(errors_in_body("let r#" + word + " = 1;", edition), "");
        }
        return taken;
    };
    for (const char* word : {"async", "await", "dyn"}) EXPECT_EQ(editions_that_take(word), "y----") << word;
    for (const char* word :
         {"abstract", "become", "box", "do", "final", "macro", "override", "priv", "typeof", "unsized", "virtual"})
        EXPECT_EQ(editions_that_take(word), "----y") << word;
    for (const char* word : {"then", "elseif"}) EXPECT_EQ(editions_that_take(word), "yyyy-") << word;
    for (const char* word : {"move", "trait", "yield"}) EXPECT_EQ(editions_that_take(word), "-----") << word;
    for (const char* word : {"auto", "default", "raw", "safe", "union"})
        EXPECT_EQ(editions_that_take(word), "yyyyy") << word;
    EXPECT_EQ(editions_that_take("try"), "y---y");
    EXPECT_EQ(editions_that_take("gen"), "yyy-y");
}

TEST(RustSyntax, HasTheFormsOf2015) {
    expect_nodes({"DynType"}, "let dyn: (&«dyn A», &«dyn for<'a> A», &«dyn 'a», dyn::A, dyn<u8>, dyn) = dyn(dyn);",
                 Rust2015);
    EXPECT_EQ(RustFile("type A = Box<dyn (B) + C>;", Rust2015).printed(), "type A = Box<dyn B + C>;\n");
    const std::string unnamed = "trait A { fn f(&self, u8, &'a mut [u8], B<C, D: E>, x: u8, &y: &u8, (u8, u8),); }";
    EXPECT_THAT(RustFile(unnamed, Rust2015).printed(),
                testing::HasSubstr("(&self, _: u8, _: &'a mut [u8], _: B<C, D: E>, x: u8, &y: &u8, _: (u8, u8));"));
    EXPECT_THAT(errors_in(unnamed, Rust2018), testing::StartsWith("E0010"));
    EXPECT_EQ(errors_in("trait A { fn f(u8) { fn g(u8) {} } }", Rust2015), "E0010 a parameter needs a name and a type");
    EXPECT_EQ(errors_in("use *;", Rust2015), "");
    EXPECT_THAT(errors_in_body("let 0...9 = a;", Rust2021), testing::StartsWith("E0012"));
}

TEST(RustSyntax, ReadsTokensByEdition) {
    EXPECT_EQ(errors_in("#!shell -x\nfn f() {}"), "");
    EXPECT_THAT(RustFile("#! [no_std]").printed(), testing::HasSubstr("no_std"));
    EXPECT_EQ(errors_in("fn\u2028f\u0085()\u200E{}"), "");
    EXPECT_EQ(errors_in_body(R"(c"a";)", Rust2021), "");
    EXPECT_THAT(errors_in_body(R"(c"a";)", Rust2018), testing::StartsWith("E0010"));
    EXPECT_EQ(errors_in(R"(m!("a"b 'c'd 1x 1000000000000000000000000000000000000000000);)"), "");
    EXPECT_EQ(errors_in_body(R"(r#"a"#b;)"), "E0003 only a number takes a suffix such as `b`");
    EXPECT_EQ(errors_in_body("'a'as u8;", Wye), "");
    EXPECT_EQ(errors_in_body("340282366920938463463374607431768211455u128;"), "");
    EXPECT_THAT(errors_in_body("340282366920938463463374607431768211456u128;"), testing::StartsWith("E0308"));
}

TEST(RustSyntax, HasNoneOfWyesForms) {
    const std::pair<std::string, std::string> forms[] = {
        {"if a then b else c;", "the `then` form of `if`"},
        {"if a {} elseif b {} else {}", "`elseif`"},
        {"let x = if a { 1 } elseif (b) { 2 } else { 3 };", "`elseif`"},
        {"const if a {}", "`const if`"},
        {"'a: if a {}", "a labelled `if`"},
        {"if let A = a {} else (e) {}", "`else (name)`"},
        {"while x = a? && b {}", "the shorthand `name = value?`"},
        {"if a || let A = b {}", "a `let` under `||` or in parentheses"},
        {"if (let A = b) {}", "a `let` under `||` or in parentheses"},
        {"f(.A);", "`.Variant`"},
        {"return .A;", "`.Variant`"},
        {"let .A(x) = y;", "`.Variant`"},
        {"match x { .A => 1 }", "`.Variant`"},
        {"let x: ?u8;", "the type `?T`"},
        {"let x: E!u8;", "the type `E!T`"},
        {"fn g() = 1;", "a function body after `=`"},
        {"for x in a yield x;", "`for ... yield`"},
    };
    for (const auto& [body, name] : forms) {
        EXPECT_EQ(errors_in_body(body), "E0020 " + name + " needs a .wye file") << body;
        EXPECT_EQ(errors_in_body(body, Wye), "") << body;
    }
    expect_nodes({"Try"}, "if «a?» && («b?») {}");
    expect_nodes({"Shorthand"}, "if «a?» && («b?») {}", Wye);
}

TEST(RustSyntax, ChainsLetSince2024) {
    EXPECT_EQ(errors_in_body("if let A = a && b && let C = c {}"), "");
    EXPECT_EQ(errors_in_body("while a && let A = a {}", Rust2021),
              "E0020 before Rust 2024, a `let` beside `&&` needs a .wye file");
    EXPECT_EQ(errors_in_body("match x { A if let B = b && c => {} }", Rust2015), "");
}

TEST(RustSyntax, NamesWhatIsUnstable) {
    for (const char* body : {"impl A for B { default fn f() {} }", "impl A for B { default type C = u8; }",
                             "default impl A for B {}", "unsafe auto trait A {}", "impl !A for B {}",
                             "trait A = B + C;", "macro m($a:expr) { $a }", "try { 1 };", "let box a = b;"}) {
        EXPECT_THAT(errors_in_body(body), testing::MatchesRegex("E0900 [^;]* is unstable Rust[^;]*")) << body;
    }
}

TEST(RustSyntax, RefusesWhatTheGrammarLetsThrough) {
    EXPECT_EQ(errors_in("impl &A for B {}"), "E0010 expected a trait before `for`, found a type");
    EXPECT_EQ(errors_in("unsafe impl A {}"), "E0010 only the `impl` of a trait can be `unsafe`");
    EXPECT_EQ(errors_in("fn f(..., a: u8);"), "E0010 `...` must be the last parameter");
    EXPECT_THAT(errors_in("type A = B<C::D = u8>;"), testing::StartsWith("E0010 an associated type"));
}

TEST(RustSyntax, LimitsNestingThatHasNoBrackets) {
    const auto repeated = [](std::string_view text) {
        std::string all;
        for (int count = 0; count < 20'000; ++count) all += text;
        return all;
    };
    for (const std::string& body : {repeated("|| ") + "1;", "let a: " + repeated("dyn Fn() -> ") + "u8;",
                                    "let a: A<" + repeated("B: C<") + repeated(">") + ">;",
                                    "let a: " + repeated("A<") + "B" + repeated(" = C>") + ";",
                                    "let a: " + repeated("<") + "A" + repeated(" as B>::C") + ";"}) {
        EXPECT_THAT(errors_in_body(body), testing::MatchesRegex("E0801[^;]*")) << body.substr(0, 30);
    }
}

} // namespace
} // namespace wye
