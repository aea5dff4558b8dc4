mod outer {
    pub mod middle {
        pub mod inner {
            pub(in crate::outer) fn wide() {}
            pub(in super::super::middle) fn narrow() {}
            pub struct Pair(pub(in crate::outer) u8, pub u8);
            pub fn pair() -> Pair { Pair(1, 2) }
        }
        pub fn call() { inner::narrow() }
    }

    pub fn call() -> u8 {
        middle::inner::wide();
        middle::inner::narrow(); //~ E0102
        middle::inner::pair().0
    }
}

mod other {
    pub(in crate::outer) fn misplaced() {} //~ E0103
}

fn main() {
    outer::middle::inner::wide(); //~ E0102
    let _ = outer::middle::inner::pair().0; //~ E0102
}
