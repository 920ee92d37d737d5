use typed_struct::prelude::*;

#[derive(TypedStruct)]
struct User {
    is_firm: bool,
    #[typed(required_if(is_firm))]
    vat: Option<String>,
}

fn main() {}
