// Blocks, statements, paths, types and literals fit wherever they could be typed.
// flags: --edition=2021
macro_rules! in_block { ($($e:stmt);*) => { { $($e)* } }; }
macro_rules! between_operands { ($b:block) => { $b $b [1]; $b (1, 2); $b *&mut 1 = 2; }; }
macro_rules! control_flow {
    ($c:expr, $b:block) => {
        while $c $b if $c $b else if !$c $b for _ in 0..1 $b match $c { true => $b false => $b } 'a: loop $b
    };
}
macro_rules! arm { ($($p:pat $(if $g:expr)? => $e:expr),*) => { match 3 { $($p $(if $g)? => $e),* } }; }
macro_rules! let_else {
    ($p:pat, $e:expr) => {
        let $p = $e else { return };
    };
}
macro_rules! with_impl {
    ($t:ty) => {
        impl $t {
            fn n() -> $t {
                Self { a: 1 }
            }
        }
        const Z: &$t = &<$t>::K;
    };
}
macro_rules! as_constructor {
    ($p:path) => {
        match $p(1) {
            $p(x) => x,
            _ => 0,
        }
    };
}
macro_rules! as_struct_pattern {
    ($p:path) => {
        match (S { a: 1 }) {
            $p { a } => a,
        }
    };
}
macro_rules! negated_pattern { ($l:literal) => { match -1 { -$l => 1, _ => 0 } }; }
macro_rules! range_pattern {
    ($l:literal, $h:literal) => {
        match -1 {
            $l..=$h => 1,
            _ => 0,
        }
    };
}
macro_rules! declare { ($($m:ident)?; $n:ident) => { let $($m)? $n = 1; }; }
macro_rules! import { ($($p:ident)::+) => { use $($p)::+; }; }
macro_rules! import_group {
    ($p:ident) => {
        use self::inner::*;
        use $crate::$p as QQ;
        mod inner {}
    };
}
macro_rules! call_in {
    ($s:ident) => {
        $s::f()
    };
}
macro_rules! with_lifetime {
    ($l:lifetime) => {
        struct R<$l>(&$l u8);
        impl<$l> R<$l> { fn g(&$l self) -> &'static u8 { &1 } }
    };
}
macro_rules! generic {
    (fn $n:ident<$($g:ident: $b:path),*>($a:ident: $t:ty)) => {
        fn $n<$($g: $b),*>($a: $t) -> $t {
            $a
        }
    };
}
generic!(fn gg<T: Copy>(a: T));
struct S {
    a: i32,
}
impl S {
    const K: S = S { a: 2 };
}
with_impl!(S);
import_group!(S);
with_lifetime!('x);
import!(core::mem::swap);
fn f() -> i32 {
    1
}
fn main() {
    between_operands!({ print!("b") });
    in_block!(let x = 1; print!("{}", x); print!("z"));
    println!(
        "{} {} {} {} {} {} {}",
        arm!(1 | 2 => 0, n if n > 2 => { n } + 1, _ => 9),
        as_constructor!(Some),
        as_struct_pattern!(S),
        negated_pattern!(1),
        range_pattern!(-3, -1),
        call_in!(self),
        call_in!(crate)
    );
    let_else!(Some(q), Some(1));
    let_else!(true, q > 0);
    declare!(mut; k);
    k += gg(1);
    println!("{}", k);
    control_flow!(false, { return });
}
// out: bbbb1z4 1 1 1 1 1 1
// out: 2
