//! `unique`, `each` and `keys`.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::hash::{Hash, Hasher};
use std::sync::atomic::{AtomicUsize, Ordering};

use serde_json::{Value, json};
use typed_struct::prelude::*;

use super::{fault_of, faults, only, verdicts};

#[test]
fn unique_works_with_or_without_hash() {
    verdicts!((unique) Vec<&'static str>: passes [[], ["a", "A"]], "unique" [["a", "b", "a"]]);
    verdicts!((unique) Vec<f64>: passes [[f64::NAN, f64::NAN]], "unique" [[0.0, -0.0]]);
    verdicts!((unique) BTreeMap<u8, u8>: passes [[(1, 1), (2, 2)]], "unique" [[(1, 1), (2, 1)]]);
    verdicts!((unique) Vec<Value>:
        passes [[json!(1), json!("1"), json!(true)]],
        "unique" [[json!({"a": [1]}), json!({"a": [1.0]})]]);
}

#[test]
fn short_and_long_lists_name_the_same_first_repeat() {
    #[derive(TypedStruct)]
    #[typed(unique)]
    struct Floats(Vec<f64>);
    for len in [8, 1000] {
        let mut items: Vec<f64> = (0..len).map(f64::from).collect();
        assert!(Floats::new(items.clone()).is_ok());
        (items[5], items[7]) = (-0.0, 1.0);
        assert_eq!(
            only(Floats::new(items))["params"],
            json!({"first": 0, "repeat": 5})
        );
    }
}

#[test]
fn unique_does_not_compare_every_pair() {
    static COMPARISONS: AtomicUsize = AtomicUsize::new(0);
    struct Counted(usize);
    impl PartialEq for Counted {
        fn eq(&self, other: &Self) -> bool {
            COMPARISONS.fetch_add(1, Ordering::Relaxed);
            self.0 == other.0
        }
    }
    impl Hash for Counted {
        fn hash<H: Hasher>(&self, state: &mut H) {
            self.0.hash(state);
        }
    }
    #[derive(TypedStruct)]
    #[typed(unique, serialize = false, deserialize = false)]
    struct Many(Vec<Counted>);

    assert!(Many::new((0..5000).map(Counted).collect()).is_ok());
    assert!(Many::new((0..5000).map(|_| Counted(0)).collect()).is_err());
    assert!(COMPARISONS.load(Ordering::Relaxed) < 20_000);
}

#[test]
fn unique_names_two_indexes() {
    assert_eq!(
        fault_of!((unique) Vec<u8>, [1, 2, 2]),
        json!([
            "unique",
            "must not repeat an item, but item 2 equals item 1",
            {"first": 1, "repeat": 2}
        ])
    );
}

#[derive(TypedStruct)]
struct Nested {
    #[typed(default, each(min_len = 1, each(max = 9)))]
    grid: Vec<Vec<Option<u8>>>,
    #[typed(keys(min = 1), each(ascii))]
    names: Option<HashMap<u8, String>>,
    #[typed(default, each(keys(len = 1)))]
    tables: [BTreeMap<String, u8>; 1],
    #[typed(default, each(lt = 5))]
    set: BTreeSet<u8>,
}

#[test]
fn each_and_keys_nest_and_point_at_the_entry() {
    let text = r#"{"grid":[[null,10],[]],"names":{"0":"a"},"tables":[{"ab":1}],"set":[1,7]}"#;
    let expected = [
        "grid[0][1] max",
        "grid[1] min_len",
        "names.0 min",
        "tables[0].ab len",
        "set[1] lt",
    ];
    assert_eq!(faults(Nested::from_json(text)), expected);
    assert_eq!(
        faults(Nested::from_json(r#"{"names":{"3":"é"}}"#)),
        ["names.3 ascii"]
    );
}

#[test]
fn items_keep_their_input_index_after_an_unreadable_one() {
    #[derive(TypedStruct)]
    struct Scores {
        #[typed(unique, each(max = 9))]
        all: Vec<u8>,
    }
    let errors = Scores::from_json(r#"{"all":["x",1,null,10,1]}"#)
        .err()
        .unwrap();
    assert_eq!(
        serde_json::to_value(errors[0].params()).unwrap(),
        json!({"first": 1, "repeat": 4})
    );
    assert_eq!(
        faults::<()>(Err(errors)),
        ["all unique", "all[0] type", "all[2] type", "all[3] max"]
    );
}

#[test]
fn an_unreadable_inner_item_causes_no_other_fault() {
    assert_eq!(
        faults(Nested::from_json(r#"{"grid":[["x"],[10]]}"#)),
        ["grid[0][0] type", "grid[1][0] max"]
    );
}

#[test]
fn each_stops_at_the_error_limit() {
    let errors = Nested::builder()
        .grid(vec![vec![Some(10); 10_000]; 10])
        .build()
        .err()
        .unwrap();
    assert_eq!((errors.len(), errors[99].code()), (100, "limit"));
}

#[test]
fn unique_goes_by_equality_where_equal_items_are_written_differently() {
    #[derive(TypedStruct)]
    struct Name(String);
    impl PartialEq for Name {
        fn eq(&self, other: &Name) -> bool {
            self.0.eq_ignore_ascii_case(&other.0)
        }
    }
    #[derive(TypedStruct)]
    #[typed(unique)]
    struct Names(Vec<Name>);
    let names = || (0..500).map(|number| Name(format!("a{number}")));
    assert!(Names::new(names().collect::<Vec<_>>()).is_ok());
    let repeated: Vec<_> = names().chain([Name("A7".into())]).collect();
    assert_eq!(faults(Names::new(repeated)), ["unique"]);
}

#[cfg(feature = "full")]
#[test]
fn unique_finds_equal_decimals_and_instants_in_long_lists_of_structs() {
    #[derive(PartialEq, TypedStruct)]
    struct Sale(rust_decimal::Decimal, chrono::DateTime<chrono::FixedOffset>);
    #[derive(TypedStruct)]
    #[typed(unique)]
    struct Sales(Vec<Sale>);
    let with = |price: &str, time: &str| {
        let sales = (0..2000).map(|units| [format!("{units}.5"), "2031-04-09T12:00:00Z".into()]);
        let sales: Vec<_> = sales.chain([[price.into(), time.into()]]).collect();
        Sales::cast(&sales)
    };
    assert_eq!(
        faults(with("10.500", "2031-04-09T14:00:00+02:00")),
        ["unique"]
    );
    assert!(with("10.500", "2031-04-09T14:00:00+01:00").is_ok());
    assert!(with("10.05", "2031-04-09T12:00:00Z").is_ok());
}

#[test]
fn a_rule_after_each_still_counts_the_items_that_could_not_be_read() {
    #[derive(TypedStruct)]
    #[typed(each(max = 3), min_len = 3, unique)]
    struct Levels(Vec<u8>);
    let errors = Levels::from_json(r#"["x", 9, 9]"#).err().unwrap();
    assert_eq!(
        errors[0].message(),
        "must not repeat an item, but item 2 equals item 1"
    );
    assert_eq!(
        faults(Err::<(), _>(errors)),
        ["unique", "[0] type", "[1] max", "[2] max"]
    );
}

#[test]
fn unique_compares_a_long_list_without_hash_in_linear_work() {
    thread_local!(static COMPARISONS: std::cell::Cell<usize> = const { std::cell::Cell::new(0) });
    #[derive(TypedStruct)]
    struct Price(String, f64);
    impl PartialEq for Price {
        fn eq(&self, other: &Price) -> bool {
            COMPARISONS.set(COMPARISONS.get() + 1);
            (&self.0, self.1) == (&other.0, other.1)
        }
    }
    #[derive(TypedStruct)]
    #[typed(unique)]
    struct Prices(Vec<Price>);
    let texts = (0..1000).flat_map(|n| [format!("{n}.5"), format!("2031-04-09T12:00:00.{n:03}Z")]);
    let numbers = (0..2000).map(|n| Price(String::new(), f64::from(n) / 2.0));
    let prices: Vec<_> = texts.map(|text| Price(text, 0.0)).chain(numbers).collect();
    assert!(Prices::new(prices).is_ok());
    assert!(COMPARISONS.get() <= 8000, "{}", COMPARISONS.get());
}

#[test]
fn unique_does_not_compare_in_pairs_texts_that_only_look_like_equal_numbers() {
    use std::sync::atomic::{AtomicUsize, Ordering};
    static COMPARISONS: AtomicUsize = AtomicUsize::new(0);
    #[derive(serde::Serialize)]
    struct Row(Vec<String>, serde_json::Value, Option<Box<str>>);
    impl PartialEq for Row {
        fn eq(&self, other: &Self) -> bool {
            COMPARISONS.fetch_add(1, Ordering::Relaxed);
            (&self.0, &self.1, &self.2) == (&other.0, &other.1, &other.2)
        }
    }
    #[derive(typed_struct::TypedStruct)]
    #[typed(unique, deserialize = false)]
    struct Rows(Vec<Row>);
    let padded = |zeros: usize| format!("1.{}", "0".repeat(zeros % 10));
    let row = |n: usize| {
        Row(
            vec![padded(n)],
            padded(n / 10).into(),
            Some(padded(n / 100).into()),
        )
    };
    assert!(Rows::new((0..1000).map(row).collect()).is_ok());
    assert!(COMPARISONS.load(Ordering::Relaxed) < 2000);
    assert!(Rows::new((0..1001).map(row).collect()).is_err());
}

#[test]
fn unique_agrees_with_comparing_every_pair_on_values_that_look_alike() {
    use serde_json::{Value, json};
    #[derive(TypedStruct)]
    #[typed(unique)]
    struct Values(Vec<Value>);
    let mut rng = fastrand::Rng::with_seed(1);
    let alike =
        json!([1, 1.5, "1", "1.0", "1.00", "01", "1e0", [1], {"1": 1}, 0, "0", null, "null"]);
    for _ in 0..200 {
        let len = rng.usize(2..90);
        let mut item = || json!([(); 3].map(|()| rng.choice(alike.as_array().unwrap())));
        let items: Vec<Value> = (0..len).map(|_| item()).collect();
        let repeats = (0..len).any(|at| items[..at].contains(&items[at]));
        assert_eq!(Values::new(items).is_err(), repeats);
    }
}
