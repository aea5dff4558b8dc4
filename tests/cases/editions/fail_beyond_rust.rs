#![rules(wye)] //~ E0016

#[bind_shorthand(Reading::Good(v))] //~ E0016
enum Reading { Good(u8), Bad }

#[tokio::main] //~ E0900
fn start() {}

fn main() {
    loop {
        'block: { break; } //~ E0105
    }
    exit(1); //~ E0100
}
