use typed_struct::prelude::*;

#[derive(TypedStruct)]
struct User {
    kind: u8,
    #[typed(required_if(kind = "firm"))]
    vat: Option<String>,
}

fn main() {}
