macro_rules! plus_then { ($value:expr) => {{ let then = 100; then + $value }}; }
macro_rules! propagating { ($flag:expr) => { if $flag? { 1 } else { 0 } }; }

pub fn smaller(then: i32, elseif: i32) -> i32 {
    pick!(then < elseif, then, elseif)
}

pub fn tested(flag: Option<bool>) -> Option<i32> {
    Some(when!(flag?))
}
