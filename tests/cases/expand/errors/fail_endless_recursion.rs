macro_rules! count {
    ($($rest:tt)*) => { 1 + count!($($rest)*) };
}

fn main() {
    let _ = count!(a b c); //~ E0806
}
// help: #![recursion_limit = "256"]
// not-rust: rustc reports the place in the macro
