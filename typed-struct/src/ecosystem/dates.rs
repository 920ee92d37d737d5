//! Finds a built-in date by the name of its type, for code that knows nothing else of it.

use alloc::string::String;

use serde_core::Deserializer;

/// Reads a date with its codec, and gives the text that its own `Deserialize` takes.
type ReadText<D, E> = fn(D) -> Result<String, E>;

macro_rules! dates {
    ($($feature:literal: $($ty:ty),*;)*) => {
        /// The reader of the date or the time that has this `type_name`.
        #[inline]
        pub(crate) fn date_text<'de, D: Deserializer<'de>>(_name: &str) -> Option<ReadText<D, D::Error>> {
            $($(
                #[cfg(feature = $feature)]
                if _name == core::any::type_name::<$ty>() {
                    return Some(|from| {
                        use crate::{check::codec::Leaf, read::deserialize::deserialize};
                        let date = deserialize::<$ty, Leaf, D>(from)?;
                        Ok(crate::write::key_text(&date).unwrap_or_default())
                    });
                }
            )*)*
            None
        }
    };
}

// chrono reads a `DateTime<Utc>` by way of a `DateTime<FixedOffset>`.
dates! {
    "jiff": jiff::civil::Date, jiff::civil::Time, jiff::civil::DateTime, jiff::Timestamp;
    "chrono": chrono::NaiveDate, chrono::NaiveTime, chrono::NaiveDateTime, chrono::DateTime<chrono::FixedOffset>;
}
