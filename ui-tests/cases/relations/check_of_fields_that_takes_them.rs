use typed_struct::prelude::*;

fn is_sound(name: String) -> bool {
    name != "root"
}

#[derive(TypedStruct)]
#[typed(check = is_sound(name))]
struct User {
    name: String,
}

fn main() {}
