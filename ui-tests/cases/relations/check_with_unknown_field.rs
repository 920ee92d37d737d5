use typed_struct::prelude::*;

#[derive(TypedStruct)]
#[typed(check_with = fits(seats, plan))]
struct User {
    seats: u8,
}

fn main() {}
