// Items and generic parameters have no hygiene, and bindings do.
// flags: --edition=2021
fn main() {
    println!("{}", {
        let x = 1;
        macro_rules! a {
            () => {{
                let x = x + 1;
                macro_rules! b {
                    () => {
                        x
                    };
                }
                let x = 50;
                b!() + x
            }};
        }
        let x = 7;
        a!() + x
    });
    let v = 3;
    {
        fn v() -> i32 {
            9
        }
        macro_rules! c {
            () => {
                v()
            };
        }
        println!("{}", c!());
    }
    macro_rules! items {
        () => {
            const K: i32 = 4;
            fn q() -> i32 {
                K
            }
        };
    }
    items!();
    println!("{} {}", q(), K);
    macro_rules! compare {
        ($e:expr) => {
            match $e {
                K => 1,
                None_ => 2,
            }
        };
    }
    println!("{} {}", compare!(4), compare!(5));
    macro_rules! generic {
        ($t:ident) => {
            fn gg<T: Copy, const N: usize>(a: [$t; N]) -> (T, usize) {
                (a[0], N)
            }
        };
    }
    generic!(T);
    println!("{:?}", gg([1, 2]));
    macro_rules! either {
        ($a:ident) => {
            match (1, 2) {
                ($a, 5) | (_, $a) => $a,
            }
        };
    }
    println!("{}", either!(n));
    macro_rules! both {
        ($a:ident) => {{
            let ($a, n) = (1, 2);
            $a * 10 + n
        }};
    }
    println!("{}", both!(n));
    macro_rules! labelled { ($l:lifetime, $e:expr) => { $l: { 'a: { if $e { break $l 1; } break 'a; } 2 } }; }
    println!("{}", labelled!('a, true));
}
// out: 59
// out: 9
// out: 4 4
// out: 1 2
// out: (1, 2)
// out: 2
// out: 12
// out: 1
