// An error in a macro's body is placed at the outermost call, and one in an argument at the argument.
// not-rust: rustc reports the first in the definition
macro_rules! inner { () => { let _: bool = 1u8; }; }
macro_rules! outer { () => { inner!(); }; }
macro_rules! flag { ($value:expr) => { let _: bool = $value; }; }
fn main() {
    outer!(); //~ E0300
    flag!(
        2u8 //~ E0300
    );
}
