use typed_struct::prelude::*;

#[derive(TypedStruct)]
#[typed(at_most_one(card, card))]
struct User {
    card: Option<String>,
}

fn main() {}
