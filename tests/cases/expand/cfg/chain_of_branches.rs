// A macro that takes the first branch whose predicate holds.
// flags: --edition=2021
macro_rules! pick {
    ($(if #[cfg($m:meta)] { $($t:tt)* }) else + else { $($e:tt)* }) => {
        pick!{ @ () ; $((($m) ($($t)*)),)+ (() ($($e)*)),
    }
};
    (@ ($($n:meta,)*) ; ) => {};
    (@ ($($n:meta,)*) ; (($($y:meta)?) ($($t:tt)*)), $($r:tt,)*) => {
        #[cfg(all($($y,)? not(any($($n),*))))] pick!{ @id $($t)* } pick!{ @ ($($y,)? $($n,)*) ; $($r,)* }
    };
    (@id $($t:tt)*) => { $($t)* }; }
pick! {
    if #[cfg(feature = "a")] { fn f() -> i32 { 1 } }
        else if #[cfg(not(x))] { fn f() -> i32 { 2 } macro_rules! mm { () => {5} } } else { fn f() -> i32 { 3 } }
}
fn g() -> i32 {
    pick! { if #[cfg(all())] { 1 } else { 2 } }
}
fn h() -> i32 {
    pick! { if #[cfg(any())] { let a = 1; } else { let a = 2; } }
    a
}
fn main() {
    println!("{} {} {} {}", f(), g(), h(), mm!());
}
// out: 2 1 2 5
