// `into_iter` on an array itself gives its values only from edition 2021.
// flags: --edition=2021
// out: 1 2 2 2
fn main() {
    let mut bytes = [1u8, 2];
    let first: u8 = bytes.into_iter().next().unwrap();
    print!("{} ", first);
    for byte in (&mut bytes).into_iter() {
        *byte = 2;
    }
    let borrowed: &u8 = (&&bytes).into_iter().next().unwrap();
    print!("{}", borrowed);
    for byte in bytes {
        let value: u8 = byte;
        print!(" {}", value);
    }
    println!();
}
