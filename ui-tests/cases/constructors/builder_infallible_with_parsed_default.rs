use typed_struct::prelude::*;

#[derive(TypedStruct)]
#[typed(builder(infallible))]
struct User {
    #[typed(default = "127.0.0.1")]
    host: std::net::IpAddr,
}

fn main() {}
