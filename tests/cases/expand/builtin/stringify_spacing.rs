// Arguments keep their spacing, and a macro's body loses it.
// flags: --edition=2021
macro_rules! expression {
    ($e:expr) => {
        println!("{}", stringify!($e))
    };
}
macro_rules! tokens {
    ($($e:tt)*) => {
        println!("{}", stringify!($($e)*))
    };
}
macro_rules! ty {
    ($e:ty) => {
        println!("{}", stringify!($e))
    };
}
macro_rules! item {
    ($e:item) => {
        println!("{}", stringify!($e))
    };
}
macro_rules! pattern {
    ($e:pat) => {
        println!("{}", stringify!($e))
    };
}
macro_rules! statement {
    ($e:stmt) => {
        println!("{}", stringify!($e))
    };
}
macro_rules! meta {
    ($e:meta) => {
        println!("{}", stringify!($e))
    };
}
macro_rules! mix {
    ($a:ident, $e:expr, $t:ty) => {
        println!("{}", stringify!($a::$a<$t>($e, $e*2).$a; &$a [$a] {$a} $crate::x a+b a::b f(x,y) -$e))
    };
}
macro_rules! body {
    () => {
        println!("{}", stringify!(a+b, c::d<e>(f) . g !h &mut x; {a} { b } [1,2] #[x] 'a: |x|y))
    };
}
macro_rules! sep {
    ($($a:ident)*) => {
        println!("{} {} {} {}", stringify!($($a),*), stringify!($($a)::*), stringify!($($a)*), stringify!($($a+)*))
    };
}
fn main() {
    println!("{}", stringify!(a+b, c::d<e>(f) . g !h &mut x; {a} { b } [1 , 2] # [x] 'a: |x|y  ( a ) f (x) a ; $ a {a }
        { a} a/*c*/b));
    expression!(1+2*  3);
    expression!(f(a,b).c[1]);
    expression!(if a{b}else{c});
    expression!(S{a:1,..b});
    expression!(- x as u8);
    expression!(m!(a,b));
    expression!({ let a=1;a });
    expression!(a.0.1);
    expression!(x>>1>=2);
    tokens!(a+b);
    tokens!(a + b);
    tokens!(f(x,y));
    tokens!(Vec<Vec<u8>>);
    tokens!(a::b);
    tokens!(&'a mut x);
    tokens!({a});
    tokens!(x.y.z);
    tokens!(#[a] b);
    tokens!(a , b ; c);
    ty!(Vec<Vec<u8>>);
    ty!(&'a mut[u8;3]);
    ty!(fn(u8)->u8);
    ty!(Option < u8 >);
    ty!((u8,));
    item!(struct S{a:u8});
    item!(pub fn f(a: u8) -> u8 { a });
    pattern!(Some(1..=2)|None);
    statement!(let a=1);
    statement!(a+1);
    meta!(a(b="c",d));
    mix!(a, 1+1, u8);
    body!();
    sep!(a b c);
    tokens!(/** d"x */ a);
    tokens!(/// hi
    a);
    println!("{}", stringify!(/** d */ a
   b));
    expression!(aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa + bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb +
        cccccccccccccccccccccccccccccccc);
}
// out: a+b, c::d<e>(f).g!h &mut x; {a} { b } [1, 2] #[x] 'a: |x|y(a) f(x) a; $a {a}
// out: { a } a b
// out: 1+2* 3
// out: f(a,b).c[1]
// out: if a{b}else{c}
// out: S{a:1,..b}
// out: - x as u8
// out: m!(a,b)
// out: { let a=1;a }
// out: a.0.1
// out: x>>1>=2
// out: a+b
// out: a + b
// out: f(x,y)
// out: Vec<Vec<u8>>
// out: a::b
// out: &'a mut x
// out: {a}
// out: x.y.z
// out: #[a] b
// out: a, b; c
// out: Vec<Vec<u8>>
// out: &'a mut[u8;3]
// out: fn(u8)->u8
// out: Option < u8 >
// out: (u8,)
// out: struct S{a:u8}
// out: pub fn f(a: u8) -> u8 { a }
// out: Some(1..=2)|None
// out: let a=1
// out: a+1
// out: a(b="c",d)
// out: a :: a < u8 > (1+1, 1+1 * 2).a; & a [a] {a} $crate :: x a + b a :: b f(x, y) -
// out: 1+1
// out: a + b, c :: d < e > (f).g! h & mut x; {a} { b } [1, 2] #[x] 'a : | x | y
// out: a, b, c a :: b :: c a b c a + b + c +
// out: #[doc = r#" d"x "#] a
// out: #[doc = r" hi"] a
// out: #[doc = r" d "] a b
// out: aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa + bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb +
// out: cccccccccccccccccccccccccccccccc
