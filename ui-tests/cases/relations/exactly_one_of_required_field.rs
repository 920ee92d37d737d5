use typed_struct::prelude::*;

#[derive(TypedStruct)]
#[typed(exactly_one(card, iban))]
struct User {
    card: String,
    iban: Option<String>,
}

fn main() {}
