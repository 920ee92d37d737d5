use typed_struct::prelude::*;

#[derive(TypedStruct)]
#[typed(builder(infallible), check = |user: &User| user.age > 0)]
struct User {
    age: u8,
}

fn main() {}
