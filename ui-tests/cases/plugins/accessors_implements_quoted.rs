use typed_struct::TypedStruct;
use typed_struct_plugins::Accessors;

#[derive(TypedStruct)]
#[typed(plugin(Accessors(as_trait = Stamped)))]
struct Stamps {
    updated: u64,
}

#[derive(TypedStruct)]
#[typed(plugin(Accessors(implements = "Stamped")))]
struct Post {
    updated: u64,
}

fn main() {}
