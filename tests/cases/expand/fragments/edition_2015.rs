// In 2015 `try!` needs no `r#`, a `pat` stops at `|`, and `::` starts at the root.
// flags: --edition=2015
fn f(x: Result<i32, u8>) -> Result<i32, u8> {
    let async = try!(x);
    let dyn = r#try!(x);
    Ok(async + dyn)
}
macro_rules! patterns {
    ($a:pat | $b:pat) => {
        2
    };
    ($a:pat) => {
        1
    };
}
macro_rules! from_root {
    () => {
        ::f(Ok(1))
    };
}
fn main() {
    println!("{:?} {:?} {} {:?}", f(Ok(1)), f(Err(2)), patterns!(1 | 2), from_root!());
}
// out: Ok(2) Err(2) 2 Ok(2)
