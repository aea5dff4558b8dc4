// What a built-in macro refuses.
fn main() {
    let name = 1;
    compile_error!(concat!("stop ", 1)); //~ E0019
    let _ = env!("WYE_SURELY_UNSET"); //~ E0019
    let _ = concat!(name); //~ E0019
    let _ = line!(1); //~ E0019
    let _ = cfg_select! { any() => 1 }; //~ E0019
}
