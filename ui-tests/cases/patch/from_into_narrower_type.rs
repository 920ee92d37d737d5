use typed_struct::prelude::*;

#[derive(Clone, TypedStruct)]
#[typed(includable)]
struct User {
    #[typed(readonly)]
    id: u32,
    name: String,
}

#[typed_struct(include(User, from))]
struct UserView {
    id: u8,
}

fn main() {}
