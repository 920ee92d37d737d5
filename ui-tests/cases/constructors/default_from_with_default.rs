use typed_struct::prelude::*;

#[derive(TypedStruct)]
struct Size {
    width: u8,
    #[typed(default, default_from = u8::clone(width))]
    height: u8,
}

fn main() {}
