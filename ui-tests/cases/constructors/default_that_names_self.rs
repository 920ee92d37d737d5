use typed_struct::prelude::*;

#[derive(TypedStruct)]
struct Size {
    width: u8,
    #[typed(default = self.width)]
    height: u8,
}

fn main() {}
