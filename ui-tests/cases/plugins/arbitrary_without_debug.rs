use typed_struct::TypedStruct;
use typed_struct_plugins::Arbitrary;

#[derive(TypedStruct)]
#[typed(plugin(Arbitrary))]
struct User {
    age: u8,
}

fn main() {}
