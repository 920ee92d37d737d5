//! Messages that help the person who typed the value.

use std::num::NonZeroU8;
use std::ops::Range;

use fastrand::Rng;
use serde_json::json;
use typed_struct::prelude::*;

#[derive(Debug, TypedStruct)]
#[typed(rename_all = "lowercase")]
enum Level {
    Trace,
    Debug,
    Warning,
    Error,
    #[typed(skip)]
    #[expect(dead_code)]
    Internal,
}

const LEVELS: [&str; 4] = ["trace", "debug", "warning", "error"];

#[test]
fn an_unknown_variant_lists_the_choices_and_suggests_only_a_close_one() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..300 {
        let meant = rng.choice(LEVELS).unwrap();
        let (mut typed, at) = (meant.to_owned(), rng.usize(..meant.len()));
        match rng.u8(..4) {
            0 => typed.insert(at, 'x'),
            1 => typed.replace_range(at..=at, ""),
            2 => typed.replace_range(at..=at, "x"),
            _ => typed.make_ascii_uppercase(),
        }
        let other: String = (0..rng.usize(1..99))
            .map(|_| {
                rng.choice("fhjkqsvxyz".chars().collect::<Vec<_>>())
                    .unwrap()
            })
            .collect();
        for (text, nearest) in [(typed, json!(meant)), (other, json!(null))] {
            let error = Level::cast(&text).unwrap_err()[0].clone();
            let params = json!(error.params());
            assert_eq!(
                (&params["choices"], &params["nearest"]),
                (&json!(LEVELS), &nearest),
                "{text}"
            );
            assert!(
                error
                    .message()
                    .contains("`trace`, `debug`, `warning`, `error`"),
                "{error}"
            );
        }
    }
}

#[test]
fn a_number_outside_its_type_is_told_the_bounds_of_its_field() {
    #[derive(Debug, TypedStruct)]
    #[typed(min = 1, max = 99)]
    struct Quantity(u8);
    #[derive(Debug, TypedStruct)]
    struct Line {
        #[typed(min = 1, max = 99)]
        plain: u32,
        #[typed(gt = 0, lt = 100)]
        optional: Option<i16>,
        own: Quantity,
        #[typed(min = -5, max = 5)]
        signed: i8,
    }
    let mut rng = Rng::with_seed(2);
    for _ in 0..100 {
        let far = rng.i64(1 << 33..) * if rng.bool() { 1 } else { -1 };
        let value = json!({"plain": far, "optional": far, "own": far, "signed": far});
        let pairs = ["plain", "optional", "own", "signed"].map(|key| (key, far.to_string()));
        for errors in [
            Line::from_json(value.to_string()),
            Line::cast(&value),
            Line::from_pairs(pairs),
        ] {
            let errors = errors.unwrap_err();
            let ends = errors
                .iter()
                .map(|error| error.message().rsplit("from ").next().unwrap());
            assert_eq!(
                Vec::from_iter(ends),
                ["1 to 99", "1 to 99", "1 to 99", "-5 to 5"]
            );
        }
    }
}

#[test]
fn among_pairs_the_message_says_what_is_wrong_with_the_text() {
    #[derive(Debug, TypedStruct)]
    struct Form {
        count: Option<u8>,
        price: Option<f64>,
        news: Option<bool>,
        grade: Option<char>,
        nonzero: Option<NonZeroU8>,
        range: Option<Range<u8>>,
    }
    let mut rng = Rng::with_seed(3);
    for _ in 0..50 {
        let (a, b) = (rng.u8(..), rng.u16(100..999));
        let (point, comma, word) = (format!("{a}.{b}"), format!("{a},{b}"), format!("x{a}"));
        for (key, text, message) in [
            (
                "count",
                &point,
                "an integer, found a number with a decimal point",
            ),
            (
                "nonzero",
                &point,
                "an integer, found a number with a decimal point",
            ),
            (
                "count",
                &comma,
                "an integer, found a comma or another separator among its digits",
            ),
            (
                "price",
                &comma,
                "a number, found a comma or another separator among its digits",
            ),
            ("price", &word, "a number, found other text"),
            (
                "news",
                &word,
                "true or false, yes or no, on or off, or 1 or 0, found other text",
            ),
            ("grade", &word, "one character, found several characters"),
            ("range", &word, "a map, found a single value"),
        ] {
            let errors = Form::from_pairs([(key, text)]).unwrap_err();
            assert_eq!(errors.to_string(), format!("{key}: expected {message}"));
            assert_eq!(json!(errors[0].params())["found"], "text");
        }
    }
}

#[test]
fn a_duration_that_is_refused_as_text_is_told_why() {
    #[derive(Debug, TypedStruct)]
    struct Job {
        timeout: std::time::Duration,
    }
    let why = match cfg!(feature = "jiff") {
        true => "found a negative duration",
        false => "needs the feature `jiff` of typed-struct",
    };
    for read in [
        Job::from_json(r#"{"timeout": "-3s"}"#),
        Job::from_pairs([("timeout", "-3s")]),
    ] {
        let errors = read.unwrap_err();
        assert!(errors[0].message().ends_with(why), "{errors}");
    }
}
