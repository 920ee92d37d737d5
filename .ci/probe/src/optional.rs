//! What each feature adds.

use alloc::string::String;
use alloc::vec::Vec;

/// Without `std`, indexmap has no hasher of its own.
#[cfg(feature = "indexmap")]
#[derive(Default)]
struct Constant;

#[cfg(feature = "indexmap")]
impl core::hash::Hasher for Constant {
    fn finish(&self) -> u64 {
        0
    }

    fn write(&mut self, _: &[u8]) {}
}

pub fn outcomes() -> Vec<String> {
    let mut lines = Vec::new();

    /// Reads each text into a field with these options, and writes what was read.
    macro_rules! field {
        ($feature:literal, ($($option:tt)*) $ty:ty: $($text:literal),*) => {
            #[cfg(feature = $feature)]
            {
                use typed_struct::TypedStruct;

                #[derive(Debug, TypedStruct)]
                struct Row {
                    #[typed($($option)*)]
                    cell: $ty,
                }
                for text in [$($text),*] {
                    let row = Row::from_pairs([("cell", text)]);
                    let bytes = row.as_ref().ok().map(postcard::to_allocvec);
                    lines.push(alloc::format!("{}: {row:?} {bytes:?}", $feature));
                }
            }
        };
    }

    /// Notes the value of each expression.
    macro_rules! note {
        ($feature:literal: $($outcome:expr),*) => {
            #[cfg(feature = $feature)]
            {
                use typed_struct::TypedStruct;

                $(lines.push(alloc::format!("{}: {:?}", $feature, $outcome));)*
            }
        };
    }

    field!("chrono", () chrono::DateTime<chrono::Utc>: "2031-04-09 23:50", "2031-02-30T00:00Z", "1");
    field!("indexmap", (each(max = 9)) indexmap::IndexSet<u8, core::hash::BuildHasherDefault<Constant>>: "1", "10");
    field!("jiff", () jiff::Timestamp: "2031-04-09 23:50", "2031-02-30T00:00Z", "1");
    field!("regex", (pattern = r"^\d+$") String: "12", "١٢");
    field!("rust_decimal", (min = 0.1) rust_decimal::Decimal: "1.50", "1.5e-3", "1,5");
    field!("smallvec", (each(max = 9)) smallvec::SmallVec<[u8; 2]>: "1", "10");
    field!("std", (min_len = 2) alloc::collections::BTreeSet<core::net::IpAddr>: "192.0.2.1", "x");
    field!("url", () url::Url: "https://EXAMPLE.com/a b", "example.com");
    field!("url", (url) String: "https://example.com", "https://example.com/a b");
    field!("uuid", () uuid::Uuid: "A1B2C3D4-e5f6-4789-8abc-def012345678", "7");
    note!("form": crate::base::Sensor::from_form("name=%C3%A9+a&pins[]=1&pins[]=2&gain="));
    note!("json":
        crate::base::Sensor::from_json(r#"{"name":"a","gain":1e999,"pins":[3.0,256],"name":1}"#),
        crate::base::Sensor::from_json("{,}"),
        serde_json::Value::from_json(r#"{"b":0.10,"a":18446744073709551616}"#).map(|v| v.to_json())
    );
    note!("toml":
        typed_struct::Layers::new().text("a.toml", "name = 'a'\ngain = 1e3\npins = [256]").load::<crate::base::Sensor>(),
        u8::cast("1")
    );
    lines.sort();
    lines
}
