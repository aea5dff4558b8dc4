// A fragment keeps its meaning as a literal, a place, a constant and a format argument.
// flags: --edition=2021
macro_rules! neg {
    ($l:literal) => {
        -$l
    };
}
macro_rules! literal {
    ($l:literal) => {
        $l
    };
}
macro_rules! expression {
    ($l:expr) => {
        $l
    };
}
macro_rules! arr {
    ($n:expr) => {
        [0u8; $n]
    };
}
macro_rules! constants {
    ($l:expr) => {
        const S: &[u8] = $l;
        static T: &str = expression!("a");
    };
}
macro_rules! promoted {
    ($e:expr) => {{
        let r: &'static i32 = &$e;
        *r
    }};
}
macro_rules! bump {
    ($e:expr) => {
        $e.0 += 1
    };
}
macro_rules! swap {
    ($a:expr, $b:expr) => {
        ($a, $b) = ($b, $a)
    };
}
macro_rules! call {
    ($f:expr) => {
        $f()
    };
}
macro_rules! named { ($($n:ident = $a:expr),*) => { println!("{a} {b}", $($n = $a),*) }; }
macro_rules! show {
    ($a:expr) => {
        println!("{:?}", $a)
    };
}
macro_rules! address {
    ($a:expr) => {
        core::ptr::addr_of!($a)
    };
}
macro_rules! is_match { ($e:expr, $($p:tt)*) => { matches!($e, $($p)*) }; }
macro_rules! same { ($a:expr, $b:expr $(, $($r:tt)*)?) => { assert_eq!($a, $b $(, $($r)*)?) }; }
macro_rules! widen {
    ($e:expr) => {
        $e as u64
    };
}
macro_rules! show_borrowed {
    ($e:expr) => {
        let r = &$e;
        println!("{:?}", r);
    };
}
struct F {
    f: fn() -> i32,
}
fn one() -> i32 {
    1
}
constants!(b"ab");
fn main() {
    let mut t = (1, 2);
    bump!(t);
    swap!(t.0, t.1);
    let f = F { f: one };
    let mut z = 0;
    let m: i8 = literal!(-128);
    let n: i8 = expression!(-128);
    let o: i8 = neg!(128);
    let p: i64 = expression!(expression!(-9223372036854775808));
    println!(
        "{} {} {} {} {} {:?} {} {} {:?} {}",
        m,
        n,
        o,
        p,
        neg!(-1),
        arr!(1 + 1),
        promoted!(1 + 2),
        call!(f.f),
        S,
        T
    );
    named!(a = 1, b = 2);
    show!(z = 5);
    println!("{} {} {}", z, unsafe { *address!(t.0) }, is_match!(Some(2), Some(x) if x > 1,));
    same!(1, 1);
    same!(1, 1, "x {}", z);
    same!(1, 1,);
    println!("{} {}", widen!(4000000000), widen!(-1i8));
    show_borrowed!(Some(1 + 1));
    match literal!(-1) {
        literal!(-1) => println!("m"),
        _ => {}
    }
    match 1u8 {
        expression!(1) => println!("n"),
        _ => {}
    }
}
// out: -128 -128 -128 -9223372036854775808 1 [0, 0] 3 1 [97, 98] a
// out: 1 2
// out: ()
// out: 5 2 true
// out: 4000000000 18446744073709551615
// out: Some(2)
// out: m
// out: n
