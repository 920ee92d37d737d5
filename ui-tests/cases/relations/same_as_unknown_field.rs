use typed_struct::prelude::*;

#[derive(TypedStruct)]
struct User {
    password: String,
    #[typed(same_as = pasword)]
    confirm: String,
}

fn main() {}
