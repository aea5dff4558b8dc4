// Unrolling, sets of flags, a stack machine, static assertions and counting.
// flags: --edition=2021
macro_rules! unrolled {
    ($i:ident in [$($n:expr),*] $b:block) => {
        $({ #[allow(non_upper_case_globals)] const $i: usize = $n; $b })*
    };
}
macro_rules! flags { ($(#[$o:meta])* $v:vis struct $N:ident: $T:ty
    { $($(#[$i:ident $($a:tt)*])* const $F:ident = $e:expr;)* }
        $($t:tt)*) => { $(#[$o])* #[derive(Clone, Copy, PartialEq, Debug)] $v struct $N { bits: $T }
            impl $N { $($(#[$i $($a)*])* pub const $F: $N = $N { bits: $e };)* pub const fn all() -> Self
                { $N { bits: 0 $(| { let mut x = 0; flags!(@if $(#[$i $($a)*])* { x = Self::$F.bits; }); x })* } } }
                    flags! { $($t)* } };
    () => {};
    (@if #[cfg $($c:tt)*] $($r:tt)*) => { #[cfg $($c)*] flags!(@if $($r)*); };
    (@if #[$($o:tt)*] $($r:tt)*) => { flags!(@if $($r)*) };
    (@if $b:block) => { $b };
    }
flags! { /// F
pub struct F: u8 { /** a */ const A = 1; #[cfg(any())] const B = 2; /** c */ #[cfg(all())] const C = Self::A.bits << 2;
    } struct G: u16 {} }
macro_rules! rpn {
    ([$r:expr]) => { $r };
    ([$b:expr, $a:expr $(, $s:expr)*] + $($t:tt)*) => { rpn!([$a + $b $(, $s)*] $($t)*) };
    ([$b:expr, $a:expr $(, $s:expr)*] * $($t:tt)*) => { rpn!([$a * $b $(, $s)*] $($t)*) };
    ([$($s:expr),*] $n:tt $($t:tt)*) => { rpn!([$n $(, $s)*] $($t)*) };
}
macro_rules! static_assert {
    ($x:expr $(,)?) => {
        #[allow(unknown_lints, clippy::eq_op)]
        const _: [(); 0 - !{
            const ASSERT: bool = $x;
            ASSERT
        } as usize] = [];
    };
}
static_assert!(1 < 2);
static_assert!(true,);
macro_rules! unit {
    ($x:tt) => {
        ()
    };
}
macro_rules! count_units { ($($x:tt)*) => { <[()]>::len(&[$(unit!($x)),*]) }; }
macro_rules! retry {
    ($e:expr) => {
        loop {
            #[allow(unreachable_patterns)]
            match $e {
                Err(0) => {}
                Err(e) =>
                {
                    #[allow(unreachable_code)]
                    break Err(e)
                }
                Ok(x) => break Ok(x),
            }
        }
    };
}
fn main() {
    unrolled!(i in [0, 1, 2] { print!("{}", [5, 6, 7][i]); });
    let mut n = 0;
    println!(
        "{:?} {:?} {} {} {:?}",
        F::all(),
        G::all(),
        rpn!([] 1 2 + 3 4 + *),
        count_units!(a b c),
        retry!({
            n += 1;
            if n < 3 {
                Err(0)
            } else {
                Ok::<i32, i32>(n)
            }
        })
    );
}
// out: 567F { bits: 5 } G { bits: 0 } 21 3 Ok(3)
