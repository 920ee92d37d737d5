use typed_struct::prelude::*;

#[derive(TypedStruct)]
struct User {
    #[typed(min = 18, code = "")]
    age: u8,
}

fn main() {}
