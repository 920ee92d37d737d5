//! Text as people type it: with spaces, a carriage return, and capitals of their own.

use std::net::IpAddr;

use fastrand::Rng;
use typed_struct::prelude::*;

use crate::faults::faults;

#[derive(Debug, PartialEq, TypedStruct)]
#[typed(accept_case = "any")]
enum State {
    InProgress,
}

#[derive(Debug, PartialEq, serde::Serialize, serde::Deserialize)]
enum Foreign {
    Red,
}

#[derive(Debug, PartialEq, TypedStruct)]
#[typed(tag = "kind")]
enum Shape {
    Dot { size: u8 },
}

#[derive(Debug, PartialEq, TypedStruct)]
struct Inner {
    port: u16,
}

#[derive(Debug, PartialEq, TypedStruct)]
#[typed(accept_case = "any")]
struct Row {
    first_name: String,
    address_line1: Option<i32>,
    unit_price: f64,
    is_new: bool,
    grade: char,
    state: State,
    color: Foreign,
    host: IpAddr,
    db: Inner,
    #[typed(flatten)]
    shape: Shape,
}

fn padded(text: &str, rng: &mut Rng) -> String {
    let before = rng.choice(["", " ", "  ", "\t", "\u{a0}"]).unwrap();
    format!(
        "{before}{text}{}",
        rng.choice(["", " ", "\r", " \r"]).unwrap()
    )
}

fn retyped(words: &str, rng: &mut Rng) -> String {
    let words = words.replace(' ', rng.choice([" ", "  ", "_", "-", ""]).unwrap());
    rng.choice([words.to_uppercase(), words.to_lowercase(), words])
        .unwrap()
}

#[test]
fn spaces_and_capitals_change_nothing_but_text() {
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed);
        let (name, state) = (padded("Ann", rng), retyped("In Progress", rng));
        let mut pairs = vec![(retyped("First Name", rng), name.clone())];
        let loose = [
            ("Address Line 1", "-4"),
            ("Unit Price", "1.5"),
            ("Is New", "yes"),
            ("Grade", "A"),
            ("State", &state),
            ("Color", "Red"),
            ("Host", "10.0.0.1"),
        ];
        pairs.extend(loose.map(|(key, text)| (retyped(key, rng), padded(text, rng))));
        let exact = [("db.port", "80"), ("kind", "Dot"), ("size", "2")];
        pairs.extend(exact.map(|(key, text)| (key.into(), padded(text, rng))));
        pairs
            .iter_mut()
            .for_each(|(key, _)| *key = padded(key, rng));
        rng.shuffle(&mut pairs);
        let expected = Row {
            first_name: name,
            address_line1: Some(-4),
            unit_price: 1.5,
            is_new: true,
            grade: 'A',
            state: State::InProgress,
            color: Foreign::Red,
            host: [10, 0, 0, 1].into(),
            db: Inner { port: 80 },
            shape: Shape::Dot { size: 2 },
        };
        assert_eq!(Row::from_pairs(&pairs), Ok(expected), "{pairs:?}");
    }
}

#[test]
fn an_exact_reader_takes_keys_and_values_as_they_are() {
    #[derive(Debug, TypedStruct)]
    #[typed(accept_case = "any")]
    struct Peer {
        first_name: String,
        host: IpAddr,
    }
    let json = r#"{"First Name": "Ann", "host": " 10.0.0.1"}"#;
    assert_eq!(
        faults(Peer::from_json(json)),
        ["first_name missing", "host type"]
    );
    assert!(Reader::new().lax(true).json::<Peer>(json).is_ok());
    assert_eq!(faults(Inner::from_pairs([("Port", "1")])), ["port missing"]);
}
