use typed_struct::prelude::*;

#[derive(TypedStruct)]
#[typed(builder = false)]
struct User {
    #[typed(default, push = tag)]
    tags: Vec<String>,
}

fn main() {}
