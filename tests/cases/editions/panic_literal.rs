// Before 2021 a lone literal is no format string.
// flags: --edition=2018
// exit: 101
// err: {x} {{}} {
fn main() {
    let x = 1;
    debug_assert!(x == 1, "{");
    assert!(x == 2, "{x} {{}} {");
}
