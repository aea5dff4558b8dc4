// `cfg` removes a whole element that starts or ends with a fragment.
// flags: --edition=2021
macro_rules! arms {
    ($v:expr, $p:pat, $b:expr) => {
        match $v {
            #[cfg(any())]
            $p => $b,
            #[cfg(any())]
            1 => -$b,
            #[cfg(all())]
            $p => $b,
            _ => 0,
            #[cfg(any())]
            _ => $b,
        }
    };
}
macro_rules! fields {
    ($t:ty, $e:expr) => {
        struct F {
            #[cfg(any())]
            a: $t,
            b: $t,
            #[cfg(any())]
            c: &'static $t,
        }
        struct G(#[cfg(any())] $t, $t);
        enum E {
            #[cfg(any())]
            A = $e,
            B = $e,
        }
        fn f(#[cfg(any())] a: $t, b: $t) -> F {
            F {
                #[cfg(any())]
                a: $e,
                b: g(
                    #[cfg(any())]
                    $e,
                    [
                        #[cfg(any())]
                        $e,
                        $e,
                    ][0],
                ),
            }
        }
    };
}
macro_rules! statement {
    ($s:stmt) => {
        #[cfg(any())]
        $s;
        #[cfg(all())]
        $s;
    };
}
macro_rules! vis {
    ($v:vis, $i:ident) => {
        #[cfg(any())] $v fn $i() {} #[cfg(all())] $v fn $i() {} struct V {
            #[cfg(any())] $v a: u8, $v b: u8
        }
    };
}
macro_rules! items { ($($i:item)*) => { $(#[cfg(any())] $i #[cfg(all())] #[allow(unused)] $i)* }; }
macro_rules! variants { ($(#[$m:meta])* $n:ident) => { enum M { $(#[$m])* A, $n } }; }
macro_rules! conditional {
    ($c:meta, $a:meta) => {
        #[cfg_attr($c, $a)]
        struct C;
    };
}
macro_rules! has_value {
    ($k:ident, $v:literal, $e:expr) => {
        cfg!($k = $v) || cfg!(feature = $e)
    };
}
macro_rules! one {
    () => {
        fn one() {}
    };
}
fields!(u8, f0(1));
vis!(, a);
variants!(
    #[cfg(any())]
    #[doc = "x"]
    A
);
conditional!(all(), derive(Debug));
items! { /// d
pub struct I;
one!();
impl I { #![allow(unused)] } mod z { #![cfg(any())] } macro_rules! inn { () => { 2 } } use core::mem;
#[cfg(any())] fn g() {} }
const fn f0<T>(a: T) -> T {
    a
}
fn g(a: u8) -> u8 {
    a
}
mod z {}
fn need() -> u8 {
    #![cfg(any())]
}
fn main() {
    statement!(print!("s"));
    statement!(let _a = 1);
    statement!(if true {});
    one();
    println!("{} {} {:?} {} {}", arms!(1, 1 | 2, g(4) as i32), f(1).b, C, has_value!(a, "b", "c"), inn!());
}
// out: s4 1 C false 2
