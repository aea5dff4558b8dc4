// A macro that Wye lacks is named, and is no syntax error in the middle of an expression.
// not-rust: Rust has the heap
fn main() {
    let _ = vec![1].len(); //~ E0900
    match 1 {
        0 => format!("a").len(), //~ E0900
        _ => 0,
    };
}
