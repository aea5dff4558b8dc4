// Long text is wrapped at the same places as in Rust.
// flags: --edition=2021
macro_rules! tokens {
    ($($e:tt)*) => {
        println!("{}", stringify!($($e)*))
    };
}
macro_rules! expression {
    ($e:expr) => {
        println!("{}", stringify!($e))
    };
}
macro_rules! visibility {
    ($v:vis $n:ident) => {
        println!("[{}] [{}]", stringify!($v), stringify!($v struct $n))
    };
}
macro_rules! forward {
    ($a:expr, $n:ident) => {
        expression!($a + $n(1)[2] as u8);
        tokens!($a.x $n!(1) (a)(b) [c] {d} e x.$n -1 a, ,b)
    };
}
macro_rules! item {
    ($e:item) => {
        println!("{}", stringify!($e))
    };
}
fn main() { tokens!(if ! a { b } while (x) self (y) Self (z) r#if (1) r#if ! a != b _ (1) a ! b self ! x 1 . 2 . . a);
    visibility!(a); visibility!(pub(crate) a); forward!(1*2, f);
    expression!(aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa + bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb +
        cccccccccccccccccccccccccccccccc);
    item!(pub fn long_function_name(first_argument: u32,
        second_argument: u32) -> u32 { let total = first_argument + second_argument;
        if total > 100 { return some_other_function(total, first_argument, second_argument, 12345678); } total });
    tokens!(x y { aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb
        {ccccccccccccccccccccccc ddddddddddddddddd} {} }
            z [eeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeee fffffffffffffffffffffffffffffffffffffffffff]);
    tokens!(/** d"#x */ a b);
    }
// out: if ! a { b } while (x) self (y) Self(z) r#if(1) r#if! a != b _ (1) a! b self !
// out: x 1.2. .a
// out: [] [ struct a]
// out: [pub(crate)] [pub(crate) struct a]
// out: 1*2 + f (1)[2] as u8
// out: 1*2.x f ! (1) (a)(b) [c] {d} e x.f - 1 a, , b
// out: aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa + bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb +
// out: cccccccccccccccccccccccccccccccc
// out: pub fn long_function_name(first_argument: u32, second_argument: u32) -> u32
// out: {
// out:     let total = first_argument + second_argument; if total > 100
// out:     {
// out:         return
// out:         some_other_function(total, first_argument, second_argument, 12345678);
// out:     } total
// out: }
// out: x y
// out: {
// out:     aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb
// out:     {ccccccccccccccccccccccc ddddddddddddddddd} {}
// out: } z
// out: [eeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeee
// out: fffffffffffffffffffffffffffffffffffffffffff]
// out: #[doc = r##" d"#x "##] a b
