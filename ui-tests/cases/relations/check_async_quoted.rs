use typed_struct::prelude::*;

#[derive(TypedStruct)]
struct User {
    #[typed(check_async = "is_free")]
    name: String,
}

fn main() {}
