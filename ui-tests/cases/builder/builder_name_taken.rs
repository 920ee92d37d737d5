use typed_struct::prelude::*;

pub struct UserBuilder {}

#[derive(TypedStruct)]
struct User {
    age: Option<u8>,
}

fn main() {}
