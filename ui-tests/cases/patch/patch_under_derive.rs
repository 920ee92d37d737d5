use typed_struct::prelude::*;

#[derive(Clone, TypedStruct)]
#[typed(includable)]
struct User {
    #[typed(readonly)]
    id: u32,
    name: String,
}

#[derive(TypedStruct)]
#[typed(patch(User))]
struct UserPatch {}

fn main() {}
