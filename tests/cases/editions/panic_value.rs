// Before 2021 the message may be any `&str`.
// flags: --edition=2015
// exit: 101
// err: out of {range}
const MESSAGE: &str = "out of {range}";

fn check(level: u8) {
    match level {
        0 => unreachable!(level),
        1 => unreachable!("{}"),
        2 => panic!("level {}", level),
        _ => panic!(MESSAGE),
    }
}

fn main() { check(3) }
