use typed_struct::prelude::*;

#[derive(TypedStruct)]
struct Size {
    #[typed(default_from = u8::clone(height))]
    width: u8,
    #[typed(default_from = u8::clone(width))]
    height: u8,
}

fn main() {}
