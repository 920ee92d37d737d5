use typed_struct::prelude::*;

#[derive(TypedStruct)]
struct User {
    a: Option<u8>,
    b: Option<u8>,
    #[typed(required_if(a, b))]
    vat: Option<String>,
}

fn main() {}
