// A body sees the variables that are in scope where it is defined.
// flags: --edition=2021
fn main() {
    let a = 1;
    println!("{}", m::x!(a));
    mod m {
        macro_rules! x {
            ($e:expr) => {
                $e + 1
            };
        }
        pub(crate) use x;
    }
    println!("{}", inner());
    macro_rules! k {
        () => {
            3
        };
    }
    fn inner() -> i32 {
        4
    }
    fn later() -> i32 {
        k!()
    }
    const C: i32 = k!();
    println!("{} {}", later(), C);
    {
        #[macro_export]
        macro_rules! ex {
            () => {
                8
            };
        }
    }
    println!("{}", ex!());
    macro_rules! twice {
        ($b:block) => {
            $b;
            $b
        };
    }
    twice!({
        macro_rules! q {
            () => {
                a
            };
        }
        let a = 5;
        struct S;
        println!("{}", q!() + a);
    });
    macro_rules! def {
        () => {
            macro_rules! getb {
                () => {
                    a
                };
            }
        };
    }
    let a = 20;
    def!();
    let a = 30;
    println!("{}", getb!());
    let mut n = 0;
    macro_rules! inc {
        () => {
            n += 1
        };
    }
    for n in 0..3 {
        inc!();
    }
    println!("{n}");
    let p = 1;
    macro_rules! get_p {
        () => {
            p
        };
    }
    match 5 {
        p => println!("{}", get_p!() + p),
    }
    if let Some(p) = Some(7) {
        println!("{}", get_p!() + p)
    }
    macro_rules! define_getter {
        ($n:ident, $e:expr) => {
            macro_rules! $n {
                () => {
                    $e
                };
            }
        };
    }
    let u = 1;
    define_getter!(gu, u);
    let u = 2;
    println!("{} {}", gu!(), u);
    macro_rules! outer {
        () => {
            let h = 1;
            macro_rules! ih {
                () => {
                    h
                };
            }
            let h = 2;
            println!("{} {}", ih!(), h);
        };
    }
    outer!();
    let h = 3;
    println!("{}", ih!());
}
// out: 2
// out: 4
// out: 3 3
// out: 8
// out: 6
// out: 6
// out: 1
// out: 3
// out: 6
// out: 8
// out: 1 2
// out: 1 2
// out: 1
