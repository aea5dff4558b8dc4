// `dbg!` gives its arguments back.
fn main() {
    let doubled = dbg!(1 + 2) * 2;
    dbg!();
    let (number, text) = dbg!(doubled, "text",);
    println!("{number} {text}");
}
// out: 6 text
