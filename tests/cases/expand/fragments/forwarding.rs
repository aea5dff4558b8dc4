// What one macro has matched, another may take as the same kind or as a wider one.
// flags: --edition=2021
macro_rules! v { ($v:vis $n:ident) => { w!($v struct $n;); w2!($v); }; }
macro_rules! w {
    ($i:item) => {
        $i
    };
}
macro_rules! w2 {
    ($v:vis) => {};
}
macro_rules! v2 { ($v:vis $n:ident) => { w3!($v $n); }; }
macro_rules! w3 { ($v:vis $n:ident) => { $v const $n: u8 = 1; }; }
macro_rules! v3 { ($v:vis $n:ident) => { w4!($v $n) }; }
macro_rules! w4 {
    ($n:ident) => {
        1
    };
    ($a:tt $n:ident) => {
        2
    };
}
macro_rules! m1 { ($m:meta) => { m2!(#[$m]); m3!($m); }; }
macro_rules! m2 {
    (#[doc = $d:literal]) => {
        const A: u8 = 1;
    };
    (#[$m:meta]) => {
        const A: u8 = 2;
    };
}
macro_rules! m3 {
    ($m:meta) => {
        #[$m]
        struct Z;
    };
}
macro_rules! i1 {
    ($i:item) => {
        i2!($i);
    };
}
macro_rules! i2 {
    ($s:stmt) => {
        fn inner() -> u8 {
            $s;
            q()
        }
    };
}
macro_rules! b1 {
    ($b:block) => {
        b2!($b + 1)
    };
}
macro_rules! b2 {
    ($e:expr) => {
        $e
    };
}
macro_rules! p1 {
    ($p:path) => {
        (p2!($p), b2!($p(1)), p3!($p(_)))
    };
}
macro_rules! p2 {
    ($e:expr) => {
        $e(2)
    };
}
macro_rules! p3 {
    ($p:pat) => {
        matches!(Some(1), $p)
    };
}
macro_rules! t1 {
    ($t:ty) => {
        (t2!($t), t3!(Option<$t>), t4!($t))
    };
}
macro_rules! t2 {
    ($p:path) => {
        <$p>::MAX
    };
}
macro_rules! t3 {
    ($t:ty) => {
        core::mem::size_of::<$t>()
    };
}
macro_rules! t4 {
    ($e:expr) => {
        0
    };
    ($t:ty) => {
        1
    };
}
macro_rules! pa1 {
    ($p:pat) => {
        p3!(Some($p)) as u8 + pa2!($p | 7)
    };
}
macro_rules! pa2 {
    ($p:pat) => {
        matches!(7, $p) as u8
    };
}
macro_rules! lt1 {
    ($l:lifetime) => {
        lt2!($l)
    };
}
macro_rules! lt2 {
    ('a) => {
        1
    };
    ($l:lifetime) => {
        2
    };
}
macro_rules! pt {
    ($p:path) => {
        t3!($p) + t3!(&$p)
    };
}
macro_rules! s1 { ($s:stmt) => { s2!($s; $s) }; }
macro_rules! s2 {
    ($a:stmt; $b:stmt) => {{
        $a;
        $b;
    }};
}
macro_rules! s4 { ($e:block) => { s2!($e; let _a = $e) }; }
v!(A1);
v!(pub A2);
v2!(B1);
v2!(pub(crate) B2);
m1!(doc = "a");
i1!(
    fn q() -> u8 {
        4
    }
);
fn main() {
    s1!(print!("s"));
    s4!({ print!("b") });
    println!(
        "{} {} {} {} {} {:?} {:?} {} {} {}",
        B1 + B2,
        v3!(x),
        A,
        inner(),
        b1!({ 1 }),
        p1!(Some),
        t1!(u8),
        pa1!(1 | 2),
        lt1!('a),
        pt!(u16)
    );
}
// out: ssbb2 2 2 4 2 (Some(2), Some(1), true) (255, 2, 1) 2 1 10
