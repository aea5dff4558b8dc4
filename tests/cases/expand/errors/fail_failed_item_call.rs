// What a failed call might have declared is not reported as missing.
macro_rules! function { ($name:ident) => { fn $name() {} }; }
function!(1); //~ E0018
fn main() {
    made();
}
