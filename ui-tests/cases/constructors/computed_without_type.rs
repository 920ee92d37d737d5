use typed_struct::prelude::*;

#[derive(TypedStruct)]
#[typed(computed(words))]
struct Post {
    title: String,
}

fn main() {}
