// `cfg` and `cfg_attr` on items, fields, parameters, statements, arms and elements.
// flags: --edition=2021
#![cfg_attr(all(), allow(dead_code), allow(unused))]
#[cfg_attr(all(), derive(Debug), cfg_attr(not(any()), derive(Clone)))]
#[cfg_attr(any(), nonsense)]
#[cfg_attr(all(),)]
struct S {
    #[cfg(any())]
    a: Nope,
    #[cfg(all())]
    b: i32,
    #[cfg(false)]
    c: u8,
}
#[derive(Debug)]
struct T(#[cfg(any())] Nope, u8, #[cfg(any())] Nope);
#[derive(Debug)]
enum E {
    #[cfg(any())]
    A,
    B {
        #[cfg(any())]
        x: u8,
    },
    #[cfg(true)]
    C,
}
fn f<#[cfg(any())] T, #[cfg(all())] U>(#[cfg(any())] a: T, b: U, #[cfg(any())] c: Option<(T, T)>) -> U {
    b
}
impl S {
    #[cfg(any())]
    fn m() {}
    #[cfg(all())]
    fn m() {}
    #[cfg(any())]
    nope!();
}
mod gone {
    #![cfg(any())]
    nope!();
}
mod gone {
    pub fn x() {}
}
fn twice() {
    #![cfg(any())]
}
fn twice() {}
#[cfg(any())]
nope! {}
#[cfg(any())]
macro_rules! m {
    () => {
        1
    };
}
#[cfg(all())]
macro_rules! m {
    () => {
        2
    };
}
#[cfg(any())]
macro_rules! m {
    () => {
        3
    };
}
fn tail() -> i32 {
    #[cfg(all())]
    {
        1
    }
    #[cfg(any())]
    {
        2
    }
}
fn tail2() -> i32 {
    #[cfg(any())]
    return 5;
    #[cfg(any())]
    {
        2
    }
    #[cfg(all())]
    m! {}
}
fn tail3() -> i32 {
    #[cfg(all())]
    m! {}
    #[cfg(any())]
    m! {}
}
fn tail4() {
    #[cfg(any())]
    nope!()
}
macro_rules! off {
    ($i:item) => {
        #[cfg(any())]
        $i
    };
}
macro_rules! offb {
    ($e:block) => {
        #[cfg(any())]
        $e
    };
}
macro_rules! on {
    ($m:meta, $i:item) => {
        #[cfg($m)]
        $i
    };
}
off!(
    #[derive(Debug)]
    struct S;
);
off!(nope!(););
on!(any(a, b = "c"), struct S;);
on!(
    not(a),
    #[cfg(any())]
    struct S;
);
fn main() {
    let s = S {
        #[cfg(any())]
        a: 1,
        b: 2,
    };
    let S {
        #[cfg(any())]
        a,
        b,
    } = s.clone();
    #[cfg(any())]
    let b = nope;
    #[cfg(any())]
    nope!();
    #[cfg(any())]
    nope();
    offb!({ nope });
    println!(
        "{:?} {:?} {:?} {:?} {}",
        s,
        T(
            #[cfg(any())]
            1,
            2
        ),
        [
            #[cfg(any())]
            1,
            2,
            #[cfg(any())]
            3
        ],
        (
            1,
            #[cfg(any())]
            2
        ),
        f::<i32>(b)
    );
    println!(
        "{:?} {:?} {:?}",
        (
            #[cfg(any())]
            1,
            2
        ),
        (
            #[cfg(any())]
            1,
        ),
        3
    );
    match b {
        #[cfg(any())]
        2 => nope,
        #[cfg(any())]
        2 => nope,
        #[cfg(all())]
        2 => println!("two"),
        _ => {}
        #[cfg(any())]
        _ => nope,
    }
    println!(
        "{} {} {} {} {:?} {} {}",
        m!(),
        tail(),
        tail2(),
        tail3(),
        E::B {},
        cfg!(all(true, not(x)),),
        cfg!(debug_assertions)
    );
}
// out: S { b: 2 } T(2) [2] (1,) 2
// out: (2,) () 3
// out: two
// out: 2 1 2 2 B true true
