use typed_struct::prelude::*;

#[derive(TypedStruct)]
struct User {
    #[typed(required)]
    age: Option<u8>,
}

fn main() {}
