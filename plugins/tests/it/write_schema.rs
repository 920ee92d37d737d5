//! The write schema allows only what is written.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::json;
use typed_struct::prelude::*;
use typed_struct_plugins::Schema;

use crate::damage::Stock;

define! {
    #![typed(plugin(Schema))]

    struct Written {
        #[typed(alias = "x")] aliased: u8,
        optional: Option<u8>,
        #[typed(omit_none)] omitted: Option<u8>,
        #[typed(skip_serializing_if = "Option::is_none")] skipped: Option<String>,
        #[typed(omit_default)] unless_default: u8 = 2,
        #[typed(skip_serializing)] never: u8 = 0,
        nilable: Nilable<bool>,
        internal: Internal,
        adjacent: Adjacent,
        external: BTreeMap<u8, External>,
        #[typed(max_len = 1)] set: BTreeSet<u8>,
        #[typed(flatten)] flat: Flat,
    }

    struct Flat { inner: u8, #[typed(flatten)] choice: Internal }
    #[typed(tag = "t")]
    enum Internal { Unit, Named { a: u8 }, #[typed(other)] Other }
    #[typed(tag = "k", content = "v")]
    enum Adjacent { Unit, Newtype(Option<u8>) }
    enum External { #[typed(alias = "u")] Unit, Named { a: u8 = 1 } }
}

#[test]
fn a_document_that_the_write_schema_accepts_is_written_back_as_it_is() {
    let schema = Written::write_schema().to_value();
    let validator = jsonschema::validator_for(&schema).unwrap();
    let mut accepted = vec![json!({
        "aliased": 1, "optional": null, "omitted": 1, "skipped": "a", "unless_default": 1, "nilable": null,
        "internal": {"t": "Named", "a": 1}, "adjacent": {"k": "Newtype", "v": 1},
        "external": {"1": "Unit", "2": {"Named": {"a": 1}}}, "set": [1], "inner": 1, "t": "Unit",
    })];
    assert!(validator.is_valid(&accepted[0]), "{schema}");
    let stock = Stock::new(&accepted, Written::read_schema().as_value());
    let mut random = fastrand::Rng::with_seed(5);
    for _ in 0..5000 {
        let mut document = random.choice(&accepted).unwrap().clone();
        stock.damage(&mut document, &mut random);
        // JSON Schema cannot tell `3.0` from `3`.
        if validator.is_valid(&document) && !document.to_string().contains("3.0") {
            let value = Written::from_json(document.to_string()).unwrap();
            assert_eq!(json!(value), document);
            accepted.push(document);
        }
    }
    assert!(accepted.len() > 100, "{}", accepted.len());
}
