// A macro's body and its caller do not share variables, `self` or labels.
// not-rust: rustc reports these in the definitions
// note: do not see each other's variables
macro_rules! read_x { () => { x }; }
macro_rules! declare_y { () => { let y = 1; }; }
macro_rules! field { () => { self.0 }; }
macro_rules! leave { () => { break 'outer }; }
struct Cell(i32);
impl Cell {
    fn get(&self) -> i32 {
        field!() //~ E0100
    }
}
fn main() {
    let x = 1;
    let _ = read_x!(); //~ E0100
    declare_y!();
    let _ = y; //~ E0100
    'outer: loop {
        leave!() //~ E0106
    }
}
