//! Code that was written for serde's derives, with only its import changed.

mod generics;
mod remote;
mod shared_keys;

use serde_test::{Token, assert_de_tokens, assert_de_tokens_error, assert_tokens};
use typed_struct::{Deserialize, Serialize, TypedStruct};

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Account {
    #[typed(trim, min_len = 3)]
    name: String,
}

// The derives leave these names free.
struct AccountBuilder;

impl Account {
    fn builder() -> AccountBuilder {
        AccountBuilder
    }
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Percent(#[typed(max = 100)] u8);

impl Percent {
    fn new(value: u8) -> Self {
        Percent(value.min(100))
    }
}

#[test]
fn the_two_derives_bring_rules_and_readers_and_no_item() {
    let AccountBuilder = Account::builder();
    assert_eq!(
        Account::from_json(r#"{"name":" ann "}"#).unwrap().name,
        "ann"
    );
    assert!(serde_json::from_str::<Account>(r#"{"name":"a"}"#).is_err());
    assert!(Percent::new(200).validate().is_ok() && Percent(200).validate().is_err());
}

#[test]
fn either_derive_stands_alone_or_beside_serdes_other_one() {
    struct Opaque;
    #[derive(Serialize)]
    struct Written<'a, T> {
        rows: &'a [T],
        #[serde(skip)]
        _handle: Opaque,
    }
    #[derive(Debug, Clone, Deserialize, serde::Serialize)]
    struct Read {
        #[typed(min = 1)]
        id: u8,
    }
    let written = Written {
        rows: &[Read { id: 1 }],
        _handle: Opaque,
    };
    assert_eq!(
        serde_json::to_string(&written).unwrap(),
        r#"{"rows":[{"id":1}]}"#
    );
    assert_eq!(Read::from_json(r#"{"id":0}"#).unwrap_err()[0].code(), "min");
}

#[test]
fn a_builder_is_there_on_request() {
    #[derive(Debug, Serialize, Deserialize)]
    #[typed(builder)]
    struct Asked {
        #[typed(min = 1)]
        id: u8,
    }
    assert!(Asked::builder().id(0).build().is_err());
}

#[test]
fn serde_test_reads_and_writes_every_form_without_a_choice_of_format() {
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    #[serde(tag = "t")]
    enum Tagged {
        A { inner: Untagged },
    }
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    #[serde(untagged)]
    enum Untagged {
        Text(String),
        Percent(Percent),
    }
    assert_tokens(
        &Tagged::A {
            inner: Untagged::Percent(Percent(5)),
        },
        &[
            Token::Struct {
                name: "Tagged",
                len: 2,
            },
            Token::Str("t"),
            Token::Str("A"),
            Token::Str("inner"),
            Token::NewtypeStruct { name: "Percent" },
            Token::U8(5),
            Token::StructEnd,
        ],
    );
    let empty = [
        Token::Struct {
            name: "Account",
            len: 0,
        },
        Token::StructEnd,
    ];
    assert_de_tokens_error::<Account>(&empty, "missing field `name`");
}

#[test]
fn an_error_of_deserialize_has_its_line_and_its_path() {
    let text = "[{\"name\":\"ann\"},\n{\"name\":\n7}]";
    let input = &mut serde_json::Deserializer::from_str(text);
    let error = serde_path_to_error::deserialize::<_, Vec<Account>>(input).unwrap_err();
    assert_eq!(
        (error.path().to_string(), error.inner().line()),
        ("[1].name".into(), 3)
    );
}

#[test]
fn an_identifier_is_a_name_or_an_index() {
    #[derive(Debug, PartialEq, Deserialize)]
    #[serde(field_identifier, rename_all = "lowercase")]
    enum Key {
        #[serde(alias = "s")]
        Secs,
        Nanos,
    }
    #[derive(Debug, PartialEq, Deserialize)]
    #[serde(field_identifier)]
    enum Open {
        Known,
        Other(String),
    }
    #[derive(Debug, PartialEq, Deserialize)]
    #[serde(variant_identifier)]
    enum Tag {
        On,
    }
    assert_de_tokens(&Key::Secs, &[Token::Bytes(b"s")]);
    assert_de_tokens(&Key::Nanos, &[Token::U8(1)]);
    assert_de_tokens(&Open::Other("x".into()), &[Token::Str("x")]);
    assert_de_tokens_error::<Key>(
        &[Token::U64(2)],
        "invalid value: integer `2`, expected field index 0 <= i < 2",
    );
    assert_de_tokens_error::<Tag>(&[Token::Str("Off")], "unknown variant `Off`, expected `On`");
    let unknown = serde_json::from_str::<Key>(r#""days""#).unwrap_err();
    assert!(unknown.to_string().starts_with("unknown field `days`"));
    assert_eq!(Open::from_json(r#""Known""#), Ok(Open::Known));
}

#[test]
fn an_array_may_have_any_length_at_any_depth() {
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    struct Keys<const N: usize> {
        long: [u8; 33],
        nested: Option<Vec<[[bool; N]; 2]>>,
    }
    let keys = Keys {
        long: [7; 33],
        nested: Some(vec![[[true]; 2]]),
    };
    let bytes = postcard::to_allocvec(&keys).unwrap();
    assert_eq!(bytes[32..], [7, 1, 1, 1, 1]);
    assert_eq!(postcard::from_bytes(&bytes).as_ref(), Ok(&keys));
    assert_eq!(Keys::from_json(keys.to_json().unwrap()), Ok(keys));
}

#[test]
fn a_path_to_serde_is_taken_and_a_skipped_reference_borrows_nothing() {
    mod facade {
        pub use serde;
    }
    #[derive(Serialize, Deserialize)]
    #[serde(crate = "facade::serde")]
    struct Sample {
        #[serde(skip)]
        origin: &'static str,
    }
    assert_eq!(
        serde_json::from_reader::<_, Sample>(&b"{}"[..])
            .unwrap()
            .origin,
        ""
    );
}

#[test]
fn ron_reads_back_each_tagged_form() {
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    #[serde(tag = "t")]
    enum Internal {
        Off,
        Dim { level: Percent },
    }
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    #[serde(tag = "t", content = "c")]
    enum Adjacent {
        Off,
        Both(Internal, Internal),
    }
    let values = vec![
        Adjacent::Off,
        Adjacent::Both(Internal::Off, Internal::Dim { level: Percent(3) }),
    ];
    assert_eq!(ron::from_str(&ron::to_string(&values).unwrap()), Ok(values));
}

#[test]
fn a_variant_whose_name_ron_drops_is_an_error_and_not_none() {
    #[derive(Debug, Serialize, Deserialize)]
    enum Colour {
        Red,
    }
    #[derive(Debug, Serialize, Deserialize)]
    #[serde(untagged)]
    enum Paint {
        Coat { colour: Option<Colour> },
    }
    let text = ron::to_string(&Paint::Coat {
        colour: Some(Colour::Red),
    })
    .unwrap();
    assert!(
        ron::from_str::<Paint>(&text)
            .unwrap_err()
            .to_string()
            .contains("no name")
    );
}
