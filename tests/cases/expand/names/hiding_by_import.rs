// Nothing is expanded in the arguments of an import that hides a built-in macro.
// flags: --edition=2021
mod m {
    macro_rules! my {
        ($($a:tt)*) => {
            println!("mine")
        };
    }
    pub(crate) use my as todo;
}
use m::todo;
fn main() {
    todo!(unknown!());
    todo!(compile_error!("x"));
    todo!({
        mod nofile;
        #[cfg(bad bad)]
        1
    });
}
// out: mine
// out: mine
// out: mine
