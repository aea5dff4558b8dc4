// flags: --edition=2021
const MESSAGE: &str = "out of range";

fn main() {
    assert!(true, "{}"); //~ E0015
    panic!(MESSAGE); //~ E0015
}
