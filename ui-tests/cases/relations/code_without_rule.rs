use typed_struct::prelude::*;

#[derive(TypedStruct)]
struct User {
    #[typed(code = "young")]
    age: u8,
}

fn main() {}
