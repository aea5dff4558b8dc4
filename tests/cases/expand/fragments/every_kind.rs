// Each kind of fragment is matched and put back.
// flags: --edition=2021
macro_rules! item {
    ($i:item) => {
        $i
    };
}
macro_rules! bodies {
    ($b:block) => {
        fn fb() -> i32 $b  fn fc() -> i32 { if true $b else $b }
            fn fd() -> i32 { let x = unsafe { $b }; loop { break $b + x } }
    };
}
macro_rules! separated { ($($s:stmt);*) => { $($s;)* }; }
macro_rules! unseparated { ($($s:stmt)*) => { $($s)* }; }
macro_rules! path_as_type {
    ($p:path) => {{
        let v: Option<$p> = None;
        v.is_none()
    }};
}
macro_rules! of_type {
    ($t:ty) => {
        (<$t>::MAX, 1 as $t, core::mem::size_of::<$t>())
    };
}
macro_rules! lifetime { ($l:lifetime) => { fn id<$l>(x: &$l i32) -> &$l i32 { $l: loop { break $l; } x } }; }
macro_rules! literals { ($($l:literal),*) => { $(println!("{:?}", $l);)* }; }
macro_rules! wrapper { ($v:vis struct $n:ident($w:vis $t:ty);) => { $v struct $n($w $t); }; }
macro_rules! marked { ($(#[$m:meta])* $n:ident) => { $(#[$m])* struct $n; }; }
item!(
    struct S {
        a: i32,
    }
);
item! { pub fn z() {} }
item![
    const C: i32 = 1;
];
bodies!({ 3 });
lifetime!('a);
wrapper!(
    pub(crate) struct V(pub u8);
);
wrapper!(
    struct V2((u8, u8));
);
wrapper!(
    struct V3(pub (u8, u8));
);
marked!(
    #[derive(Debug)]
    /** doc */
    #[allow(dead_code)]
    #[cfg(all())]
    M
);
struct G<T> {
    a: T,
}
fn main() {
    separated!(let a = 1; let b = a + 1; println!("{}", b));
    unseparated!(let c = 5; let d = c; struct Q; if d > 1 { println!("large") } println!("{}", d););
    println!("{} {} {} {} {} {:?} {}", a + c, fb(), fc(), fd(), path_as_type!(S), of_type!(u8), path_as_type!(G<i32>));
    literals!(1, -2, "s", 'c', 1.5, true, b'a', -1.0);
    println!("{:?} {}", M, id(&3));
}
// out: 2
// out: large
// out: 5
// out: 6 3 3 6 true (255, 1, 1) true
// out: 1
// out: -2
// out: "s"
// out: 'c'
// out: 1.5
// out: true
// out: 97
// out: -1.0
// out: M 3
