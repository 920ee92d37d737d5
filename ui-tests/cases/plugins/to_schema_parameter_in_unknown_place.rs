use typed_struct::TypedStruct;
use typed_struct_plugins::ToSchema;

#[derive(Debug, TypedStruct)]
#[typed(plugin(ToSchema(parameter_in = Body)))]
struct User {
    age: u8,
}

fn main() {}
