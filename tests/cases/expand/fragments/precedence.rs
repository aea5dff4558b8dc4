// An expression stays whole, as an operand, a callee, a condition and a place.
// flags: --edition=2021
macro_rules! negated {
    ($e:expr) => {
        -$e
    };
}
macro_rules! squared {
    ($e:expr) => {
        $e.pow(2)
    };
}
macro_rules! magnitude {
    ($e:literal) => {
        $e.abs()
    };
}
macro_rules! sum {
    ($a:expr, $b:expr) => {
        $a + $b
    };
}
macro_rules! byte {
    ($e:expr) => {
        $e as u8
    };
}
macro_rules! assign {
    ($p:expr, $v:expr) => {
        $p = $v
    };
}
macro_rules! call {
    ($f:expr) => {
        $f(1)
    };
}
macro_rules! cond {
    ($c:expr) => {
        if $c {
            1
        } else {
            2
        }
    };
}
macro_rules! borrow {
    ($e:expr) => {
        &mut $e
    };
}
macro_rules! is_below_five { ($e:expr, $t:ty) => { $e as $t < 5 }; }
macro_rules! place {
    ($s:ident) => {
        $s.a
    };
}
#[derive(PartialEq, Debug)]
struct S {
    a: i32,
}
struct T(i32);
fn f(a: i32) -> i32 {
    a
}
macro_rules! count {
    ($r:expr) => {
        for i in $r {
            print!("{} ", i)
        }
    };
}
macro_rules! sum_of_fields { ($t:expr, $($i:tt)*) => { $($t.$i +)* 0 }; }
fn main() {
    let mut s = S { a: 1 };
    let (mut x, mut y);
    x = 0;
    y = 0;
    println!(
        "{} {} {} {} {}",
        negated!(1 + 2),
        squared!(1i32 + 2),
        magnitude!(-3i32),
        sum!(1, 2) * 3,
        byte!(255 + 2i32)
    );
    println!("{} {}", negated!(128i8), negated!(2147483648));
    assign!(s.a, 5);
    assign!((x, y), (x + 1, y + 2));
    assign!(*&mut x, 9);
    place!(s) += 1;
    *borrow!(s.a) += 1;
    place!(s) = place!(s) * 2;
    println!("{} {} {} {:?} {} {}", call!(f), call!(T).0, cond!(s == S { a: 1 }), s, x + y, is_below_five!(1u8, i32));
    println!("{:?}", call!(Some));
    count!(0..3);
    count!([1, 2]);
    let a = [1, 2, 3];
    println!("{:?} {}", &a[sum!(0, 1)..], sum_of_fields!((1,2), 0 1));
}
// out: -3 9 3 9 1
// out: -128 -2147483648
// out: 1 1 2 S { a: 14 } 11 true
// out: Some(1)
// out: 0 1 2 1 2 [2, 3] 3
