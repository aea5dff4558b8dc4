// Raw and keyword names, every bracket, and all that may follow a fragment.
// flags: --edition=2021
macro_rules! followers {
    ($t:ty >> $e:expr) => {};
    ($p:path [$x:tt] $v:vis , $w:vis $i:ident) => {};
    ($($t:ty)* ; $s:stmt => $($e:expr)*) => {};
    ($v:vis ($x:tt)) => {};
    ($t:ty {$b:tt} $u:ty $c:block) => {};
    ($p:pat in $q:pat if $r:pat = 1) => {};
    ($) => {};
    ($($a:tt)$*) => {};
    ($_:tt $crate $type:ty, $self:ident $true:tt) => { $self $type };
}
macro_rules! r#if {
    () => {
        1
    };
}
macro_rules! union {
    () => {
        2
    };
}
macro_rules! macro_rules {
    () => {
        3
    };
}
macro_rules! raw_variables {
    ($r#a:expr, $r#fn:expr) => {
        $a + $fn
    };
}
macro_rules! nest {
    ($($(a)+)*) => {
        1
    };
    ($($v:vis x)*) => {
        2
    };
    ($($(b)*),*) => {
        3
    };
}
macro_rules! parenthesised ( () => ( 1 ) );
macro_rules! bracketed [ [] => [ 2 ]; ];
fn main() {
    println!("{} {} {} {} {}", r#if!(), union!(), raw_variables!(1, 2), parenthesised! {}, bracketed!());
}
// out: 1 2 3 1 2
