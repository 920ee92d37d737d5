use typed_struct::prelude::*;

#[derive(TypedStruct)]
#[serde(variant_identifier)]
enum User {
    Name,
    Age(u8),
}

fn main() {
    let _ = User::from_json("{}");
}
