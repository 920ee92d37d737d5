use typed_struct::prelude::*;

#[derive(TypedStruct)]
#[typed(computed(words: usize))]
struct Post {
    title: String,
}

fn main() {}
