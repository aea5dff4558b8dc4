// flags: --edition=2015
fn dyn(async: u8, await: u8) -> u8 { async * await }

fn main() {
    let (try, gen, then, elseif, union) = (2, 3, 4, 5, 6);
    let size = match dyn(try, gen) { 0...5 => "small", 6...9 => "large", _ => "huge" };
    println!("{} {}", size, then + elseif + union);
}
// out: large 15
