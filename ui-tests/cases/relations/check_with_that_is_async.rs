use typed_struct::prelude::*;

async fn is_free(name: &str, taken: &String) -> bool {
    name != taken
}

#[derive(TypedStruct)]
struct User {
    #[typed(check_with = is_free)]
    name: String,
}

fn main() {}
