use typed_struct::prelude::*;

#[derive(TypedStruct)]
struct User {
    #[typed(debug)]
    age: u8,
}

fn main() {}
