enum Level { Low, High }

fn then_form(a: bool) -> u8 { if a then 1 else 2 } //~ E0020
fn short_body() -> u8 = 1; //~ E0020
fn optional(_: ?u8) {} //~ E0020
fn variant() -> Level { .High } //~ E0020
fn shorthand(slot: Option<u8>) { if value = slot? { let _ = value; } } //~ E0020

// Here the `?` propagates.
fn bare_shorthand(slot: Option<u8>) { if slot? {} } //~ E0311 E0201
// help: the shorthand needs a .wye file

fn main() {}
