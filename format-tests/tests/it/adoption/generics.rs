//! Type parameters have serde's bounds, and a typed argument is still checked in full.

use std::collections::BTreeMap;
use std::marker::PhantomData;
use std::str::FromStr;

use serde::de::DeserializeOwned;
use typed_struct::{Deserialize, Errors, Nilable, Serialize, TypedStruct};

use super::{Account, Percent};

#[derive(Debug, Clone, Default, PartialEq, serde::Serialize, serde::Deserialize)]
struct Isbn(String);

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
struct Page<T> {
    items: Vec<T>,
    #[typed(min = 1)]
    number: u8,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
enum Either<L, R> {
    Left(L),
    Right { right: R },
}

#[derive(Debug, Serialize, Deserialize)]
struct Shelf {
    books: Page<Either<Isbn, Percent>>,
}

fn load<T: DeserializeOwned>(text: &str) -> Result<T, String> {
    serde_json::from_str(text).map_err(|error| error.to_string())
}

fn paths<T: std::fmt::Debug>(result: Result<T, Errors>) -> Vec<String> {
    let errors = result.unwrap_err();
    errors
        .iter()
        .map(|error| error.path().to_string())
        .collect()
}

#[test]
fn any_serde_type_is_an_argument_and_the_types_own_rules_hold() {
    fn page<T: DeserializeOwned>(text: &str) -> Result<Page<T>, String> {
        load(text)
    }
    assert_eq!(
        page::<Isbn>(r#"{"items":["x"],"number":1}"#).unwrap().items,
        [Isbn("x".into())]
    );
    assert_eq!(
        page::<Isbn>(r#"{"items":[],"number":0}"#).unwrap_err(),
        "number: must be at least 1"
    );
}

#[test]
fn deserialize_gathers_the_broken_rules_of_a_typed_argument() {
    let text = r#"{"items":[{"name":"a"},{"name":"bob"},{"name":"c"}],"number":0}"#;
    let ours = Page::<Account>::from_json(text).unwrap_err();
    assert_eq!(ours.len(), 3);
    assert_eq!(load::<Page<Account>>(text).unwrap_err(), ours.to_string());
    assert!(load::<Page<Option<Account>>>(&text.replace(":0", ":1")).is_err());
}

#[test]
fn a_typed_argument_beside_a_foreign_one_is_checked_by_whatever_holds_them() {
    let items = vec![
        Either::Left(Isbn::default()),
        Either::Right {
            right: Percent(101),
        },
    ];
    let shelf = Shelf {
        books: Page { items, number: 0 },
    };
    assert_eq!(
        paths(shelf.validate()),
        ["books.items[1].right", "books.number"]
    );
    let read = paths(Shelf::from_json(shelf.to_json().unwrap()));
    assert_eq!(
        read,
        ["books.items[1]", "books.items[1].right", "books.number"]
    );
}

#[test]
fn a_member_that_breaks_a_rule_loses_to_the_next() {
    #[derive(Debug, PartialEq, Deserialize)]
    #[serde(untagged)]
    enum First<A, B> {
        A(A),
        B(B),
    }
    assert_eq!(
        load("[5, 200]"),
        Ok([First::A(Percent(5)), First::B(200u8)])
    );
}

#[test]
fn an_absent_argument_is_what_its_type_makes_of_that() {
    #[derive(Debug, PartialEq, Deserialize)]
    struct Slot<T> {
        value: T,
    }
    assert_eq!(
        load("{}"),
        Ok(Slot {
            value: Nilable::<u8>::Absent
        })
    );
    assert_eq!(
        load("{}"),
        Ok(Slot {
            value: None::<Isbn>
        })
    );
    assert!(
        load::<Slot<Percent>>("{}")
            .unwrap_err()
            .starts_with("missing field `value`")
    );
}

trait Unit {
    type Amount;
}

struct Metre;

impl Unit for Metre {
    type Amount = Isbn;
}

fn parsed<'de, T: FromStr, D: serde::Deserializer<'de>>(from: D) -> Result<T, D::Error> {
    let text = String::deserialize(from)?;
    text.parse()
        .map_err(|_| serde::de::Error::custom("is no such value"))
}

fn fresh<T: Default>() -> T {
    T::default()
}

type Index<V> = BTreeMap<String, Vec<V>>;

#[derive(Serialize, Deserialize)]
struct Measured<U: Unit<Amount = A>, A> {
    own: U::Amount,
    same: Option<<U as Unit>::Amount>,
    unit: PhantomData<U>,
}

#[derive(Serialize, Deserialize)]
#[serde(bound = "")]
struct Marked<U> {
    id: Id<U>,
    ids: Vec<Id<U>>,
}

#[derive(Serialize, Deserialize)]
#[serde(transparent)]
struct Id<U>(u8, #[serde(skip)] PhantomData<U>);

#[derive(Deserialize)]
struct Custom<T, D> {
    #[serde(deserialize_with = "parsed", bound = "T: FromStr")]
    parsed: T,
    #[serde(default = "fresh", bound = "D: Deserialize<'de> + Default")]
    fresh: D,
}

#[derive(Serialize, Deserialize)]
#[serde(bound(deserialize = "Option<Page<T>>: Deserialize<'de>"))]
struct Whole<T> {
    page: Option<Page<T>>,
}

#[derive(Serialize, Deserialize)]
#[serde(bound(deserialize = "Box<T>: Deserialize<'de>"))]
struct Boxed<T: ?Sized>(Box<T>);

#[derive(Serialize, Deserialize)]
struct Many<'a, A, B, C, D = Isbn, const N: usize = 1> {
    all: (A, B, C, [D; N]),
    text: &'a str,
    #[serde(default)]
    index: Index<D>,
    #[serde(flatten)]
    rest: Option<Box<Page<A>>>,
}

#[derive(Serialize, Deserialize)]
struct Tree<T: DeserializeOwned> {
    #[serde(bound(deserialize = ""))]
    value: T,
    #[serde(default, bound(deserialize = ""))]
    children: Vec<Tree<T>>,
}

#[derive(Deserialize)]
#[serde(try_from = "Page<T>")]
struct Single<T>(T);

impl<T> TryFrom<Page<T>> for Single<T> {
    type Error = &'static str;

    fn try_from(mut page: Page<T>) -> Result<Self, Self::Error> {
        page.items.pop().map(Single).ok_or("is empty")
    }
}

#[test]
fn the_bounds_that_serde_takes_compile_and_read() {
    assert_eq!(
        load::<Measured<Metre, Isbn>>(r#"{"own":"a","unit":null}"#)
            .unwrap()
            .own
            .0,
        "a"
    );
    assert_eq!(
        load::<Marked<Metre>>(r#"{"id":1,"ids":[2]}"#).unwrap().ids[0].0,
        2
    );
    let custom = load::<Custom<u8, Isbn>>(r#"{"parsed":"4"}"#).unwrap();
    assert_eq!((custom.parsed, custom.fresh), (4, Isbn::default()));
    assert!(load::<Whole<Isbn>>("{}").unwrap().page.is_none());
    assert_eq!(&*load::<Boxed<str>>(r#""hi""#).unwrap().0, "hi");
    let many = r#"{"all":["a",1,2,["d"]],"text":"t","index":{"k":["e"]}}"#;
    assert_eq!(
        serde_json::from_str::<Many<Isbn, u8, Percent>>(many)
            .unwrap()
            .index["k"][0]
            .0,
        "e"
    );
    let tree = load::<Tree<Isbn>>(r#"{"value":"a","children":[{"value":"b"}]}"#).unwrap();
    assert_eq!(tree.children[0].value.0, "b");
    assert_eq!(
        load::<Single<Isbn>>(r#"{"items":["z"],"number":1}"#)
            .unwrap()
            .0
            .0,
        "z"
    );
}
