use typed_struct::TypedStruct;
use typed_struct_plugins::Arbitrary;

#[derive(Debug, TypedStruct)]
struct Address {
    city: String,
}

#[derive(Debug, TypedStruct)]
#[typed(plugin(Arbitrary))]
struct User {
    address: Option<Address>,
}

fn main() {}
