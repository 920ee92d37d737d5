use typed_struct::prelude::*;

impl Post {
    fn words(&self) -> usize {
        self.title.len()
    }
}

#[derive(TypedStruct)]
#[typed(computed(words: u8))]
struct Post {
    title: String,
}

fn main() {}
