// not-rust: a nightly rustc takes it
// help: only stable Rust
#![feature(never_type)] //~ E0900

extern crate proc_macro; //~ E0900

#[proc_macro] //~ E0900
pub fn expand() {}
