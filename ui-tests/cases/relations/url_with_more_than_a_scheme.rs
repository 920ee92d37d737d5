use typed_struct::prelude::*;

#[derive(TypedStruct)]
struct User {
    #[typed(url("https://"))]
    home: String,
}

fn main() {}
