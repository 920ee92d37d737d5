use entity_plugin::Entity;
use typed_struct::prelude::*;

#[typed_struct(plugin(Entity))]
#[derive(Clone)]
struct User {
    #[typed(entity(untracked))]
    age: u8,
}

fn main() {
    let _ = User::from_json("{}");
}
