use typed_struct::prelude::*;

impl Post {
    fn title(&self) -> String {
        self.title.clone()
    }
}

#[derive(TypedStruct)]
#[typed(computed(title: String))]
struct Post {
    title: String,
}

fn main() {}
