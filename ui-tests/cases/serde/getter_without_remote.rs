use typed_struct::prelude::*;

#[derive(TypedStruct)]
struct User {
    #[serde(getter = "User::age")]
    age: u8,
}

fn main() {
    let _ = User::from_json("{}");
}
