//! Rules hold inside other crates' collections, the standard wrappers and type aliases.

use std::borrow::Cow;
use std::cell::RefCell;
use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};
use std::sync::{Mutex, RwLock};

use indexmap::{IndexMap, IndexSet};
use serde_json::json;
use smallvec::SmallVec;
use typed_struct::prelude::*;

use crate::faults::faults;

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash, TypedStruct)]
struct Seat {
    #[typed(min = 1)]
    row: u8,
}

const BAD: Seat = Seat { row: 0 };
const GOOD: Seat = Seat { row: 1 };

#[derive(
    Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize, serde::Deserialize,
)]
struct Code(u8);

/// Collections that we know nothing of, but that they can be iterated.
macro_rules! unknown {
    ($name:ident<$($param:ident),*>($inner:ty), $lifetime:lifetime, $item:ty, |$own:ident| $iter:expr) => {
        #[derive(Debug, Clone, serde::Serialize, serde::Deserialize)]
        struct $name<$($param),*>($inner);

        impl<$lifetime, $($param),*> IntoIterator for &$lifetime $name<$($param),*> {
            type Item = $item;
            type IntoIter = Box<dyn Iterator<Item = $item> + $lifetime>;

            fn into_iter(self) -> Self::IntoIter {
                let $own = &self.0;
                Box::new($iter)
            }
        }
    };
}

unknown!(Ring<T>(Vec<T>), 'a, &'a T, |own| own.iter());
unknown!(Table<K, V>(Vec<(K, V)>), 'a, (&'a K, &'a V), |own| own.iter().map(|(key, value)| (key, value)));
unknown!(Slab<T>(Vec<T>), 'a, (usize, &'a T), |own| own.iter().enumerate());
unknown!(Names<T>(Vec<T>), 'a, &'static str, |own| own.iter().map(|_| "name"));
unknown!(Labels<T>(Vec<T>), 'a, (Cow<'a, str>, &'a T), |own| own.iter().map(|own| ("label".into(), own)));

/// The errors of a struct whose one field is `$value`, of the type `$ty`.
macro_rules! checked {
    ($ty:ty, $value:expr) => {{
        #[derive(TypedStruct)]
        #[typed(new)]
        struct Holder {
            #[typed(enforce)]
            x: $ty,
        }
        let (value, text) = (
            Holder { x: $value },
            Holder { x: $value }.to_json().unwrap(),
        );
        assert!(
            Holder::from_json(&text).is_err() && serde_json::from_str::<Holder>(&text).is_err()
        );
        assert_eq!(faults(Holder::new($value)), faults(value.validate()));
        faults(value.validate()).join(", ")
    }};
}

#[test]
#[allow(clippy::type_complexity)]
fn any_collection_that_can_be_iterated_is_checked() {
    assert_eq!(checked!(Ring<Seat>, Ring(vec![GOOD, BAD])), "x[1].row min");
    assert_eq!(checked!(Slab<Seat>, Slab(vec![BAD])), "x.0.row min");
    assert_eq!(
        checked!(Table<Code, Seat>, Table(vec![(Code(7), BAD)])),
        "x.7.row min"
    );
    assert_eq!(
        checked!(
            Option<Ring<Table<u8, Vec<(Code, Seat)>>>>,
            Some(Ring(vec![Table(vec![(3, vec![(Code(1), BAD)])])]))
        ),
        "x[0].3[0][1].row min"
    );
}

#[test]
fn a_collection_that_lends_no_typed_value_is_an_ordinary_foreign_type() {
    #[derive(TypedStruct)]
    struct Holder<'a> {
        names: Names<u8>,
        labels: Labels<u8>,
        path: Cow<'a, std::path::Path>,
        #[serde(borrow)]
        words: Ring<&'a str>,
    }
    let holder =
        Holder::from_json(r#"{"names":[1],"labels":[2],"path":"a/b","words":["w"]}"#).unwrap();
    assert_eq!((holder.validate(), holder.words.0), (Ok(()), vec!["w"]));
}

#[test]
fn an_alias_hides_nothing() {
    type Seats = Ring<Seat>;
    type Rows = Vec<Ring<Seat>>;
    type ByCode<T> = Table<Code, T>;
    type Flipped<V, K> = HashMap<K, V>;
    type Triple = (Seat, Code, u8);
    type Outcome = Result<Code, Seat>;
    type Keyed = BTreeMap<u8, Vec<(Seat, Code)>>;
    assert_eq!(
        checked!(Option<Seats>, Some(Ring(vec![BAD]))),
        "x[0].row min"
    );
    assert_eq!(checked!(Rows, vec![Ring(vec![BAD])]), "x[0][0].row min");
    assert_eq!(
        checked!(ByCode<Vec<Seat>>, Table(vec![(Code(2), vec![BAD])])),
        "x.2[0].row min"
    );
    assert_eq!(
        checked!(Flipped<Seat, Code>, [(Code(2), BAD)].into()),
        "x.2.row min"
    );
    assert_eq!(checked!(Triple, (BAD, Code(2), 3)), "x[0].row min");
    assert_eq!(checked!(Outcome, Err(BAD)), "x.Err.row min");
    assert_eq!(
        checked!(Keyed, [(1, vec![(BAD, Code(2))])].into()),
        "x.1[0][0].row min"
    );
}

#[test]
fn the_standard_wrappers_are_looked_through() {
    assert_eq!(checked!(Result<Seat, Code>, Ok(BAD)), "x.Ok.row min");
    assert_eq!(checked!(RefCell<Seat>, RefCell::new(BAD)), "x.row min");
    assert_eq!(
        checked!(Reverse<Vec<Seat>>, Reverse(vec![BAD])),
        "x[0].row min"
    );
    assert_eq!(
        checked!(Mutex<Ring<Seat>>, Mutex::new(Ring(vec![BAD]))),
        "x[0].row min"
    );
    assert_eq!(checked!(RwLock<Seat>, RwLock::new(BAD)), "x.row min");
    let text = r#"[{"Ok":{"row":0}},{"Err":"x"},{"Maybe":1}]"#;
    assert_eq!(
        faults(Vec::<Result<RefCell<Seat>, u8>>::from_json(text)),
        ["[0].Ok.row min", "[1].Err type", "[2] unknown_variant"]
    );
}

#[test]
fn a_cell_that_is_being_changed_is_an_error_and_no_panic() {
    let cell = RefCell::new(GOOD);
    let _changing = cell.borrow_mut();
    assert_eq!(faults(cell.validate()), ["type"]);
}

#[derive(Debug, Clone, TypedStruct)]
struct Hall {
    #[typed(max_len = 2)]
    seats: IndexMap<String, Seat>,
    #[typed(default, each(min_len = 1))]
    tags: IndexSet<String>,
    #[typed(default, unique)]
    spare: SmallVec<[Seat; 2]>,
    #[serde(default)]
    by_code: IndexMap<Code, Seat>,
}

#[test]
fn the_features_for_indexmap_and_smallvec_report_every_error_at_its_path() {
    let text = r#"{"seats":{"z":{"row":"x"},"a":{"row":0}},"tags":[""],"spare":[{},{"row":0}],"by_code":{"1":{},"2":{}}}"#;
    assert_eq!(
        faults(Hall::from_json(text)),
        [
            "seats.a.row min",
            "seats.z.row type",
            "tags[0] min_len",
            "spare[0].row missing",
            "spare[1].row min",
            "by_code.1.row missing",
            "by_code.2.row missing"
        ]
    );
}

#[test]
fn a_patch_keeps_the_order_of_an_index_map() {
    let mut hall = Hall::from_json(r#"{"seats":{"z":{"row":1},"a":{"row":2}}}"#).unwrap();
    hall.update(&json!({"seats": {"z": null, "b": {"row": 3}}}))
        .unwrap();
    assert_eq!(Vec::from_iter(hall.seats.keys()), ["a", "b"]);
    let broken = hall.modify(|hall| hall.seats["a"].row = 0);
    assert_eq!(faults(broken), ["seats.a.row min"]);
}

#[test]
fn readonly_holds_inside_any_foreign_type() {
    #[derive(Debug, Clone, PartialEq, TypedStruct)]
    struct User {
        #[typed(readonly)]
        id: u8,
        #[typed(readonly, omit_none)]
        role: Option<String>,
        name: String,
    }
    #[derive(Debug, Clone, PartialEq, serde::Serialize, serde::Deserialize)]
    struct Team {
        members: BTreeMap<String, User>,
    }
    #[derive(Debug, Clone, PartialEq, TypedStruct)]
    struct Firm {
        team: Team,
    }
    let mut firm = Firm::from_json(r#"{"team":{"members":{"a":{"id":1,"name":"Ann"}}}}"#).unwrap();
    let mut patch = |members| firm.update(&json!({"team": {"members": members}}));
    assert_eq!(
        faults(patch(json!({"a": {"id": 2}}))),
        ["team.members.a.id readonly"]
    );
    assert_eq!(
        faults(patch(json!({"a": {"role": "admin"}}))),
        ["team.members.a.role readonly"]
    );
    patch(json!({"a": {"id": 1, "name": "Anne"}, "b": {"id": 2, "name": "Bo"}})).unwrap();
    patch(json!({"b": null})).unwrap();
    assert_eq!(
        firm.to_json().unwrap(),
        r#"{"team":{"members":{"a":{"id":1,"name":"Anne"}}}}"#
    );
}

#[test]
fn a_key_that_wraps_a_secret_is_in_no_path() {
    #[derive(Debug, PartialEq, Eq, PartialOrd, Ord, TypedStruct)]
    struct Token(#[typed(secret)] String);
    #[derive(Debug, PartialEq, Eq, PartialOrd, Ord, TypedStruct)]
    struct Session(Token);
    #[derive(Debug, TypedStruct)]
    struct Uses(#[typed(max = 9)] u8);
    type Sessions = std::collections::BTreeMap<Session, Uses>;

    let built = Sessions::from([(Session(Token("hunter2".into())), Uses(10))]);
    let messages = [
        built.validate().unwrap_err().to_string(),
        Sessions::from_json(r#"{"hunter2": 10}"#)
            .unwrap_err()
            .to_string(),
        serde_json::from_str::<Holder>(r#"{"hunter2": 10}"#)
            .unwrap_err()
            .to_string(),
    ];
    #[derive(Debug, TypedStruct)]
    struct Holder(Sessions);
    for message in messages {
        assert!(
            message.contains("at most 9") && !message.contains("hunter2"),
            "{message}"
        );
    }
}
