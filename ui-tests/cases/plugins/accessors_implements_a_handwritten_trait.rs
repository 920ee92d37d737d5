use typed_struct::TypedStruct;
use typed_struct_plugins::Accessors;

trait Stamped {}

#[derive(TypedStruct)]
#[typed(plugin(Accessors(implements = Stamped)))]
struct Post {
    updated: u64,
}

fn main() {}
