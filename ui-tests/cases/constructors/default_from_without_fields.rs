use typed_struct::prelude::*;

#[derive(TypedStruct)]
struct Size {
    width: u8,
    #[typed(default_from = width)]
    height: u8,
}

fn main() {}
