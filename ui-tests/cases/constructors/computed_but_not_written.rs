use typed_struct::prelude::*;

#[derive(TypedStruct)]
#[typed(serialize = false, computed(words: u8))]
struct Post {
    title: String,
}

fn main() {}
