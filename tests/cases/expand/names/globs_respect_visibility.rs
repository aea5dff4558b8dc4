// A glob takes only the imports of macros that it can see.
// flags: --edition=2021
mod a {
    macro_rules! m {
        () => {
            1
        };
    }
    use m as x;
    pub(super) use m as y;
    pub mod inner {
        macro_rules! m {
            () => {
                5
            };
        }
        pub(super) use m as z;
    }
    pub use self::inner::*;
}
mod b {
    macro_rules! m {
        () => {
            2
        };
    }
    pub(crate) use m as x;
    pub(crate) use m as z;
}
use a::*;
use b::*;
fn main() {
    println!("{} {} {}", x!(), y!(), z!());
}
// out: 2 1 2
