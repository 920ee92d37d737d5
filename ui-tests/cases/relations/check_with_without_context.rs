use typed_struct::prelude::*;

fn is_free(name: &str) -> bool {
    name != "root"
}

#[derive(TypedStruct)]
struct User {
    #[typed(check_with = is_free)]
    name: String,
}

fn main() {}
