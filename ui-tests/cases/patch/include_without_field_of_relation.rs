use typed_struct::prelude::*;

#[derive(TypedStruct)]
#[typed(includable)]
struct Signup {
    password: String,
    #[typed(same_as = password)]
    confirm: String,
}

#[typed_struct(include(Signup, except(password)))]
struct Again {}

fn main() {}
