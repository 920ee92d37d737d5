use typed_struct::prelude::*;

#[derive(TypedStruct)]
#[serde(field_identifier)]
enum User {
    Name(String),
    Age,
}

fn main() {
    let _ = User::from_json("{}");
}
