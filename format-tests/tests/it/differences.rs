//! Where we differ from serde's derive on purpose.

use std::collections::BTreeMap;

use typed_struct::prelude::*;

use crate::format::Format;

#[derive(Debug, PartialEq, TypedStruct)]
struct Parcel {
    id: u8,
    #[typed(flatten)]
    address: Address,
}

#[derive(Debug, PartialEq, TypedStruct)]
struct Address {
    zip: String,
    #[typed(flatten)]
    size: Size,
}

#[derive(Debug, PartialEq, TypedStruct)]
struct Size {
    w: u16,
}

fn parcel(zip: &str) -> Parcel {
    let (zip, size) = (zip.into(), Size { w: 640 });
    Parcel {
        id: 1,
        address: Address { zip, size },
    }
}

#[test]
fn a_flattened_number_is_read_from_a_query_string() {
    let query = "id=1&zip=00501&w=640";
    assert_eq!(
        Format::Urlencoded.read::<Parcel>(query).unwrap(),
        parcel("00501")
    );
    assert_eq!(Parcel::from_form(query).unwrap(), parcel("00501"));
}

#[test]
fn flattened_text_keeps_its_spelling() {
    let csv = "id,zip,w\n1,00501,640\n";
    assert_eq!(Format::Csv.read::<Parcel>(csv).unwrap(), parcel("00501"));
    let yaml = "id: 1\nzip: 1.10\nw: 640\n";
    assert_eq!(Format::Yaml.read::<Parcel>(yaml).unwrap(), parcel("1.10"));
}

#[test]
fn flattened_structs_are_columns_in_csv() {
    assert_eq!(
        Format::Csv.text(&parcel("00501")),
        "id,zip,w\n1,00501,640\n"
    );
    Format::Csv.assert_round_trip(&parcel("00501"));
}

#[test]
fn a_flattened_map_is_refused_by_csv() {
    #[derive(TypedStruct)]
    struct Open {
        #[typed(flatten)]
        rest: BTreeMap<String, u8>,
    }
    let rest = [("a".into(), 1)].into();
    let error = Format::Csv.write(&Open { rest }).unwrap_err().to_string();
    assert!(
        error.contains("a map cannot be flattened into CSV"),
        "{error}"
    );
}

#[test]
fn a_flattened_option_with_some_of_its_keys_is_an_error() {
    #[derive(Debug, PartialEq, TypedStruct)]
    struct Server {
        #[typed(flatten)]
        tls: Option<Tls>,
    }
    #[derive(Debug, PartialEq, TypedStruct)]
    struct Tls {
        cert: String,
        key: String,
    }
    assert_eq!(
        Format::Toml.read::<Server>("").unwrap(),
        Server { tls: None }
    );
    let error = Format::Toml.read::<Server>("cert = 'a'").unwrap_err();
    assert!(error.to_string().contains("missing field `key`"), "{error}");
}

#[test]
fn a_float_too_large_for_f32_is_an_error() {
    #[derive(Debug, TypedStruct)]
    struct Gauge {
        level: f32,
    }
    assert!(Format::Json.read::<Gauge>(r#"{"level":1e60}"#).is_err());
    assert!(Format::Toml.read::<Gauge>("level = 1e60").is_err());
    let infinite = Format::Toml.read::<Gauge>("level = inf").unwrap();
    assert_eq!(infinite.level, f32::INFINITY);
}

#[test]
fn wide_integers_are_read_inside_tagged_and_flattened_values() {
    #[derive(Debug, PartialEq, TypedStruct)]
    #[typed(tag = "t")]
    enum Id {
        Wide { value: u128 },
    }
    #[derive(Debug, PartialEq, TypedStruct)]
    struct Holder {
        #[typed(flatten)]
        id: Id,
    }
    let id = Id::Wide { value: u128::MAX };
    Format::Json.assert_round_trip(&id);
    Format::Yaml.assert_round_trip(&Holder { id });
}

#[test]
fn a_compact_type_reads_back_from_inside_a_tagged_variant() {
    #[derive(Debug, PartialEq, TypedStruct)]
    #[typed(tag = "t")]
    enum Peer {
        Remote { address: std::net::Ipv4Addr },
    }
    let address = std::net::Ipv4Addr::LOCALHOST;
    Format::MessagePackNamed.assert_round_trip(&Peer::Remote { address });
}

#[test]
fn a_variant_after_one_that_is_not_read_keeps_its_index() {
    #[derive(Debug, PartialEq, TypedStruct)]
    enum Step {
        #[typed(skip_deserializing)]
        Retired,
        Start,
        Stop,
    }
    assert_eq!(Format::Postcard.write(&Step::Start).unwrap(), [1]);
    Format::Postcard.assert_round_trip(&Step::Start);
    Format::Postcard.assert_round_trip(&Step::Stop);
    let retired = Format::Postcard.write(&Step::Retired).unwrap();
    assert!(Format::Postcard.read::<Step>(retired).is_err());
}

#[test]
fn an_adjacently_tagged_enum_reads_back_from_a_positional_format() {
    #[derive(Debug, PartialEq, TypedStruct)]
    #[typed(tag = "t", content = "c")]
    enum Shape {
        Dot,
        Circle(u8),
        Square { side: u8 },
    }
    for format in [Format::Postcard, Format::MessagePack] {
        format.assert_round_trip(&vec![
            Shape::Dot,
            Shape::Circle(1),
            Shape::Square { side: 2 },
        ]);
    }
}

#[test]
fn a_blank_cell_is_none_in_a_flattened_struct_too() {
    #[derive(Debug, PartialEq, TypedStruct)]
    struct Row {
        id: u8,
        #[typed(flatten)]
        more: More,
    }
    #[derive(Debug, PartialEq, TypedStruct)]
    struct More {
        note: Option<String>,
    }
    Format::Csv.assert_round_trip(&Row {
        id: 1,
        more: More { note: None },
    });
}

#[test]
fn a_nilable_reads_back_from_message_pack_through_serdes_buffer() {
    use typed_struct::{Nilable, TypedStruct};

    #[derive(Debug, PartialEq, TypedStruct)]
    struct Change {
        nick: Nilable<String>,
    }
    #[derive(Debug, PartialEq, serde::Serialize, serde::Deserialize)]
    #[serde(tag = "type")]
    enum Event {
        Changed { change: Change },
    }
    for nick in [Nilable::Absent, Nilable::Nil, Nilable::Value("Nil".into())] {
        let change = Change { nick };
        let event = Event::Changed { change };
        let bytes = rmp_serde::to_vec_named(&event).unwrap();
        assert_eq!(rmp_serde::from_slice::<Event>(&bytes).unwrap(), event);
    }
}

#[test]
fn a_flattened_map_does_not_get_the_keys_of_a_later_struct() {
    #[derive(Debug, typed_struct::TypedStruct)]
    struct Size {
        width: u8,
    }
    #[derive(Debug, typed_struct::TypedStruct)]
    struct Image {
        #[serde(flatten)]
        rest: std::collections::BTreeMap<String, u8>,
        #[serde(flatten)]
        size: Size,
    }
    let image: Image = serde_json::from_str(r#"{"width": 1, "depth": 2}"#).unwrap();
    assert_eq!(
        (image.size.width, image.rest),
        (1, [("depth".into(), 2)].into())
    );
}

/// What serde's derive and ours make of `$text`, as JSON, for the last of the declarations.
macro_rules! both {
    ($text:literal as $name:ident; $($item:item)*) => {
        [both!(@ serde, $text, $name, $($item)*), both!(@ typed_struct, $text, $name, $($item)*)]
    };
    (@ $derives:ident, $text:literal, $name:ident, $($item:item)*) => {{
        $(#[derive($derives::Serialize, $derives::Deserialize)] $item)*
        let value = serde_json::from_str::<$name>($text).ok();
        value.map(|value| serde_json::to_string(&value).unwrap())
    }};
}

#[test]
fn a_flattened_map_does_not_get_the_keys_of_an_earlier_tagged_enum() {
    let [theirs, ours] = both! {
        r#"{"t":"A","a":1,"b":2}"# as Outer;
        #[serde(tag = "t")]
        enum Kind { A { a: u8 } }
        struct Outer {
            #[serde(flatten)]
            kind: Kind,
            #[serde(flatten)]
            rest: BTreeMap<String, serde_json::Value>,
        }
    };
    assert_eq!(theirs.unwrap(), r#"{"t":"A","a":1,"a":1,"b":2,"t":"A"}"#);
    assert_eq!(ours.unwrap(), r#"{"t":"A","a":1,"b":2}"#);
}

#[test]
fn the_tag_of_a_struct_is_no_unknown_key() {
    let read = both! {
        r#"{"k":"Tagged","a":1}"# as Tagged;
        #[serde(tag = "k", deny_unknown_fields)]
        struct Tagged { a: u8 }
    };
    assert_eq!(read, [None, Some(r#"{"k":"Tagged","a":1}"#.into())]);
}

#[test]
fn adjacent_data_may_be_a_list_beside_an_untagged_variant() {
    let read = both! {
        r#"{"t":"S","c":[]}"# as Mixed;
        #[serde(tag = "t", content = "c")]
        enum Mixed {
            S { #[serde(default)] a: u8 },
            #[serde(untagged)]
            Other(u8),
        }
    };
    assert_eq!(read, [None, Some(r#"{"t":"S","c":{"a":0}}"#.into())]);
}
