// Writes the prelude's character tables from those of the rustc that builds this file:
//   rustc -O -o build/unicode-tables scripts/unicode-tables.rs && build/unicode-tables > library/unicode.wye

const LINE_LENGTH: usize = 110;

fn run_lengths(has_property: fn(char) -> bool) -> Vec<u32> {
    let mut runs = Vec::new();
    let mut start = 0x80;
    for code in 0x80..=0x110000 {
        let is_inside = char::from_u32(code).is_some_and(has_property);
        if is_inside != (runs.len() % 2 == 1) {
            runs.push(code - start);
            start = code;
        }
    }
    runs
}

fn encode(run: u32) -> impl Iterator<Item = u8> {
    let leading = [14, 7].into_iter().filter(move |shift| run >> shift != 0);
    leading.map(move |shift| (run >> shift) as u8 | 0x80).chain([run as u8 & 0x7F])
}

fn print_table(name: &str, has_property: fn(char) -> bool) {
    println!("\nconst {name}: &[u8] = b\"\\");
    let mut line = String::new();
    for byte in run_lengths(has_property).into_iter().flat_map(encode) {
        if line.len() >= LINE_LENGTH {
            println!("    {}\\", std::mem::take(&mut line));
        }
        line += &if byte.is_ascii_alphanumeric() { char::from(byte).to_string() } else { format!("\\x{byte:02X}") };
    }
    println!("    {line}\";");
}

fn main() {
    let (major, minor, _) = char::UNICODE_VERSION;
    println!("// Written by scripts/unicode-tables.rs, for Unicode {major}.{minor}.");
    println!("// From U+0080 on: the lengths of the runs without and with a property, by turns, in groups of 7 bits.");
    print_table("ALPHABETIC", char::is_alphabetic);
    print_table("NUMERIC", char::is_numeric);
    print_table("LOWERCASE", char::is_lowercase);
    print_table("UPPERCASE", char::is_uppercase);
}
