// From 2024 an `expr` may start with `_` or `const`, and an attribute may be `unsafe(...)`.
macro_rules! new_expr {
    ($e:expr) => {
        "expr"
    };
    (_) => {
        "under"
    };
}
macro_rules! old_expr {
    ($e:expr_2021) => {
        "expr"
    };
    (_) => {
        "under"
    };
    (const $b:block) => {
        "const"
    };
}
macro_rules! exported { ($(#[$m:meta])* $n:ident) => { $(#[$m])* pub extern "C" fn $n() {} }; }
exported!(
    #[unsafe(no_mangle)]
    foo
);
macro_rules! chain {
    ($p:pat, $e:expr) => {
        if let $p = $e
            && true
        {
            1
        } else {
            0
        }
    };
}
fn main() {
    println!(
        "{} {} {} {} {}",
        new_expr!(_),
        new_expr!(const { 1 }),
        old_expr!(_),
        old_expr!(const { 1 }),
        chain!(true, false || true)
    );
}
// out: expr expr under const 1
