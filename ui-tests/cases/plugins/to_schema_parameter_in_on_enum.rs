use typed_struct::TypedStruct;
use typed_struct_plugins::ToSchema;

#[derive(TypedStruct)]
#[typed(plugin(ToSchema(parameter_in = Query)))]
enum Role {
    Admin,
}

fn main() {}
