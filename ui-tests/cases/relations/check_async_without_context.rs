use typed_struct::prelude::*;

async fn is_free(name: &str) -> bool {
    name != "root"
}

#[derive(TypedStruct)]
struct User {
    #[typed(check_async = is_free)]
    name: String,
}

fn main() {}
