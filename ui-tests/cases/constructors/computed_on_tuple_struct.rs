use typed_struct::prelude::*;

#[derive(TypedStruct)]
#[typed(computed(sum: u8))]
struct Pair(u8, u8);

fn main() {}
