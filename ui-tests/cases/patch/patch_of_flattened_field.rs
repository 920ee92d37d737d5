use typed_struct::prelude::*;

#[derive(Clone, TypedStruct)]
#[typed(includable)]
struct User {
    #[typed(flatten)]
    extra: std::collections::BTreeMap<String, u8>,
}

#[typed_struct(patch(User))]
struct UserPatch {}

fn main() {}
