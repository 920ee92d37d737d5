use typed_struct::TypedStruct;
use typed_struct_plugins::ToSchema;

#[derive(Debug, TypedStruct)]
struct Address {
    city: String,
}

#[derive(Debug, TypedStruct)]
#[typed(plugin(ToSchema))]
struct User {
    address: Vec<Address>,
}

fn main() {}
