// Nested, lockstep and optional repetitions, with separators of every shape.
// flags: --edition=2021
macro_rules! table {
    ($($k:ident: [$($v:expr),*];)* $z:literal) => {
        $( $( print!("{}={} ", stringify!($k), $v + $z); )* )*
    };
}
macro_rules! products { ($($a:expr),* ; $($b:expr),*) => { [$($a * $b),*] }; }
macro_rules! logic { ($($a:literal)&&+ $(=> $b:literal)? $(,)?) => { $($a)||+ $(&& $b)? }; }
macro_rules! arrows { ($($a:ident)::+) => { stringify!($($a)->*) }; }
macro_rules! shifts { ($($a:literal)>>+) => { $($a)>>+ }; }
macro_rules! product { ($($a:literal)*) => { $($a *)* 1 }; }
macro_rules! nested { ($([$($a:literal)*])*) => { 0 $($(+ $a)*)* }; }
macro_rules! word_separator { ($($a:literal)and*) => { $($a)-* }; }
macro_rules! optional_parts { ($($($a:literal)?),*) => { 0 $(+ 1 $(* $a)?)* }; }
macro_rules! tagged { ($($(@$a:ident)? $b:literal)*) => { 0 $($(+ stringify!($a).len())? + $b)* }; }
fn main() {
    table!(x: [1, 2]; y: []; z: [3]; 10);
    println!(
        "{:?} {} {} {} {} {} {} {} {}",
        products!(1,2;3,4),
        logic!(false && true => true,),
        arrows!(a::b::c),
        shifts!(64 >> 1 >> 2),
        product!(2 3),
        nested!([1 2] [] [3]),
        word_separator!(9 and 1),
        optional_parts!(5,,7),
        tagged!(@ab 1 2)
    );
}
// out: x=11 x=12 z=13 [3, 8] true a -> b -> c 8 6 6 8 13 5
