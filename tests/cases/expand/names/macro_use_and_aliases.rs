// `#[macro_use]` in each spelling, and paths through aliases of modules and crates.
// flags: --edition=2018
#[macro_use]
mod a {
    #[macro_use]
    pub mod b {
        macro_rules! deep {
            () => {
                1
            };
        }
    }
}
mod c {
    #![macro_use]
    macro_rules! inner_attr {
        () => {
            2
        };
    }
}
#[cfg_attr(all(), macro_use)]
mod d {
    #[cfg_attr(all(), macro_export)]
    macro_rules! ca {
        () => {
            3
        };
    }
}
macro_rules! mkmod {
    ($n:ident) => {
        #[macro_use]
        mod $n {
            macro_rules! $n {
                () => {
                    4
                };
            }
        }
    };
}
mkmod!(e);
extern crate core as kore;
extern crate self as me;
use kore::stringify as st;
use std as s2;
mod f {
    pub use crate::ca as cb;
    pub mod g {
        pub(crate) use super::super::f::{self as ff};
        pub use super::*;
    }
}
enum En {
    V,
}
use En::*;
macro_rules! same {
    () => {
        5
    };
}
mod same {
    pub(crate) use same;
}
mod h {
    use core::{self};
    pub fn f() -> u32 {
        core::line!() - line!()
    }
}
macro_rules! r#try {
    ($e:expr) => {
        $e + 1
    };
}
macro_rules! stringify2 {
    ($a:tt) => {
        concat!($a)
    };
}
mod sh {
    macro_rules! concat {
        ($a:tt) => {
            "mine"
        };
    }
    pub fn f() -> &'static str {
        stringify2!("a")
    }
    pub fn g() {
        println!(concat!("x"));
        assert_eq!(1, 1);
        let _ = dbg!(1);
    }
}
macro_rules! attr_on_call {
    () => {
        fn aoc() {}
    };
}
#[allow(unused)]
#[doc = "x"]
attr_on_call!();
/// doc on call
mkmod!(e2);
#[rustfmt::skip] #[allow(unused_macros)] #[doc(hidden)] #[deprecated] macro_rules! attrs { () => { 6 } }
fn main() {
    #[allow(unused)]
    println!(
        "{} {} {} {} {} {} {} {} {} {} {} {}",
        deep!(),
        inner_attr!(),
        me::ca!(),
        e!(),
        st!(a),
        f::g::cb!(),
        f::g::ff::cb!(),
        same::same!(),
        h::f(),
        r#try!(1),
        sh::f(),
        attrs!()
    );
    s2::println!("a");
    sh::g();
    #[rustfmt::skip] deep!();
    #[allow(unused)]
    deep! {};
}
// out: 1 2 3 4 a 3 3 5 0 2 mine 6
// out: a
// out: mine
