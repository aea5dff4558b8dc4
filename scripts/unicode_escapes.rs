//! Prints runtime-c/unicode.h: the characters that Rust's `{:?}` writes as `\u{…}`.
//!
//!     rustc -o /tmp/escapes scripts/unicode_escapes.rs && /tmp/escapes > runtime-c/unicode.h

fn is_escaped(code: u32) -> bool {
    char::from_u32(code).is_none_or(|c| c.is_control() || format!("{c:?}").contains("\\u{"))
}

fn main() {
    let mut bytes = Vec::new();
    let mut run_start = 0;
    for code in 1..=0x110000 {
        if code == 0x110000 || is_escaped(code) != is_escaped(code - 1) {
            let mut length = code - run_start;
            while length >= 0x80 {
                bytes.push(length & 0x7f | 0x80);
                length >>= 7;
            }
            bytes.push(length);
            run_start = code;
        }
    }
    let (major, minor, _) = char::UNICODE_VERSION;
    println!("/* Written by scripts/unicode_escapes.rs. */\n\n/*@ wye_escape_runs */");
    println!("/* Unicode {major}.{minor} from U+0000 up, as runs that `{{:?}}` in turn escapes and prints. Each length is in LEB128. */");
    println!("static const uint8_t wye_escape_runs[] WYE_TABLE = {{");
    let mut line = String::new();
    for byte in bytes {
        line += &format!("{byte},");
        if line.len() > 112 {
            println!("    {line}");
            line.clear();
        }
    }
    println!("    {line}\n}};");
}
