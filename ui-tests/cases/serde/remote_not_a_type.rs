use typed_struct::prelude::*;

#[derive(TypedStruct)]
#[serde(remote = "1 + 1")]
struct User {
    age: u8,
}

fn main() {}
