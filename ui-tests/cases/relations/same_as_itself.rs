use typed_struct::prelude::*;

#[derive(TypedStruct)]
struct User {
    #[typed(same_as = confirm)]
    confirm: String,
}

fn main() {}
