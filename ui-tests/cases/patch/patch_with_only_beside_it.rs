use typed_struct::prelude::*;

#[derive(Clone, TypedStruct)]
#[typed(includable)]
struct User {
    name: String,
    age: u8,
}

#[typed_struct(patch(User), only(name))]
struct UserPatch {}

fn main() {}
