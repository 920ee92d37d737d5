use typed_struct::TypedStruct;
use typed_struct_plugins::Arbitrary;

#[derive(Debug, TypedStruct)]
#[typed(plugin(Arbitrary))]
struct User {
    #[typed(Arbitrary(with))]
    age: u8,
}

fn main() {}
