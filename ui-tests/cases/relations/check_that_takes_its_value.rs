use typed_struct::prelude::*;

fn is_free(name: String) -> bool {
    name != "root"
}

#[derive(TypedStruct)]
struct User {
    #[typed(check = is_free)]
    name: String,
}

fn main() {}
