use typed_struct::prelude::*;

#[derive(TypedStruct)]
#[typed(exactly_one(host, name))]
struct User {
    host: std::net::IpAddr,
    name: Option<String>,
}

fn main() {}
