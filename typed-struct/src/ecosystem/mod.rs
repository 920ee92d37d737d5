//! Types of other crates that a feature makes built-in. They are written by their own `Serialize`.

#[cfg(feature = "chrono")]
mod chrono;
mod collections;
mod dates;
#[cfg(feature = "rust_decimal")]
mod decimal;
#[cfg(feature = "jiff")]
mod duration;
pub mod formats;
#[cfg(feature = "jiff")]
mod jiff;
#[cfg(any(feature = "jiff", feature = "url", feature = "uuid"))]
mod parsed;
#[cfg(any(
    feature = "chrono",
    feature = "jiff",
    feature = "rust_decimal",
    feature = "url",
    feature = "uuid"
))]
mod refusal;
#[cfg(any(feature = "chrono", feature = "jiff"))]
mod time;
#[cfg(feature = "url")]
mod url;
#[cfg(feature = "uuid")]
mod uuid;

pub(crate) use dates::date_text;
