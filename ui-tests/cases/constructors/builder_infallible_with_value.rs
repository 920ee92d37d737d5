use typed_struct::prelude::*;

#[derive(TypedStruct)]
#[typed(builder(infallible = 1))]
struct User {
    age: u8,
}

fn main() {}
