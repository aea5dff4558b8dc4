// flags: --edition=2015
// help: write `self::near`
mod outer {
    mod near { pub fn f() {} }
    use near::f; //~ E0100
}

fn main() {}
