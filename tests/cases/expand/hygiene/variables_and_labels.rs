// A macro's variables and labels are its own, also in format strings, shorthands and parameters.
// flags: --edition=2021
macro_rules! swap {
    ($a:ident, $b:ident) => {
        let t = $a;
        $a = $b;
        $b = t;
    };
}
macro_rules! once {
    ($b:block) => {
        'l: loop {
            $b;
            break 'l;
        }
    };
}
macro_rules! declare {
    ($n:ident) => {
        let $n = 1;
        let x = 2;
        println!("{x} {} {y}", $n, y = x);
    };
}
macro_rules! print_with {
    ($s:literal) => {
        let x = 100;
        println!($s);
    };
}
macro_rules! named {
    ($n:ident) => {
        let x = 7;
        println!("{x}", $n = 8);
    };
}
macro_rules! shorthand {
    ($f:ident) => {{
        let b = 5;
        let s = S { $f, b };
        let S { a, b: $f } = s;
        a + $f
    }};
}
macro_rules! accumulate {
    ([$($v:ident)*]) => { 0 $(+ $v)* };
    ([$($v:ident)*] $e:expr $(, $r:expr)*) => {{ let v = $e; accumulate!([$($v)* v] $($r),*) }};
}
macro_rules! params {
    ($n:ident, $p:ident) => {
        fn $n(x: i32, $p: i32) -> i32 {
            x * 10 + $p
        }
    };
}
macro_rules! methods { ($s:ident, $b:expr) => { fn get(&$s) -> i32 { $b } fn own(&self) -> i32 { self.a } }; }
macro_rules! pat {
    ($p:pat) => {
        (x, $p)
    };
}
params!(pp, x);
struct S {
    a: i32,
    b: i32,
}
impl S {
    methods!(self, self.b);
    fn z(&self) -> i32 {
        macro_rules! me {
            () => {
                self.a
            };
        }
        me!()
    }
}
fn x() -> i32 {
    42
}
macro_rules! callx {
    () => {
        x()
    };
}
fn main() {
    let (mut t, mut u) = (1, 2);
    swap!(t, u);
    println!("{t} {u}");
    'l: for i in 0..3 {
        once!({
            if i == 1 {
                continue 'l;
            }
        });
        println!("{i}");
    }
    declare!(x);
    print_with!("{x}");
    named!(x);
    let a = 3;
    println!("{} {} {} {}", shorthand!(a), accumulate!([] 1, 20, 300), pp(1, 2), callx!());
    let s = S { a: 1, b: 2 };
    println!("{} {} {}", s.get(), s.own(), s.z());
    let y = 1;
    macro_rules! get_y {
        () => {
            y
        };
    }
    let y = 2;
    println!("{} {}", get_y!(), y);
    let pat!(x) = (5, 6);
    println!("{x}");
    'o: loop {
        macro_rules! out {
            () => {
                break 'o
            };
        }
        'o: loop {
            out!();
        }
        println!("no");
        break;
    }
    macro_rules! def {
        ($n:ident, $v:ident) => {
            let z = 10;
            macro_rules! $n {
                () => {
                    z + $v + y
                };
            }
        };
    }
    let z = 1000;
    def!(use_z, z);
    let z = 5;
    let y = 9;
    println!("{}", use_z!());
    let w = 4;
    macro_rules! wide {
        () => {
            println!("{:w$}|{y}", 1)
        };
    }
    let w = 9;
    wide!();
}
// out: 2 1
// out: 0
// out: 2
// out: 2 1 2
// out: 1
// out: 8
// out: 8 321 12 42
// out: 2 1 1
// out: 1 2
// out: 6
// out: 1012
// out:    1|9
