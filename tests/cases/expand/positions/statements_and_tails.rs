// Whether a call is a statement or a value depends on its brackets and its `;`.
// flags: --edition=2021
#![allow(semicolon_in_expressions_from_macros)]
macro_rules! five {
    () => {
        5
    };
}
macro_rules! with_semicolon {
    () => {
        print!("s");
    };
}
macro_rules! two_calls {
    () => {
        f();
        f()
    };
}
macro_rules! nothing {
    () => {};
}
macro_rules! tokens { ($($t:tt)*) => { $($t)* }; }
macro_rules! expression {
    ($e:expr) => {
        $e
    };
}
macro_rules! both {
    ($a:expr, $b:expr) => {
        $a;
        $b
    };
}
fn f() -> i32 {
    print!("f ");
    1
}
fn a() -> i32 {
    five!()
}
fn b() -> i32 {
    five! {}
}
fn c() {
    five!();
}
fn d() -> i32 {
    two_calls! {}
}
fn e() {
    with_semicolon!()
}
fn g() {}
fn h() {
    nothing! {}
    nothing![];
    tokens! { let x = 1; }
    println!("{}", x);
}
fn i() -> i32 {
    five!() - 1
}
fn j() -> i32 {
    tokens! { if true { f(); } }
    -1
}
fn k() -> i32 {
    tokens! {5i32}.pow(2)
}
fn l() {
    two_calls!();
}
fn m() -> i32 {
    tokens! {tokens!{ let y = 2; y }}
}
fn n() -> i32 {
    expression!({ 1 }) + 2
}
fn o(x: i32) {
    match x {
        0 => with_semicolon!(),
        1 => {
            two_calls!();
        }
        _ => tokens! { () },
    }
}
fn p() {
    tokens! { f(); }
    (f(), 1);
    tokens! { {} }
    [1];
}
fn q() -> i32 {
    tokens! { return 3 }
}
fn r() -> i32 {
    return tokens!(4);
}
fn s() -> i32 {
    tokens!(return 4;)
}
fn t() {
    let _u: () = with_semicolon!();
    for _ in 0..1 {
        with_semicolon!()
    }
}
fn main() {
    println!("{} {} {} {} {} {} {} {} {} {} {}", a(), b(), d(), i(), j(), k(), m(), n(), q(), r(), s());
    c();
    e();
    g();
    h();
    l();
    o(0);
    o(1);
    p();
    t();
    both!(f(), f());
}
