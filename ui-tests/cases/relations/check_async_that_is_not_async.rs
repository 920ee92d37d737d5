use typed_struct::prelude::*;

fn is_free(name: &str, taken: &String) -> bool {
    name != taken
}

#[derive(TypedStruct)]
struct User {
    #[typed(check_async = is_free)]
    name: String,
}

fn main() {}
