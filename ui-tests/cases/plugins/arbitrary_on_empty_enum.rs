use typed_struct::TypedStruct;
use typed_struct_plugins::Arbitrary;

#[derive(Debug, TypedStruct)]
#[typed(plugin(Arbitrary))]
enum Never {}

fn main() {}
