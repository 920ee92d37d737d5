use typed_struct::prelude::*;

#[derive(TypedStruct)]
#[typed(at_least_one(card))]
struct User {
    card: Option<String>,
}

fn main() {}
