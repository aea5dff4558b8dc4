// Macros see doc comments as attributes.
macro_rules! text_of { ($(#[doc = $line:literal])*) => { concat!($($line, "|"),*) }; }
fn main() {
    println!("{}", text_of! {
        /// a "b"\c
        /** d */
    });
}
// out:  a "b"\c| d |
