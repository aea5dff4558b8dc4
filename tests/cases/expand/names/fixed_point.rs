// Each call waits for the one that defines its macro, also inside `concat!`.
// flags: --edition=2021
macro_rules! w { ($($t:tt)*) => { $($t)* }; }
use w as ww;
c::three!();
b::two!();
a::one!();
mod a {
    macro_rules! one {
        () => {
            mod b {
                macro_rules! two {
                    () => {
                        mod c {
                            macro_rules! three {
                                () => {
                                    fn t() -> &'static str {
                                        concat!(crate::d::s!(), "!")
                                    }
                                };
                            }
                            pub(crate) use three;
                        }
                    };
                }
                pub(crate) use two;
            }
        };
    }
    pub(crate) use one;
}
const X: &str = concat!(d::s!(), e::s!());
self::ww! { mod d { macro_rules! s { () => { "s" } } pub(crate) use s; } }
f::mk!();
g::mk!();
mod g {
    macro_rules! mk {
        () => {
            mod f {
                macro_rules! mk2 {
                    () => {
                        mod e {
                            pub(crate) use crate::d::s;
                        }
                    };
                }
                pub(crate) use mk2 as mk;
            }
        };
    }
    pub(crate) use mk;
}
fn main() {
    println!("{} {}", t(), X);
}
// out: s! ss
