use typed_struct::prelude::*;

#[derive(TypedStruct)]
#[typed(builder(derive(PartialEq)))]
struct User {
    age: u8,
}

fn main() {}
