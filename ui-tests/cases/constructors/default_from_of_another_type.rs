use typed_struct::prelude::*;

#[derive(TypedStruct)]
struct Post {
    title: String,
    #[typed(default_from = str::len(title))]
    slug: String,
}

fn main() {}
