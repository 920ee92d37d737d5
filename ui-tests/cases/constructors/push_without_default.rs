use typed_struct::prelude::*;

#[derive(TypedStruct)]
struct User {
    #[typed(push = tag)]
    tags: Vec<String>,
}

fn main() {}
