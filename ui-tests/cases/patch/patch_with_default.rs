use typed_struct::prelude::*;

#[derive(Clone, TypedStruct)]
#[typed(includable)]
struct User {
    #[typed(readonly)]
    id: u32,
    name: String,
}

#[typed_struct(patch(User))]
struct UserPatch {
    #[typed(default)]
    name: String,
}

fn main() {}
