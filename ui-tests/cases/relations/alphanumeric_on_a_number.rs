use typed_struct::prelude::*;

#[derive(TypedStruct)]
struct User {
    #[typed(alphanumeric)]
    age: u8,
}

fn main() {}
