// Every exported macro lies in the crate's root.
#[macro_export]
macro_rules! twice { () => { 1 }; }
mod inner {
    #[macro_export]
    macro_rules! twice { () => { 2 }; } //~ E0101
}
fn main() {}
