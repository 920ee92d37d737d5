use typed_struct::prelude::*;

struct Place {
    zip: u8,
}

#[derive(TypedStruct)]
struct User {
    home: Place,
}

fn main() {}
