use typed_struct::prelude::*;

#[derive(TypedStruct)]
struct Size {
    width: u8,
    #[typed(default_from = u8::clone(widht))]
    height: u8,
}

fn main() {}
