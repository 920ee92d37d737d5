//! `from_json`: absent keys, nulls, wrong types and broken rules, all in one pass.

use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap};
use std::net::Ipv4Addr;

use typed_struct::prelude::*;

use crate::faults::faults;

#[derive(Debug, Clone, PartialEq, TypedStruct)]
pub struct Address {
    #[typed(min_len = 1)]
    pub city: String,
}

#[derive(Debug, Clone, PartialEq, TypedStruct)]
#[typed(accept_case = "camelCase", check = adults_have_email)]
pub struct User {
    #[typed(min = 1, readonly)]
    pub id: u64,
    #[typed(trim, min_len = 1, max_len = 64)]
    pub full_name: String,
    #[typed(default = 18, max = 150)]
    pub age: u8,
    #[typed(enforce, email)]
    pub email: Option<String>,
    #[typed(default, unique, each(min_len = 1))]
    pub tags: Vec<String>,
    pub address: Option<Address>,
}

fn adults_have_email(user: &User) -> Result<(), &'static str> {
    if user.age >= 18 && user.email.is_none() {
        Err("an adult needs an email")
    } else {
        Ok(())
    }
}

#[test]
fn the_builder_and_json_give_the_same_value() {
    let built = User::builder()
        .id(2)
        .full_name(" Bo ")
        .age(9)
        .email(None)
        .build()
        .unwrap();
    let read = User::from_json(r#"{"id":2,"fullName":" Bo ","age":9,"email":null}"#).unwrap();
    assert_eq!((&built, built.full_name.as_str()), (&read, "Bo"));
    assert_eq!(User::from_json(read.to_json().unwrap()).unwrap(), read);
    assert_eq!(
        serde_json::from_str::<User>(&read.to_json_pretty().unwrap()).unwrap(),
        read
    );
}

#[test]
fn every_fault_is_reported_in_the_order_of_the_declaration() {
    let json =
        r#"{"address":{"city":""},"tags":["a",7,"","a"],"fullName":"  ","age":[1,{}],"id":0}"#;
    assert_eq!(
        faults(User::from_json(json)),
        [
            "id min",
            "fullName min_len",
            "age type",
            "email missing",
            "tags unique",
            "tags[1] type",
            "tags[2] min_len",
            "address.city min_len"
        ]
    );
}

#[test]
fn a_struct_check_runs_once_all_fields_have_passed() {
    assert_eq!(
        faults(User::from_json(r#"{"id":1,"full_name":"A","email":null}"#)),
        ["check"]
    );
    assert_eq!(
        faults(User::from_json(r#"{"id":0,"full_name":"A","email":null}"#)),
        ["id min"]
    );
}

#[test]
fn a_check_of_fields_runs_whatever_the_others_did() {
    #[derive(Debug, TypedStruct)]
    #[typed(check = ordered(from, to))]
    struct Span {
        from: u8,
        #[typed(default = 5)]
        to: u8,
        name: String,
    }
    fn ordered(from: &u8, to: &u8) -> bool {
        from <= to
    }
    assert_eq!(
        faults(Span::from_json(r#"{"from":9}"#)),
        ["name missing", "check"]
    );
    assert_eq!(
        faults(Span::from_json(r#"{"from":9,"to":"x","name":""}"#)),
        ["to type"]
    );
}

#[test]
fn absent_and_null_follow_the_table() {
    type Nick = Option<String>;
    #[derive(Debug, PartialEq, TypedStruct)]
    struct All {
        plain: u8,
        #[typed(default = 7)]
        defaulted: u8,
        optional: Option<u8>,
        #[typed(default = 3)]
        optional_defaulted: Option<u8>,
        #[typed(enforce)]
        enforced: Option<u8>,
        nilable: Nilable<u8>,
        #[typed(enforce, default = 1)]
        both: u8,
        alias: Nick,
    }
    assert_eq!(
        faults(All::from_json("{}")),
        ["plain missing", "enforced missing", "both missing"]
    );
    let nulls = r#"{"plain":null,"defaulted":null,"optional":null,"enforced":null,"nilable":null,"both":null}"#;
    assert_eq!(
        faults(All::from_json(nulls)),
        ["plain type", "defaulted type", "both type"]
    );
    let all = All::from_json(r#"{"plain":1,"enforced":null,"both":2}"#).unwrap();
    assert_eq!(
        (all.defaulted, all.optional, all.optional_defaulted),
        (7, None, Some(3))
    );
    assert_eq!(
        (all.enforced, all.nilable, all.alias),
        (None, Nilable::Absent, None)
    );
    let all = All::from_json(
        r#"{"plain":1,"enforced":4,"both":2,"nilable":null,"optional_defaulted":null}"#,
    )
    .unwrap();
    assert_eq!((all.nilable, all.optional_defaulted), (Nilable::Nil, None));
}

#[test]
fn a_newtypes_default_serves_absent_fields_unless_they_have_their_own() {
    #[derive(Debug, PartialEq, TypedStruct)]
    #[typed(min = 0, default = 5)]
    struct Score(i64);
    #[derive(Debug, TypedStruct)]
    struct Game {
        a: Score,
        #[typed(default = Score(9))]
        b: Score,
    }
    let game = Game::from_json("{}").unwrap();
    assert_eq!((*game.a, *game.b), (5, 9));
    assert_eq!(
        faults(Game::from_json(r#"{"a":-1,"b":"x"}"#)),
        ["a min", "b type"]
    );
}

#[test]
fn two_spellings_of_one_field_are_a_duplicate() {
    let json = r#"{"id":1,"full_name":"A","fullName":"B","email":"a@example.com"}"#;
    assert_eq!(faults(User::from_json(json)), ["fullName duplicate"]);
    assert_eq!(
        faults(BTreeMap::<String, u8>::from_json(r#"{"a":1,"a":2}"#)),
        ["a duplicate"]
    );
    assert_eq!(
        faults(serde_json::Value::from_json(r#"[{"a":1,"a":2}]"#)),
        ["[0].a duplicate"]
    );
}

#[test]
fn a_list_is_no_named_struct_and_a_whole_float_is_an_integer() {
    assert_eq!(faults(Address::from_json(r#"["Oslo"]"#)), ["type"]);
    assert_eq!(
        serde_json::from_str::<Address>(r#"["Oslo"]"#).unwrap().city,
        "Oslo"
    );
    assert_eq!(Vec::<u8>::from_json("[3.0, 1e2]").unwrap(), [3, 100]);
    assert_eq!(
        faults(Vec::<u8>::from_json(r#"[2.5, 256, -1, "1", 1e999]"#)).len(),
        5
    );
    assert_eq!(faults(f32::from_json("1e60")), ["type"]);
    assert_eq!(u128::from_json(u128::MAX.to_string()).unwrap(), u128::MAX);
}

#[test]
fn a_collection_and_its_items_are_both_checked() {
    #[derive(Debug, TypedStruct)]
    struct Item {
        #[typed(min = 1)]
        qty: u8,
    }
    #[derive(Debug, TypedStruct)]
    struct Order {
        #[typed(min_len = 2)]
        items: Vec<Item>,
    }
    assert_eq!(
        faults(Order::from_json(r#"{"items":[{"qty":0}]}"#)),
        ["items min_len", "items[0].qty min"]
    );
    assert_eq!(
        faults(Order::from_json(r#"{"items":[{"qty":1},{}]}"#)),
        ["items[1].qty missing"]
    );
}

#[test]
fn foreign_types_need_no_marker_and_do_not_end_the_read() {
    #[derive(Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
    enum Zone {
        North,
    }
    #[derive(Debug, serde::Serialize, serde::Deserialize)]
    struct Point {
        x: u8,
    }
    #[derive(Debug, TypedStruct)]
    struct Site {
        point: Point,
        ip: Option<Ipv4Addr>,
        offices: HashMap<Zone, Vec<(Point, Address)>>,
    }
    let json = r#"{"point":{"x":"canary"},"ip":"canary","offices":{"North":[[{"x":1},{"city":""}]],"East":[]}}"#;
    assert!(
        !Site::from_json(json)
            .unwrap_err()
            .to_string()
            .contains("canary")
    );
    assert_eq!(
        faults(Site::from_json(json)),
        [
            "point.x type",
            "ip type",
            "offices.East unknown_variant",
            "offices.North[0][1].city min_len"
        ]
    );
    let offices = HashMap::from([(
        Zone::North,
        vec![(
            Point { x: 1 },
            Address {
                city: String::new(),
            },
        )],
    )]);
    let site = Site {
        point: Point { x: 1 },
        ip: None,
        offices,
    };
    assert_eq!(
        faults(site.validate()),
        ["offices.North[0][1].city min_len"]
    );
}

#[test]
fn generic_recursive_and_borrowing_types_read() {
    #[derive(Debug, TypedStruct)]
    struct Tree<T> {
        v: T,
        kids: Vec<Tree<T>>,
    }
    #[derive(Debug, TypedStruct)]
    struct Line<'a, const N: usize> {
        name: &'a str,
        #[serde(borrow)]
        note: Cow<'a, str>,
    }
    let json = r#"{"v":{"city":"A"},"kids":[{"v":{"city":""},"kids":[]}]}"#;
    assert_eq!(
        faults(Tree::<Address>::from_json(json)),
        ["kids[0].v.city min_len"]
    );
    let line = Line::<1>::from_json(r#"{"name":"a","note":"b"}"#).unwrap();
    assert!(matches!((line.name, line.note), ("a", Cow::Borrowed("b"))));
    assert_eq!(
        faults(Line::<1>::from_json(r#"{"name":"a\n","note":"b\n"}"#)),
        ["name type"]
    );
}

#[test]
fn tuples_and_arrays_have_their_exact_length() {
    #[derive(Debug, PartialEq, TypedStruct)]
    struct Pair(u8, #[typed(max = 5, default = 1)] u8);
    #[derive(Debug, PartialEq, TypedStruct)]
    struct Unit;
    assert_eq!(Pair::from_json("[4]").unwrap(), Pair(4, 1));
    assert_eq!(
        faults(Pair::from_json(r#"["x",6]"#)),
        ["[0] type", "[1] max"]
    );
    assert_eq!(faults(Pair::from_json("[1,2,3]")), ["type"]);
    assert_eq!(faults(Pair::from_json("[]")), ["type"]);
    assert_eq!(faults(<[u8; 2]>::from_json("[1]")), ["type"]);
    assert_eq!(faults(<(u8, bool)>::from_json("[1,true,2]")), ["type"]);
    assert_eq!(Unit::from_json("null").unwrap(), Unit);
    assert_eq!(faults(Unit::from_json("{}")), ["type"]);
}

#[test]
fn a_default_that_is_text_converts_into_any_type_that_text_makes() {
    #[derive(Debug, TypedStruct)]
    #[typed(min_len = 1)]
    struct Name(String);
    #[derive(Debug, TypedStruct)]
    struct Host {
        #[typed(default = "127.0.0.1")]
        ip: Option<Ipv4Addr>,
        #[typed(default = "")]
        name: Name,
    }
    assert_eq!(
        Host::from_json(r#"{"name":"a"}"#).unwrap().ip,
        Some(Ipv4Addr::LOCALHOST)
    );
    assert_eq!(faults(Host::from_json("{}")), ["name type"]);
}

#[test]
fn a_parameter_may_have_its_own_reading_bound() {
    #[derive(TypedStruct)]
    struct Both<A: serde::de::DeserializeOwned, B>(A, Vec<B>)
    where
        B: typed_struct::DecodeOwned;
    assert_eq!(Both::<u8, u8>::from_json("[1,[2]]").unwrap().1, [2]);
}

#[test]
fn the_key_of_a_map_is_spelt_as_it_would_be_written() {
    let map = BTreeMap::<i8, u8>::from_json(r#"{"0":1,"-10":2}"#).unwrap();
    assert_eq!(map, BTreeMap::from([(0, 1), (-10, 2)]));
    for key in ["01", " 1", "+1", "-0", "", "1.0"] {
        let errors = BTreeMap::<i8, u8>::from_json(format!(r#"{{"{key}":1}}"#)).unwrap_err();
        assert_eq!(errors[0].code(), "type", "{key}");
    }
    assert_eq!(
        faults(BTreeMap::<bool, u8>::from_json(r#"{"true":1,"yes":2}"#)),
        ["yes type"]
    );
}
