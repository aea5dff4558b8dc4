// In 2015 the path of `pub(in ...)` starts at the crate's root.
// flags: --edition=2015
// out: 3
mod outer {
    mod inner {
        pub(in outer) fn one() -> u8 { 1 }
        pub(in ::outer) fn two() -> u8 { 2 }
    }

    pub fn sum() -> u8 { inner::one() + inner::two() }
}

fn main() { println!("{}", outer::sum()); }
