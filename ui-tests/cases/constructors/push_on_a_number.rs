use typed_struct::prelude::*;

#[derive(TypedStruct)]
struct User {
    #[typed(default, push = year)]
    age: u8,
}

fn main() {}
