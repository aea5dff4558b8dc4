// A call stands for a type inside any other.
// flags: --edition=2021
macro_rules! byte {
    () => {
        u8
    };
}
macro_rules! unit_struct {
    () => {
        S
    };
}
macro_rules! two {
    () => {
        2
    };
}
macro_rules! optional { ($t:ty) => { Option<$t> } }
macro_rules! own {
    () => {
        Self
    };
}
macro_rules! never { () => { ! } }
macro_rules! inferred {
    () => {
        _
    };
}
struct S;
impl unit_struct!() {
    fn n() -> own!() {
        S
    }
    const K: byte![] = 1;
}
struct A<const N: usize>;
type X = optional!(optional!(byte! {}));
fn d() -> never!() {
    loop {}
}
fn r(_: &byte!(), _: fn(byte!()) -> byte!(), _: *const byte!()) {}
fn main() {
    let _ = <unit_struct!()>::n();
    let x: X = None;
    let y: inferred!() = 3i32 as byte!() + <byte!()>::MIN;
    let _: A<{ two!() }> = A::<2>;
    println!("{:?} {} {}", x, y, core::mem::size_of::<[byte!(); two!()]>());
}
// out: None 3 2
