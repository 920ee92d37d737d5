use typed_struct::prelude::*;

#[derive(Default, TypedStruct)]
struct Place {
    zip: u8,
}

#[derive(TypedStruct)]
struct User {
    #[typed(push = part)]
    home: Option<Place>,
}

fn main() {}
