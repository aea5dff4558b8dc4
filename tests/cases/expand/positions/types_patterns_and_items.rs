// Calls as types, patterns, members of an `impl` and of an `extern` block.
// flags: --edition=2021
macro_rules! pair {
    ($a:ty) => {
        ($a, $a)
    };
}
macro_rules! some_or_zero {
    ($a:pat) => {
        Some($a) | Some(0 | $a)
    };
}
macro_rules! range {
    ($a:expr, $b:expr) => {
        $a..=$b
    };
}
macro_rules! methods { ($($n:ident = $v:expr),*) => { $(fn $n(&self) -> i32 { $v } )* const K: u8 = 1; }; }
macro_rules! foreign {
    ($n:ident) => {
        fn $n(x: i32) -> i32;
    };
}
macro_rules! three {
    () => {
        3
    };
}
macro_rules! with_impl {
    ($t:ty) => {
        impl $t {
            fn m() -> i32 {
                1
            }
        }
    };
}
macro_rules! named_enum {
    ($n:ident { $($v:ident = $e:expr),* }) => {
        #[derive(Debug, Clone, Copy)] #[repr(u8)] enum $n { $($v = $e),* }
            impl $n { fn name(self) -> &'static str { match self { $($n::$v => stringify!($v)),* } } }
    };
}
macro_rules! import {
    ($p:path) => {
        use $p;
    };
    ($p:path, $n:ident) => {
        use $p as $n;
    };
}
macro_rules! const_argument {
    ($e:expr) => {
        A::<$e>::N + A::<{ $e }>::N
    };
}
macro_rules! literal_argument {
    ($e:literal) => {
        A::<$e>::N
    };
}
macro_rules! is_four {
    ($e:expr) => {
        match 4 {
            $e => 1,
            _ => 0,
        }
    };
}
macro_rules! call_m {
    ($t:ty) => {
        <$t>::m()
    };
}
macro_rules! with_repr {
    ($t:ty) => {
        #[repr($t)]
        enum R {
            A,
        }
    };
}
macro_rules! derive_paths { ($($t:path),*) => { #[derive($($t),*)] struct D; }; }
macro_rules! derive_types { ($($t:ty),*) => { #[derive($($t),*)] struct D2; }; }
macro_rules! abi { ($a:literal) => { extern $a fn cf() {} }; ($a:expr, 1) => { extern $a fn cg() {} }; }
macro_rules! pubin {
    ($p:path) => {
        pub(in $p) fn pi() {}
    };
}
macro_rules! rest {
    () => {
        ..
    };
}
macro_rules! bind { ($i:ident, $p:pat) => { $i @ $p }; }
with_repr!(u8);
derive_paths!(Debug, Clone);
derive_types!(Debug);
abi!("C");
abi!("C", 1);
mod q {
    pubin!(crate::q);
}
struct A<const N: usize>;
impl<const N: usize> A<N> {
    const N: usize = N;
}
struct S(pair!(u8));
impl S {
    methods!(a = 1, b = 2);
}
with_impl!(S);
extern "C" {
    foreign!(abs);
}
named_enum!(E { A = 1 + 1, B = three!() });
import!(E::B, BB);
const FOUR: i32 = 4;
fn main() {
    let x: [pair!(i8); three!()] = [(1, 2); three!()];
    let s = S((1, 2));
    println!(
        "{:?} {} {} {} {}",
        x,
        s.a() + s.b(),
        unsafe { abs(-2) },
        matches!(Some(3), some_or_zero!(3)),
        matches!(4, range!(-1, 5))
    );
    println!(
        "{} {} {} {} {} {} {} {:?} {}",
        E::B.name(),
        BB as u8,
        const_argument!(2),
        literal_argument!(3),
        is_four!(4),
        is_four!(-4),
        call_m!(S),
        D,
        A::<{ three!() }>::N
    );
    let (rest!(), l) = (1, 2, 3);
    if let bind!(v, 1 | 3) = l {
        println!("{v}")
    }
    println!("{}", matches!(4, range!(FOUR, i32::MAX)));
}
// out: [(1, 2), (1, 2), (1, 2)] 3 2 true true
// out: B 3 4 3 1 0 1 D 3
// out: 3
// out: true
