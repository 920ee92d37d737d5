use typed_struct::prelude::*;

mod own {
    #[derive(typed_struct::TypedStruct)]
    pub struct String(pub u8);

    #[derive(typed_struct::TypedStruct)]
    #[typed(includable)]
    pub struct Base {
        pub name: String,
    }
}

#[typed_struct(include(own::Base), serialize = false)]
#[derive(serde::Serialize)]
struct User {}

fn main() {}
