use typed_struct::prelude::*;

#[derive(TypedStruct)]
struct Post {
    title: String,
    #[typed(default = slugify(&title))]
    slug: String,
}

fn main() {}
