// `cfg_select!` gives items, statements or a value.
// flags: --edition=2021
fn main() {
    println!("{}", cfg_select! { any() => { 1 } _ => { 2 } });
    cfg_select! { all() => { let a = 1; } }
    println!("{a}");
    f();
    println!("{}", cfg_select! { x => 1, _ => 3 });
}
cfg_select! { x => { fn f() {} } _ => { fn f() {} } }
// out: 2
// out: 1
// out: 3
