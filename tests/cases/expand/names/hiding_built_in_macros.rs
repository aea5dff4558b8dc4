// A user's macro may take the name of a built-in one, and any arguments.
// flags: --edition=2021
macro_rules! println { ($($t:tt)*) => { std::println!("[{}]", stringify!($($t)*)) }; }
mod m {
    macro_rules! my {
        ($a:tt + +) => {
            print!("my ")
        };
    }
    pub(crate) use my as assert;
}
mod k {
    use crate::m::assert;
    pub fn f() {
        assert!(a + +);
    }
}
macro_rules! panic {
    ($e:expr) => {
        print!("p{} ", $e)
    };
}
macro_rules! one {
    () => {
        1
    };
}
macro_rules! matches {
    ($a:expr) => {
        $a
    };
}
fn main() {
    println!(a b c);
    k::f();
    panic!(one!());
    assert!(true);
    print!("{}", matches!(3));
    {
        macro_rules! print {
            (x) => {
                std::print!("X")
            };
        }
        print!(x);
    }
    print!("\n");
}
// out: [a b c]
// out: my p1 3X
