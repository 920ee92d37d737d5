use typed_struct::prelude::*;

#[derive(TypedStruct)]
struct Place {
    zip: u8,
}

#[derive(TypedStruct)]
#[typed(debug)]
struct User {
    home: Place,
}

fn main() {}
