use typed_struct::prelude::*;

#[derive(TypedStruct)]
struct User {
    #[typed(not_contains = 1)]
    name: String,
}

fn main() {}
