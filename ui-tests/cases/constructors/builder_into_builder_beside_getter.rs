use typed_struct::prelude::*;

#[derive(TypedStruct)]
#[typed(opaque, builder(into_builder))]
struct User {
    into_builder: u8,
}

fn main() {}
