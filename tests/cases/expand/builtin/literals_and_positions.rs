// `concat!` takes every literal, and positions are those of the outermost call.
mod outer {
    pub fn path() -> &'static str {
        module_path!()
    }
}
macro_rules! here { () => { (line!(), column!()) }; }
macro_rules! same { ($value:expr) => { $value }; }
macro_rules! joined { ($($value:expr),*) => { concat!($($value, "|"),*) }; }
macro_rules! two_holes { () => { "{}-{}" }; }
fn main() {
    println!("{:?} {:?}", here!(), same!((line!(), column!())));
    println!("{}", concat!(1, -2, 0x10, 1_000u32, 1.50, 1e3, 2f64, 'c', true, "\u{41}", r"\n", concat!()));
    println!("{}", concat!(0xffff_ffff_ffff_ffff_ffu128));
    println!("{}", joined!(-1, concat!("a", "b"), same!(2), cfg!(any())));
    println!(two_holes!(), 1, 2);
    println!("{:?} {}", option_env!(concat!("WYE_SURELY", "_UNSET")), outer::path().len() - module_path!().len());
    println!("{}", matches!("a", stringify!(a) | concat!("b")));
}
// out: (12, 27) (12, 52)
// out: 1-21610001.501e32ctrueA\n
// out: 4722366482869645213695
// out: -1|ab|2|false|
// out: 1-2
// out: None 7
// out: true
