use typed_struct::prelude::*;

impl Post {
    fn words(&self) -> usize {
        self.title.len()
    }
}

#[derive(TypedStruct)]
#[typed(computed(#[typed(min = 1)] words: usize))]
struct Post {
    title: String,
}

fn main() {}
