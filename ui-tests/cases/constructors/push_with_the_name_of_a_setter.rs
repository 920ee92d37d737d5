use typed_struct::prelude::*;

#[derive(TypedStruct)]
struct User {
    #[typed(default, push = tags)]
    tags: Vec<String>,
}

fn main() {}
