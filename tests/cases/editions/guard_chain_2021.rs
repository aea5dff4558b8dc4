// flags: --edition=2021
fn sign(slot: Option<i8>) -> i8 {
    match slot {
        _ if let Some(n) = slot && n < 0 => -1,
        _ => 1,
    }
}

fn main() {
    println!("{} {}", sign(Some(-4)), sign(None));
}
// out: -1 1
