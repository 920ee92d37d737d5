use typed_struct::prelude::*;

#[derive(Clone, Copy, TypedStruct)]
#[typed(includable)]
#[repr(C, packed)]
struct User {
    id: u32,
}

#[typed_struct(patch(User))]
struct UserPatch {}

fn main() {}
