// A macro is seen by the text after it, and by path once it is exported or imported.
// flags: --edition=2021
macro_rules! a {
    () => {
        1
    };
}
fn f() -> i32 {
    a!()
}
macro_rules! a {
    () => {
        2
    };
}
#[macro_use]
mod m {
    macro_rules! b {
        () => {
            a!() + 10
        };
    }
}
mod n {
    macro_rules! a {
        () => {
            3
        };
    }
    pub fn g() -> i32 {
        b!()
    }
    macro_rules! c {
        () => {
            4
        };
    }
    pub(crate) use c;
    pub(crate) use c as d;
}
mod o {
    pub use crate::n::*;
    pub fn h() -> i32 {
        c!() + d!() + super::late!() + crate::late!()
    }
}
use n::{self as nn, c as e};
fn early() -> i32 {
    late!() + made::it!() + made::f()
}
#[macro_export]
macro_rules! late {
    () => {
        $crate::f() + $crate::n::c!()
    };
}
gen::make!(made);
mod gen {
    macro_rules! make {
        ($n:ident) => {
            mod $n {
                macro_rules! it {
                    () => {
                        100
                    };
                }
                pub(crate) use it;
                pub fn f() -> i32 {
                    self::it!()
                }
            }
        };
    }
    pub(crate) use make;
}
fn a() -> i32 {
    7
}
mod both {
    pub fn z() -> i32 {
        1
    }
    macro_rules! z_ {
        () => {
            2
        };
    }
    pub(crate) use z_ as z;
}
use both::z;
use core::{assert_eq as same, concat as cat, matches};
use std::println as say;
fn main() {
    {
        macro_rules! a {
            () => {
                9
            };
        }
        println!("{}", a!());
    }
    say!("{} {} {} {} {} {} {} {} {}", f(), a!(), b!(), n::g(), o::h(), e!(), nn::d!(), early(), z() + z!() + a());
    same!(cat!("a", 1), "a1");
    {
        use n::*;
        say!["{}", d!()];
    }
    println! {"{}", matches![1, 1]}
    ::std::println!("x");
    core::assert!(true);
    std::prelude::v1::println!("y");
}
// out: 9
// out: 1 2 12 13 18 4 4 205 10
// out: 4
// out: true
// out: x
// out: y
