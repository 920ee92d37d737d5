//! Loads settings from a file, then from variables such as `APP_DB_POOL_SIZE`, then from flags.

use std::fs;
use std::path::PathBuf;
use std::time::Duration;

use clap::Parser;
use typed_struct::Layers;
use typed_struct::prelude::*;

#[derive(TypedStruct)]
struct Settings {
    #[typed(trim, min_len = 1)]
    name: String,
    #[typed(default = 8080, min = 1)]
    port: u16,
    #[typed(default = false)]
    debug: bool,
    #[typed(default, split = ",", each(trim, min_len = 1))]
    hosts: Vec<String>,
    #[typed(default = Duration::from_secs(30), max = Duration::from_secs(600))]
    timeout: Duration,
    db: Database,
}

#[derive(TypedStruct)]
struct Database {
    #[typed(prefix = "postgres://")]
    url: String,
    #[typed(secret, min_len = 12)]
    password: String,
    #[typed(default = 10, min = 1, max = 100)]
    pool_size: u32,
}

/// Prints the settings that a service would start with.
#[derive(Parser)]
struct Flags {
    /// The settings file, TOML or JSON
    #[arg(long, value_name = "FILE", default_value = "settings.toml")]
    config: PathBuf,
    /// The port to listen on
    #[arg(long)]
    port: Option<String>,
    /// Log more
    #[arg(long)]
    debug: bool,
}

impl Flags {
    /// The flags that were given. They stay text, so that `Settings` has the only copy of each rule.
    fn pairs(&self) -> impl Iterator<Item = (&str, &str)> {
        let port = self.port.as_deref().map(|port| ("port", port));
        port.into_iter()
            .chain(self.debug.then_some(("debug", "true")))
    }
}

fn main() -> miette::Result<()> {
    let flags = Flags::parse();
    let settings: Settings = Layers::new()
        .reader(Reader::new().deny_unknown(true))
        .file(&flags.config)
        .env("APP_")
        .pairs("flags", flags.pairs())
        .load()
        .map_err(|errors| {
            // Without the text the errors are still listed, but with no excerpt.
            let text = fs::read_to_string(&flags.config).unwrap_or_default();
            errors.with_source(flags.config.to_string_lossy(), text)
        })?;

    let Settings {
        name,
        port,
        debug,
        hosts,
        timeout,
        db,
    } = settings;
    println!("{name:?} on port {port} for {hosts:?}, debug {debug}, timeout {timeout:?}");
    println!("{} connections to {}", db.pool_size, db.url);
    // A real service would now connect, with the password.
    drop(db.password);
    Ok(())
}
