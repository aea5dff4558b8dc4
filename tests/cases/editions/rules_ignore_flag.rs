// A closing `?` propagates in a `.rs` file, whatever the flag says.
// flags: --rules=minoa
// out: Some(2) None
fn pick(flag: Option<bool>) -> Option<u8> {
    if let Some(_) = flag && flag? { Some(1) } else if flag? { Some(0) } else { Some(2) }
}

fn main() { println!("{:?} {:?}", pick(Some(false)), pick(None)); }
