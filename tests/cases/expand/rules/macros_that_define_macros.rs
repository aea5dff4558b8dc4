// Definitions inside expansions, and macros that are passed by name or by path.
// flags: --edition=2021
macro_rules! define_sum {
    ($n:ident, $d:tt) => {
        macro_rules! $n { ($d($d x:expr),*) => { 0 $d(+ $d x)* }; }
    };
}
define_sum!(sum, $);
macro_rules! with_dollar { ($($b:tt)*) => { macro_rules! __w { $($b)* } __w!($); }; }
macro_rules! define_scaled {
    ($n:ident, $v:expr) => {
        with_dollar! { ($d:tt) => { macro_rules! $n { ($d($d a:expr),*) => { $v * (0 $d(+ $d a)*) } } } }
    };
}
define_scaled!(tw, 1 + 1);
macro_rules! define_identity {
    ($n:ident, $k:ident) => {
        macro_rules! $n {
            ($x:$k) => {
                $x
            };
        }
    };
}
define_identity!(idn, expr);

macro_rules! same_name {
    ($a:ident, $b:ident) => {{
        macro_rules! t {
            ($a) => {
                true
            };
            ($o:ident) => {
                false
            };
        }
        t!($b)
    }};
}
macro_rules! call_back { ($m:ident!($($a:tt)*)) => { $m!($($a)* 1, 2) }; }
macro_rules! by_path {
    ($m:path) => {{
        $m!(3)
    }};
}
macro_rules! by_segments { ($($m:ident)::+) => { $($m)::+!("{}", 3) }; }
macro_rules! item_by_path {
    ($m:path) => {
        $m! {}
    };
}
macro_rules! item {
    () => {
        fn it() -> i32 {
            1
        }
    };
}
macro_rules! statement_by_path {
    ($m:path) => {
        $m!("{}", 3);
    };
}
macro_rules! ty {
    () => {
        u8
    };
}
macro_rules! type_by_path {
    ($m:path) => {
        let _x: $m!() = 1;
    };
}
item_by_path!(item);
fn main() {
    println!(
        "{} {} {} {} {} {} {} {}",
        sum!(1, 2),
        tw!(3, 4),
        idn!(5),
        same_name!(a, a),
        same_name!(a, b),
        call_back!(sum!(4,)),
        by_path!(sum),
        it()
    );
    by_segments!(std::println);
    statement_by_path!(println);
    statement_by_path!(std::println);
    type_by_path!(ty);
}
// out: 3 14 5 true false 7 3 1
// out: 3
// out: 3
// out: 3
