// The first rule that matches is taken, and tokens are cut as in Rust.
// flags: --edition=2021
macro_rules! kind {
    ($l:lifetime) => {"lt"};
    ($l:literal) => {"lit"};
    ($i:ident) => {"id"};
    ($e:expr) => {"expr"};
    ($($t:tt)*) => {"tts"};
}
macro_rules! via_expr {
    ($e:expr) => {
        kind!($e)
    };
}
macro_rules! via_ident {
    ($e:ident) => {
        kind!($e)
    };
}
macro_rules! via_ty {
    ($e:ty) => {
        type_kind!($e)
    };
}
macro_rules! via_block {
    ($e:block) => {
        kind!($e)
    };
}
macro_rules! type_kind {
    (u8) => {"u8"};
    ($i:ident) => {"id"};
    ($t:ty) => {"ty"};
}
macro_rules! count {
    () => {0};
    ($h:tt $($t:tt)*) => { 1 + count!($($t)*) };
}
macro_rules! operator {
    (< <) => {"two"};
    (<<) => {"shl"};
    (> >) => {"gtgt"};
    (>>) => {"shr"};
    (> =) => {"gt eq"};
    (>=) => {"ge"};
    (>>=) => {"shra"};
    (& &) => {"aa"};
    (&&) => {"and"};
    (<-) => {"larrow"};
    (< -) => {"lm"};
    ($($t:tt)*) => {"other"};
}
macro_rules! start {
    ($e:expr) => {"expr"};
    (_) => {"under"};
    (const $b:block) => {"const"};
    (let) => {"let"};
}
macro_rules! whole_pattern {
    ($p:pat) => {"pat"};
}
macro_rules! alternatives {
    ($p:pat_param) => {"one"};
    ($p:pat_param | $q:pat_param) => {"two"};
}
macro_rules! generic {
    (Vec<$t:ty>) => {"vec"};
    ($n:ident<$t:ty> = $e:expr) => {"eq"};
    (<$t:ty>) => { "q" };
}
macro_rules! raw {
    (r#a) => {"raw"};
    (a) => {"plain"};
    ($i:ident) => { stringify!($i) };
}
macro_rules! visibility {
    ($v:vis) => { "vis" };
    ($v:vis x) => { "vis x" };
    () => { "empty" };
}
macro_rules! via_literal {
    ($e:literal) => {
        kind!($e)
    };
}
fn main() {
    println!("{} {} {} {} {} {} {} {} {}", kind!('a), kind!(-1), kind!(fn), kind!({}), kind!(a::b), kind!(1 + 1),
        kind!(+), kind!(true), kind!(self));
    println!("{} {} {} {} {} {} {} {} {}", via_expr!(1), via_expr!(-1), via_expr!(a), via_expr!({}), via_ident!(a),
        via_ty!(u8), via_block!({1}), via_expr!(a::b), via_literal!(-1));
    println!("{} {} {} {} {} {} {} {}", count!(>>= <<= ..= ... -> => :: && || 'a), count!(a.0.1), count!(1.0.1),
        count!(1..2), count!(<-), count!(>>>), count!(-1), count!(/** a */ b));
    println!("{} {} {} {} {} {} {} {} {} {} {}", operator!(< <), operator!(<<), operator!(> >), operator!(>>),
        operator!(> =), operator!(>=), operator!(>>=), operator!(& &), operator!(&&), operator!(<-), operator!(< -));
    println!("{} {} {} {} {}", start!(_), start!(const {1}), start!(let), whole_pattern!(| A | B),
        alternatives!(A | B));
    println!("{} {} {} {} {}", generic!(Vec<u8>), raw!(a), raw!(r#a), raw!(r#fn), visibility!(x));
    println!("{} {}", visibility!(), count!(1. x 1.e 1u8 1xyz "a"b));
}
// out: lt lit id expr expr expr tts lit id
// out: lit lit expr expr id ty expr expr lit
// out: 10 3 3 3 1 2 2 3
// out: two shl gtgt shr gt eq ge shra aa and larrow lm
// out: under const let pat two
// out: vec plain raw r#fn vis x
// out: empty 8
