use typed_struct::prelude::*;

fn is_sound(user: User) -> bool {
    user.age > 0
}

#[derive(TypedStruct)]
#[typed(check = is_sound)]
struct User {
    age: u8,
}

fn main() {}
