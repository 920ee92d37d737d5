use typed_struct::prelude::*;

#[derive(TypedStruct)]
struct User {
    pin: u16,
    #[typed(same_as = pin)]
    confirm: String,
}

fn main() {}
