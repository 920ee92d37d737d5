//! The files that `Layers` reads, and those that it cannot.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;
use typed_struct::Layers;
use typed_struct::prelude::*;

use crate::layers::{Config, toml};

fn file(name: &str, bytes: impl AsRef<[u8]>) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::write(&path, bytes).unwrap();
    path
}

#[test]
fn a_byte_order_mark_crlf_and_utf16_change_nothing() {
    for (name, text) in [
        ("bom.TOML", "\u{feff}port = 0\r\n[db]\r\npassword = 'é'\r\n"),
        (
            "bom.json",
            "\u{feff}{\"port\":0,\r\n\"db\": {\r\n\"password\":\"é\"}}",
        ),
    ] {
        let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in [text.as_bytes(), &utf16] {
            let errors = Layers::new()
                .file(file(name, bytes))
                .load::<Config>()
                .unwrap_err();
            let at = errors.iter().map(|error| error.position().unwrap());
            let at: Vec<_> = at
                .map(|at| (at.line(), at.column(), bytes[at.offset()]))
                .collect();
            let expected = match name {
                "bom.json" => [(1, 9, b'0'), (3, 12, b'"')],
                _ => [(1, 8, b'0'), (3, 12, b'\'')],
            };
            assert_eq!(at, expected);
        }
    }
}

#[test]
fn every_layer_that_cannot_be_read_is_named_and_nothing_else_is_reported() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("folder.toml");
    fs::create_dir_all(&folder).unwrap();
    let layers = Layers::new()
        .file("absent.toml")
        .optional_file("absent.toml")
        .optional_file(&folder)
        .text("a.yaml", "")
        .text("b.toml", "port = 1\nhosts = [1,,]")
        .text("c.json", "{\n\"port\": 1,}")
        .text("d.json", "[]")
        .file(file("latin.toml", b"full_name = '\xe9'"))
        .pairs("flags", [("port", "0")]);
    let errors = layers.load::<Config>().unwrap_err();
    let found = errors.iter().map(|error| {
        let name = Path::new(error.origin().unwrap())
            .file_name()
            .unwrap()
            .display();
        let line = error.position().map_or(0, |at| at.line());
        format!("{name}:{line} {}", error.code())
    });
    assert_eq!(
        found.collect::<Vec<_>>(),
        [
            "absent.toml:0 io",
            "folder.toml:0 io",
            "a.yaml:0 syntax",
            "b.toml:2 syntax",
            "c.json:2 syntax",
            "d.json:1 type",
            "latin.toml:1 syntax",
        ]
    );
}

#[test]
fn deep_files_are_refused() {
    let deep = "[".repeat(100_000);
    let json = Layers::new().text("a.json", format!("{{\"a\": {deep}"));
    assert_eq!(json.load::<Value>().unwrap_err()[0].code(), "limit");
    assert!(toml(&format!("a = {deep}")).load::<Value>().is_err());
    assert!(
        toml(&format!("{}a = 1", "a.".repeat(100_000)))
            .load::<Value>()
            .is_err()
    );
}

#[test]
fn toml_numbers_and_dates_keep_their_values() {
    #[derive(Debug, TypedStruct)]
    struct Values {
        integers: (u8, i64, u64),
        floats: Vec<f64>,
        price: rust_decimal::Decimal,
        day: jiff::civil::Date,
    }
    let text = "integers = [0xff, -1_000, +18446744073709551615]\nfloats = [1e3, +0.5, -inf, 1]\n\
                price = 0.1000000000000000000001\nday = 2031-04-09";
    let values: Values = toml(text).load().unwrap();
    assert_eq!(values.integers, (255, -1000, u64::MAX));
    assert_eq!(values.floats, [1000.0, 0.5, f64::NEG_INFINITY, 1.0]);
    assert_eq!(values.price.to_string(), "0.1000000000000000000001");
    assert_eq!(values.day, jiff::civil::date(2031, 4, 9));
}
