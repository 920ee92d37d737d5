//! `cast`: the lax table, `split`, and custom conversions.

use std::collections::BTreeMap;

use serde_json::json;
use typed_struct::Error;
use typed_struct::prelude::*;

use crate::faults::faults;

#[test]
fn integers_come_from_text_exactly() {
    assert_eq!(i32::cast(" -7 ").unwrap(), -7);
    assert_eq!(u64::cast("18446744073709551615").unwrap(), u64::MAX);
    assert_eq!(
        i64::cast("9007199254740993").unwrap(),
        9_007_199_254_740_993
    );
    assert_eq!(u8::cast(&3.0).unwrap(), 3);
    for wrong in [
        json!("1.0"),
        json!(2.5),
        json!("1,000"),
        json!("256"),
        json!("-1"),
        json!(true),
        json!("1e2"),
        json!("0x1"),
    ] {
        assert_eq!(faults(u8::cast(&wrong)), ["type"], "{wrong}");
    }
    assert_eq!(faults(i64::cast(&9_007_199_254_740_992.0)), ["type"]);
    assert_eq!(
        i64::cast(&-9_007_199_254_740_991.0).unwrap(),
        -9_007_199_254_740_991
    );
    assert_eq!(faults(i64::cast(&f64::NAN)), ["type"]);
}

#[test]
fn a_number_that_does_not_fit_says_what_would() {
    for wrong in [
        json!("256"),
        json!("-1"),
        json!(300),
        json!("99999999999999999999999"),
    ] {
        assert_eq!(
            u8::cast(&wrong).unwrap_err().to_string(),
            "expected an integer from 0 to 255"
        );
    }
    assert_eq!(
        u8::cast("x").unwrap_err().to_string(),
        "expected an integer, found other text"
    );
    assert_eq!(
        f32::cast("1e60").unwrap_err().to_string(),
        "expected a number that fits in f32"
    );
    assert_eq!(
        f32::cast("inf").unwrap_err().to_string(),
        "expected a number, found other text"
    );
}

#[test]
fn wide_integers_keep_every_digit() {
    let wide = "170141183460469231731687303715884105727";
    assert_eq!(i128::cast(wide).unwrap(), i128::MAX);
    assert_eq!(i128::from_json(format!("{wide}.000")).unwrap(), i128::MAX);
    assert_eq!(faults(i128::from_json(format!("{wide}.5"))), ["type"]);
    assert_eq!(i128::cast(&i128::MIN).unwrap(), i128::MIN);
}

#[test]
fn floats_come_from_integers_and_plain_text() {
    assert_eq!(
        Vec::<f64>::cast(&json!([2, -2, "1", "1.5e3"])).unwrap(),
        [2.0, -2.0, 1.0, 1500.0]
    );
    for wrong in ["1-foo", "1,5", "NaN", "inf", "-infinity", "1e999"] {
        assert_eq!(faults(f64::cast(wrong)), ["type"], "{wrong}");
    }
    assert_eq!(faults(f64::from_json(r#""1""#)), ["type"]);
}

#[test]
fn booleans_have_eight_words_and_two_numbers() {
    assert_eq!(
        Vec::<bool>::cast(&json!(["TRUE", "1", "Yes", "on", 1, true])).unwrap(),
        [true; 6]
    );
    assert_eq!(
        Vec::<bool>::cast(&json!(["false", "0", "NO", "Off", 0, false])).unwrap(),
        [false; 6]
    );
    assert_eq!(
        faults(Vec::<bool>::cast(&json!(["y", 2, -1, "t", null, 0.5]))).len(),
        6
    );
    assert_eq!(faults(Vec::<bool>::from_json(r#"[1,"true"]"#)).len(), 2);
}

#[test]
fn text_is_untouched_and_never_made_from_other_values() {
    assert_eq!(String::cast(" 007").unwrap(), " 007");
    assert_eq!(
        faults(Vec::<String>::cast(&json!([7, true]))),
        ["[0] type", "[1] type"]
    );
}

#[derive(Debug, PartialEq, TypedStruct)]
struct Row {
    qty: u8,
    age: Option<u8>,
    #[typed(default = 5)]
    size: u8,
    note: Option<String>,
}

#[test]
fn blank_text_is_absent_for_all_but_text() {
    let row = Row::cast(&json!({"qty": "1", "age": " ", "size": "", "note": ""})).unwrap();
    assert_eq!(
        row,
        Row {
            qty: 1,
            age: None,
            size: 5,
            note: Some(String::new())
        }
    );
    assert_eq!(faults(Row::cast(&json!({"qty": ""}))), ["qty missing"]);
    assert_eq!(faults(Row::from_json(r#"{"qty":""}"#)), ["qty type"]);
    assert_eq!(
        Vec::<Option<u8>>::cast(&["", "1"]).unwrap(),
        [None, Some(1)]
    );
    assert_eq!(faults(Vec::<u8>::cast(&["1", ""])), ["[1] missing"]);
    assert_eq!(
        BTreeMap::<String, u8>::cast(&json!({"a": ""})).unwrap(),
        BTreeMap::new()
    );
}

#[test]
fn maps_and_other_structs_can_be_cast() {
    #[derive(serde::Serialize)]
    struct Old {
        qty: &'static str,
        extra: bool,
    }
    assert_eq!(
        Row::cast(&Old {
            qty: "2",
            extra: true
        })
        .unwrap()
        .qty,
        2
    );
    assert_eq!(Row::cast(&BTreeMap::from([("qty", 3)])).unwrap().qty, 3);
    assert_eq!(
        BTreeMap::<String, u8>::cast(&BTreeMap::from([(1, "2")])).unwrap()["1"],
        2
    );
}

#[test]
fn a_reader_is_exact_until_it_is_told_otherwise() {
    assert_eq!(
        faults(Reader::new().value::<Row>(&json!({"qty": "1"}))),
        ["qty type"]
    );
    assert_eq!(
        Reader::new()
            .lax(true)
            .json::<Row>(r#"{"qty":"1"}"#)
            .unwrap()
            .qty,
        1
    );
    assert_eq!(
        faults(Reader::new().lax(false).pairs::<Row>([("qty", "1")])),
        ["qty type"]
    );
}

#[test]
fn foreign_types_are_lax_too() {
    #[derive(Debug, serde::Serialize, serde::Deserialize)]
    struct Size {
        w: u8,
        on: bool,
    }
    #[derive(Debug, TypedStruct)]
    struct Frame {
        size: Size,
        count: Option<std::num::NonZeroU8>,
    }
    let frame = Frame::from_pairs([("size.w", "3"), ("size[on]", "yes"), ("count", "")]).unwrap();
    assert_eq!((frame.size.w, frame.size.on, frame.count), (3, true, None));
}

#[test]
fn split_makes_a_list_of_one_text_in_lax_readers() {
    #[derive(Debug, TypedStruct)]
    struct Filter {
        #[typed(default, split = ",", each(max = 9))]
        ids: Vec<u8>,
    }
    assert_eq!(Filter::cast(&json!({"ids": "1, 2"})).unwrap().ids, [1, 2]);
    assert_eq!(Filter::cast(&json!({"ids": [3]})).unwrap().ids, [3]);
    assert_eq!(
        Filter::from_pairs([("ids", "1,2"), ("ids", "3")])
            .unwrap()
            .ids,
        [1, 2, 3]
    );
    assert!(Filter::from_pairs([("ids", "")]).unwrap().ids.is_empty());
    assert_eq!(
        faults(Filter::from_pairs([("ids", "x,10,")])),
        ["ids[0] type", "ids[1] max", "ids[2] missing"]
    );
    assert_eq!(faults(Filter::from_json(r#"{"ids":"1"}"#)), ["ids type"]);
}

#[test]
fn a_custom_cast_converts_and_is_then_checked() {
    fn minutes(text: &str) -> Result<u32, Error> {
        let number = text
            .strip_suffix("min")
            .and_then(|number| number.parse::<u32>().ok());
        number
            .and_then(|number| number.checked_mul(60))
            .ok_or(Error::new("unit", "must end in `min`"))
    }
    fn sum(parts: Vec<u8>) -> Result<u8, String> {
        parts
            .into_iter()
            .try_fold(0, u8::checked_add)
            .ok_or("is too much".into())
    }
    #[derive(Debug, PartialEq, TypedStruct)]
    struct Job {
        #[typed(cast = minutes, max = 600)]
        seconds: u32,
        #[typed(cast = sum)]
        total: Option<u8>,
    }
    let job = Job::cast(&json!({"seconds": "2min", "total": ["1", 2]})).unwrap();
    assert_eq!(
        job,
        Job {
            seconds: 120,
            total: Some(3)
        }
    );
    assert_eq!(Job::from_json(job.to_json().unwrap()).unwrap(), job);
    assert_eq!(
        postcard::from_bytes::<Job>(&postcard::to_allocvec(&job).unwrap()).unwrap(),
        job
    );
    assert_eq!(
        faults(Job::cast(&json!({"seconds": "2h", "total": [200, 200]}))),
        ["seconds unit", "total type"]
    );
    assert_eq!(
        faults(Job::from_pairs([("seconds", "11min")])),
        ["seconds max"]
    );
    assert_eq!(
        faults(Job::cast(&json!({"seconds": "", "total": [true]}))),
        ["seconds missing", "total[0] type"]
    );
}
