use typed_struct::prelude::*;

#[derive(Clone, TypedStruct)]
#[typed(includable)]
struct User {
    #[typed(readonly)]
    id: u32,
    name: String,
}

#[typed_struct(include(User, from), check = |view: &UserView| view.id > 0)]
struct UserView {}

fn main() {}
