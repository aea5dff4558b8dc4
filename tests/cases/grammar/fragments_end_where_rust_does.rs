// flags: --edition=2021
macro_rules! one { ($any:tt) => { 1 }; }
macro_rules! types { ($($each:ty),*) => { 0 $(+ one!($each))* }; }
macro_rules! values { ($($each:expr),*) => { 0 $(+ one!($each))* }; }
macro_rules! paths { ($($each:path),*) => { 0 $(+ one!($each))* }; }
macro_rules! patterns { ($($each:pat),*) => { 0 $(+ one!($each))* }; }
macro_rules! items { ($($each:item)*) => { 0 $(+ one!($each))* }; }
macro_rules! names { ($($each:ident)*) => { 0 $(+ one!($each))* }; }
macro_rules! trees { ($($each:tt)*) => { 0 $(+ one!($each))* }; }

fn main() {
    println!("{}", types!(dyn A + B, impl Fn(u8) -> u8 + Send, &&u8, <<A as B>::C as D>::E, for<'a> fn(&'a u8), A + 'static));
    println!("{}", values!(|a, b| a, move || 1, async { 1 }, &&a, <A as B>::c::<u8, u8>(), a.await, || -> u8 { 1 }));
    println!("{}", paths!(Fn(u8, u8) -> u8, A<B = u8, C = u8>::D, ::a::<u8>));
    println!("{}", patterns!(&&a, <A as B>::C, 1..=2));
    println!("{}", items!(trait A { fn f(); } unsafe impl A for B {} union U { a: u8 } pub(in a::b) struct S; type A: B;));
    println!("{}", names!(union a default fn auto trait box try dyn async abstract));
    println!("{}", trees!("a"b 'a'c 'r#a && << union a));
}
// out: 6
// out: 7
// out: 3
// out: 3
// out: 5
// out: 11
// out: 7
