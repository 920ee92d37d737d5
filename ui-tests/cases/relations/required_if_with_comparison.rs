use typed_struct::prelude::*;

#[derive(TypedStruct)]
struct User {
    kind: u8,
    #[typed(required_if(kind == 1))]
    vat: Option<String>,
}

fn main() {}
