//! Usage: `axum-service [ADDRESS] [DATABASE]`. The defaults are 127.0.0.1:3000 and `users.db`.

use std::env;
use std::error::Error;

use axum_service::{Store, app};
use tokio::net::TcpListener;

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = env::args().skip(1);
    let address = arguments.next().unwrap_or("127.0.0.1:3000".into());
    let database = arguments.next().unwrap_or("users.db".into());

    let store = Store::open(&database).await;
    let store = store.map_err(|error| format!("cannot open {database}: {error}"))?;
    let listener = TcpListener::bind(&address).await;
    let listener = listener.map_err(|error| format!("cannot listen on {address}: {error}"))?;
    println!("listening on http://{}", listener.local_addr()?);
    Ok(axum::serve(listener, app(store)).await?)
}
