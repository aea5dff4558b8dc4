// What published crates write, some of it where rustc only warns.
// flags: --edition=2018
// exit: 3
#![crate_name = "attributes"]
#![crate_type = "bin"]
#![doc(html_root_url = "https://example.org", test(attr(deny(warnings))))]
#![recursion_limit = "256"]
#![type_length_limit = "2000000"]
#![no_builtins]

#[macro_use]
extern crate core;

#[macro_use]
use std::process::exit;

#[cold]
#[doc(hidden)]
const THREE: i32 = 3;

#[rustfmt::skip]
#[derive(Clone, Copy)]
struct Code {
    #[deprecated(since = "1.0.0", note = "read `THREE`")]
    #[doc(alias = "status")]
    value: i32,
}

#[automatically_derived]
impl Code {
    #[must_use = "it has no effect"]
    #[clippy::msrv = "1.31"]
    fn get(self) -> i32 { self.value }
}

#[no_implicit_prelude]
mod bare {
    // With no prelude, this name is a variable.
    pub fn same(None: i32) -> i32 { ::core::cmp::max(None, 0) }
}

fn main() { exit(bare::same(Code { value: THREE }.get())) }
