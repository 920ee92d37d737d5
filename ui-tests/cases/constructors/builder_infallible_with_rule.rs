use typed_struct::prelude::*;

#[derive(TypedStruct)]
#[typed(builder(infallible))]
struct User {
    #[typed(min = 1)]
    age: u8,
}

fn main() {}
