// A call that came as a fragment is a statement where it stands as one.
// flags: --edition=2021
macro_rules! two_statements {
    () => {
        let a = 1;
        print!("{}", a);
    };
}
macro_rules! as_expression {
    ($e:expr) => {
        $e;
    };
}
macro_rules! as_statement {
    ($e:stmt) => {
        $e;
        $e
    };
}
fn main() {
    as_statement!(two_statements!());
    as_expression!(two_statements!());
    println!();
}
// out: 111
