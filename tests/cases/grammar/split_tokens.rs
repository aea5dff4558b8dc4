struct Word<T>(T);

impl Word<u8> {
    const SHIFT: u32 = 3;
}

extern "Rust" fn twice(&&n: &&u8) -> u8 { n * 2 }

fn main() {
    let plain: fn(&&u8) -> u8 = twice;
    let word: Word<Word<u8>>= Word(Word(plain(&&4)));
    println!("{} {}", word.0.0 << <Word<u8>>::SHIFT, 1 < -1);
}
// out: 64 false
