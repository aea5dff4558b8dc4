// Each wrong definition draws one error, and its calls draw none.
macro_rules! unknown_kind { ($a:exp) => {}; } //~ E0017
macro_rules! no_kind { ($a) => {}; } //~ E0017
macro_rules! bad_follower { ($a:expr $b:expr) => {}; } //~ E0017
macro_rules! bound_twice { ($a:expr, $a:expr) => {}; } //~ E0017
macro_rules! no_semicolon { () => {} () => {} } //~ E0017
macro_rules! no_operator { ($($a:tt)) => {}; } //~ E0017
macro_rules! separated_option { ($($a:tt),?) => {}; } //~ E0017
macro_rules! endless { ($($($a:tt)*)*) => {}; } //~ E0017
macro_rules! no_rules {} //~ E0017
fn main() {
    unknown_kind!(1);
    bad_follower!(1);
}
