use typed_struct::prelude::*;

#[derive(TypedStruct)]
struct User {
    #[typed(no_control, default = "a\n")]
    name: String,
}

fn main() {}
