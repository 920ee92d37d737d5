#[derive(serde::Deserialize)]
struct Config {
    port: u16,
}

fn main() {
    let _ = typed_struct::Layers::new().load::<Config>();
}
