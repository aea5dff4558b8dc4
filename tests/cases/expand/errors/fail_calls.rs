// A failed call draws one error, in any position, and the code around it draws none.
// not-rust: rustc reports two of these in the definition
macro_rules! next { ($a:expr) => { $a + 1 }; }
macro_rules! unrepeated { ($($a:expr),*) => { $a }; }
macro_rules! pairs { ($($a:expr),*; $($b:expr),*) => { [$($a + $b),*] }; }
macro_rules! ambiguous { ($($t:tt)* end) => { 1 }; }
macro_rules! two_values { () => { 1; 2 }; }
fn main() {
    let _ = next!(); //~ E0018
    let _ = next!(1 2).pow(2); //~ E0018
    let _ = [unrepeated!(1), 2]; //~ E0018
    let _ = pairs!(1; 2, 3)[0]; //~ E0018
    let _: ambiguous!(a end) = 1; //~ E0018
    let _ = two_values!(); //~ E0018
    match 1 {
        next!(,) => {} //~ E0018
        1 => next!(,), //~ E0018
        _ => {}
    }
}
