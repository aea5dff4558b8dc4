// The message has the calls as written, and only the parentheses that its operators need.
// exit: 101
// err: assertion failed: (1 + 1) * 3 == one!(1 + 1, "a  b") + pair!().len() && 2 * 2 > 1 + 1
macro_rules! one { ($($anything:tt)*) => { 1 }; }
macro_rules! pair { () => { same([1, 2]) }; }
macro_rules! check {
    ($sum:expr, $product:expr) => { assert!($sum * 3 == one!($sum, "a  b") + pair!().len() && $product > $sum) };
}
fn same<T>(value: T) -> T {
    value
}
fn main() {
    check!(1 + 1, 2 * 2);
}
