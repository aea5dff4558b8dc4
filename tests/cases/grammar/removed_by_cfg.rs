// flags: --edition=2021
// What the checker cannot do still parses, and `cfg` works in every list.
macro_rules! with_fragments {
    ($bound:path, $subject:ty, $home:path, $name:ident) => {
        #[cfg(any())]
        mod removed {
            pub(in $home) trait Marker: $bound + Send {
                fn take<T: $bound>(a: &dyn $bound, b: impl $bound + 'static) where $subject: $bound;
            }
            impl $bound for $subject {}
            union $name { a: $subject }
            type Projected = <$subject as $bound>::Output;
        }
    };
}
with_fragments!(Into<u8>, Vec<u8>, crate, Overlay);

#[cfg(any())]
impl !Send for Pair<u8> {}
#[cfg(any())]
default fn special() { let box value = try { 1u128 }; }
#[cfg(any())]
macro modern() {}

struct Pair<#[cfg(any())] T, #[cfg(all())] U> { #[cfg(any())] first: T, second: U }

fn last(#[cfg(any())] a: impl Copy, b: u8) -> u8 { b }

fn main() {
    let Pair { #[cfg(any())] first, second } = Pair { #[cfg(any())] first: || 1, second: 3 };
    let pointer: fn(#[cfg(any())] u8, u8) -> u8 = last;
    let list = [#[allow(unused)] #[cfg(any())] async { 1 }, 2, #[cfg(any())] 3];
    let chosen = match second { #[cfg(any())] 3 => 0, _ => pointer(#[cfg(any())] |x| x, 4) };
    println!("{second} {list:?} {chosen} {}", concat!(0x1_0000_0000_0000_0000));
}
// out: 3 [2] 4 18446744073709551616
