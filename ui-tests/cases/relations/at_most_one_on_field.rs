use typed_struct::prelude::*;

#[derive(TypedStruct)]
struct User {
    #[typed(at_most_one(a, b))]
    a: Option<u8>,
}

fn main() {}
