// Each macro counts its fragments, in syntax that the checker never sees.
// flags: --edition=2021
macro_rules! is_type { ($t:ty) => { 1 }; ($($t:tt)*) => { 0 }; }
macro_rules! expressions { ($($e:expr),*) => { 0 $(+ { stringify!($e); 1 })* }; }
macro_rules! types { ($($e:ty),*) => { 0 $(+ { stringify!($e); 1 })* }; }
macro_rules! patterns { ($($e:pat),*) => { 0 $(+ { stringify!($e); 1 })* }; }
macro_rules! paths { ($($e:path),*) => { 0 $(+ { stringify!($e); 1 })* }; }
macro_rules! items { ($($e:item)*) => { 0 $(+ { stringify!($e); 1 })* }; }
macro_rules! stmts { ($($e:stmt)*) => { 0 $(+ { stringify!($e); 1 })* }; }
macro_rules! metas { ($($e:meta),*) => { 0 $(+ { stringify!($e); 1 })* }; }
macro_rules! unseparated { ($($e:expr)*) => { 0 $(+ { stringify!($e); 1 })* }; }
macro_rules! idents { ($($e:ident)*) => { 0 $(+ { stringify!($e); 1 })* }; }
macro_rules! lits { ($($e:literal)*) => { 0 $(+ { stringify!($e); 1 })* }; }
fn main() {
    println!("{}", expressions!(|a, b| a, f::<A, B>(), <A as B<C, D>>::e, a < b, c > d, async move { 1 }, 'a: loop {},
        &raw const x, .., ..=1, return, break 'a, x as u8, [1; 2], S { a, ..b }, -1, !a, *a, unsafe { 1 }, a.await, x?,
            1u128, 1xyz, c"a", move || 1, m! { a b }, a = b, if let A = b { 1 } else { 2 }, Self, self.0.0, crate::a,
                ::a, #[a] 1, r#x, 999999999999999999999999999999999999999999));
    println!("{}", types!(dyn A + B, impl Fn(u8) -> u8 + 'a, &'a mut [u8], fn(u8, ...) -> !, <A as B>::C,
        for<'a> fn(&'a u8), A<B = C, 1, {2}, 'a>, _, (), m!(a), *const u8, A + B, unsafe extern "C" fn(), Self,
            [u8; 1 + 1], dyn for<'a> A<'a>, ?Sized, 'a + A, Fn(A) -> B));
    println!("{}", patterns!(1..=2, 1.., -1, ref mut a @ _, &(a | b), S { a, b: _, .. }, [a, b @ ..], <A>::B, m!(), ..,
        "s", b"s", a::B(..), mut x, &mut x, (), 1...2, ::A));
    println!("{}", paths!(a, self, a::b, ::a, a<b>, a::<b>::c, Fn(a) -> b, super::a, Self, crate::a<'a, 1>));
    println!("{}", items!(fn a(); impl A for B {} trait T { type A; } m!(); m!{} pub(crate) use a::*; extern crate a;
        #[a] mod b;
        static A: u8;
        const _: () = ();
        type A = B;
        macro_rules! a { () => {} } union U { a: u8 } extern "C" {} unsafe impl A for B {} async fn a() {}
            /** d */ enum E {} struct S(u8);
        pub const unsafe fn f(self) {}));
    println!("{}", stmts!(let a = 1; a; if a {} b; struct S; m!{} m!(); {} - 1));
    println!("{}", metas!(a, a::b, a = 1, a(b c d), a[1], a{}, ::a, unsafe(a), doc = concat!("a"), a = -1, crate::a,
        r#type));
    println!("{}", unseparated!(1 2 "a" a b c 3 if a {} 4));
    println!("{} {}", idents!(a r#b self Self fn crate true union macro_rules async abstract then elseif),
        lits!(1 -1 - 2 true b'a' c"a" 1.0e3 r#"a"# br"a"));
    println!("{} {} {} {}", is_type!(1), is_type!({}), is_type!(=), is_type!(mut));
}
// out: 35
// out: 19
// out: 18
// out: 10
// out: 19
// out: 13
// out: 12
// out: 9
// out: 13 9
// out: 0 0 0 0
