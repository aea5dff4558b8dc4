// flags: --edition=2021 --rules=wye
fn main() {
    if let Some(a) = Some(1) && a > 0 {} //~ E0020
}
