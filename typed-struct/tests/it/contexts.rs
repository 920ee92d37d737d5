//! Checks that need a context: when they run, and what they report.

use std::borrow::Cow;
use std::cell::Cell;
use std::collections::BTreeMap;
use std::sync::Mutex;

use serde_json::json;
use typed_struct::prelude::*;

use crate::faults::faults;
use crate::waiting::{block_on, pause};

/// It has every address that starts with `taken`, and notes each query.
#[derive(Default)]
pub struct Db(Mutex<Vec<String>>);

impl Db {
    fn queries(&self) -> Vec<String> {
        std::mem::take(&mut self.0.lock().unwrap())
    }
}

pub async fn is_free(email: &str, db: &Db) -> Result<(), Error> {
    pause().await;
    db.0.lock().unwrap().push(email.into());
    match email.split('@').next() {
        Some("taken") => Err(Error::new("taken", "is in use")),
        Some("down") => Err(Error::internal("canary")),
        _ => Ok(()),
    }
}

pub struct Plan(pub u32);

pub fn within_plan(seats: &u32, plan: &Plan) -> bool {
    *seats <= plan.0
}

#[derive(Debug, Clone, PartialEq, TypedStruct)]
#[typed(includable)]
pub struct Signup {
    #[typed(trim, email, check_async = is_free)]
    pub email: String,
    #[typed(check_with = within_plan)]
    pub seats: u32,
    pub name: String,
}

#[derive(Debug, Clone, PartialEq, TypedStruct)]
struct Order {
    #[typed(check_with = within_plan)]
    seats: u32,
}

fn stored() -> Signup {
    let (email, name) = ("taken@example.com".into(), "Ann".into());
    Signup {
        email,
        seats: 1,
        name,
    }
}

#[test]
fn all_errors_come_in_one_report_in_declaration_order_with_positions() {
    let (db, plan) = (Db::default(), Plan(5));
    let body = "{\"name\": 1,\n\"seats\": 9,\n\"email\": \" taken@example.com\"}";
    let result = block_on(Reader::new().with(&db).with(&plan).json::<Signup>(body));
    let errors = result.clone().unwrap_err();
    let lines: Vec<_> = errors
        .iter()
        .map(|error| error.position().unwrap().line())
        .collect();
    assert_eq!(faults(result), ["email taken", "seats check", "name type"]);
    assert_eq!(lines, [3, 2, 1]);
}

#[test]
fn a_value_that_broke_a_rule_is_not_checked_and_nothing_is_after_a_syntax_error() {
    let (db, plan) = (Db::default(), Plan(5));
    let reader = Reader::new().with(&plan).with(&db);
    let broken = reader.json::<Signup>(r#"{"email": "taken", "seats": 9}"#);
    assert_eq!(
        faults(block_on(broken)),
        ["email email", "seats check", "name missing"]
    );
    let cut = reader.json::<Signup>(r#"{"email": "taken@example.com", "seats": "#);
    assert_eq!(faults(block_on(cut)), ["syntax"]);
    assert!(db.queries().is_empty());
}

#[test]
fn nothing_but_a_reader_with_a_context_runs_them() {
    let json = stored().to_json().unwrap();
    assert_eq!(Signup::from_json(&json), Ok(stored()));
    assert_eq!(serde_json::from_str::<Signup>(&json).unwrap(), stored());
    assert_eq!(stored().validate(), Ok(()));
}

#[test]
fn an_absent_context_or_an_unawaited_check_is_an_error() {
    let (db, plan) = (Db::default(), Plan(5));
    let errors = block_on(Reader::new().with(&db).validate(&stored())).unwrap_err();
    assert!(errors[1].is_internal() && errors[1].message().contains("Plan"));
    assert_eq!(faults::<()>(Err(errors)), ["email taken", "seats context"]);
    db.queries();
    let reader = Reader::new().with(&db).with(&plan);
    assert_eq!(
        faults(reader.validate(&stored()).finish()),
        ["email context"]
    );
    assert!(db.queries().is_empty());
}

#[test]
fn every_call_runs_them() {
    let reader = Reader::new().with(&Plan(5));
    for (seats, expected) in [(5, None), (6, Some("seats: is not valid"))] {
        let (value, text) = (json!({"seats": seats}), seats.to_string());
        let lines = format!("\n{value}\n");
        let results = [
            reader.json(value.to_string()).finish(),
            reader.value(&value).finish(),
            reader.pairs([("seats", &text)]).finish(),
            reader.form(format!("seats={seats}")).finish(),
            reader.deserializer(&value).finish(),
            reader.json_lines(lines.as_bytes()).next().unwrap().finish(),
            reader
                .validate(&Order { seats })
                .finish()
                .map(|()| Order { seats }),
        ];
        for result in results {
            let result = result.map_err(|errors| errors.to_string());
            assert_eq!(
                result,
                expected.map_or(Ok(Order { seats }), |text| Err(text.into()))
            );
        }
    }
}

#[test]
fn json_lines_is_called_as_it_is_without_a_context() {
    let input = &b"{\"seats\": 5}\n{\"seats\": 6}"[..];
    let lines = Reader::new().with(&Plan(5)).json_lines::<Order>(input);
    let passed: Vec<_> = lines.map(|line| line.finish().is_ok()).collect();
    assert_eq!(passed, [true, false]);
}

#[test]
fn an_error_of_the_environment_is_at_its_variable() {
    #[derive(Debug, Clone, TypedStruct)]
    struct Package {
        #[typed(check_with = |_: &str, _: &Plan| false)]
        name: String,
    }
    let reader = Reader::new().with(&Plan(0));
    let read = reader.env::<Package>("CARGO_PKG_").finish();
    assert_eq!(faults(read), ["CARGO_PKG_NAME check"]);
    let mut package = Package { name: "a".into() };
    let updated = reader.update_from_env(&mut package, "CARGO_PKG_").finish();
    assert_eq!(faults(updated), ["CARGO_PKG_NAME check"]);
    assert_eq!(package.name, "a");
}

#[test]
fn they_run_at_any_depth() {
    #[derive(Debug, TypedStruct)]
    #[serde(tag = "kind")]
    enum Event {
        Buy { order: Box<Order> },
    }
    #[derive(Debug, TypedStruct)]
    struct Deep {
        by_name: BTreeMap<String, Vec<Option<Order>>>,
        event: Event,
        #[typed(each(max = 10, check_with = within_plan))]
        each: Vec<u32>,
        #[typed(check_with = within_plan)]
        absent: Option<u32>,
        #[serde(flatten)]
        flat: Order,
    }
    let reader = Reader::new().with(&Plan(5));
    let body = r#"{"seats": 9, "by_name": {"a": [null, {"seats": 1}, "x", {"seats": 9}]},
        "event": {"order": {"seats": 9}, "kind": "Buy"}, "each": [9, 11, 1]}"#;
    assert_eq!(
        faults(reader.json::<Deep>(body).finish()),
        [
            "by_name.a[2] type",
            "by_name.a[3].seats check",
            "event.order.seats check",
            "each[0] check",
            "each[1] max",
            "seats check",
        ]
    );
    let gaps = reader.form::<Vec<Order>>("3[seats]=1&7[seats]=9").finish();
    assert_eq!(faults(gaps), ["[7].seats check"]);
}

#[test]
fn they_run_inside_another_crates_container() {
    #[derive(Debug, serde::Deserialize, serde::Serialize)]
    struct Wrapper {
        inner: Order,
    }
    #[derive(Debug, TypedStruct)]
    struct Outer {
        wrapper: Wrapper,
    }
    let body = r#"{"wrapper": {"inner": {"seats": 9}}}"#;
    let errors = Reader::new()
        .with(&Plan(5))
        .json::<Outer>(body)
        .finish()
        .unwrap_err();
    assert_eq!(errors.to_string(), "wrapper: is not valid");
    assert!(
        Reader::new()
            .with(&Plan(9))
            .json::<Outer>(body)
            .finish()
            .is_ok()
    );
    assert!(Outer::from_json(body).is_ok());
}

#[test]
fn a_member_that_lost_runs_none() {
    #[derive(Debug, TypedStruct)]
    struct Guest {
        #[typed(check_async = is_free)]
        email: String,
    }
    let db = Db::default();
    let read = |body| block_on(Reader::new().with(&db).json::<Union2<Signup, Guest>>(body));
    assert!(read(r#"{"email": "a@example.com", "seats": 9}"#).is_ok());
    assert_eq!(db.queries(), ["a@example.com"]);
    assert_eq!(
        faults(read(r#"{"email": "taken@example.com"}"#)),
        ["email taken"]
    );
    assert_eq!(db.queries().len(), 1);

    let body = r#"{"email": "a@example.com"}"#;
    let none_fits = Reader::new().with(&db).json::<Union2<Signup, Order>>(body);
    assert_eq!(faults(block_on(none_fits))[0], "union");
    assert!(db.queries().is_empty());
}

#[test]
fn an_update_checks_what_it_names_and_changes_nothing_on_failure() {
    let (db, plan, mut user) = (Db::default(), Plan(5), stored());
    let reader = Reader::new().with(&db).with(&plan);
    let refused = reader.update(&mut user, &json!({"seats": 9, "name": "Bo"}));
    assert_eq!(faults(block_on(refused)), ["seats check"]);
    assert_eq!(user, stored());
    assert_eq!(
        block_on(reader.update(&mut user, &json!({"seats": 2}))),
        Ok(())
    );
    assert_eq!((user.seats, db.queries().len()), (2, 0));

    let mut nested = BTreeMap::from([("a".to_owned(), vec![Order { seats: 1 }])]);
    let replaced = reader
        .update(&mut nested, &json!({"b": [{"seats": 9}]}))
        .finish();
    assert_eq!(faults(replaced), ["b[0].seats check"]);
}

#[test]
fn their_number_is_bounded_and_then_none_runs() {
    #[derive(Debug, TypedStruct)]
    struct Counted(#[typed(check_with = count)] u8);

    fn count(_: &u8, calls: &Cell<usize>) -> bool {
        calls.set(calls.get() + 1);
        true
    }
    let calls = Cell::new(0_usize);
    let reader = Reader::new().with(&calls);
    assert!(
        reader
            .value::<Vec<Counted>>(&vec![0; 1000])
            .finish()
            .is_ok()
    );
    assert_eq!(calls.replace(0), 1000);

    let errors = reader
        .value::<Vec<Counted>>(&vec![0; 1001])
        .finish()
        .unwrap_err();
    assert_eq!(json!(errors[0].params()), json!({"max_checks": 1000}));
    let two = reader
        .max_checks(1)
        .json::<Vec<Counted>>("[0, 0, true]")
        .finish();
    assert_eq!(faults(two), ["limit", "[2] type"]);
    assert_eq!(calls.get(), 0);
}

#[test]
fn checking_stops_at_the_limit_of_errors() {
    #[derive(Debug, TypedStruct)]
    struct Email(#[typed(check_async = is_free)] String);

    let db = Db::default();
    let reader = Reader::new().max_errors(3).with(&db);
    let result = block_on(reader.value::<Vec<Email>>(&vec!["taken"; 50]));
    assert_eq!(faults(result), ["[0] taken", "[1] taken", "limit"]);
    assert_eq!(db.queries().len(), 4);
}

#[test]
fn borrowed_fields_unsized_contexts_and_secrets_work() {
    fn differs(word: &str, banned: &str) -> Result<(), Error> {
        if word == banned {
            Err(Error::new("banned", "is banned").at(word))
        } else {
            Ok(())
        }
    }
    #[derive(Debug, TypedStruct)]
    struct Login<'a> {
        #[typed(check_with = differs)]
        name: Cow<'a, str>,
        #[typed(secret, check_with = differs)]
        password: &'a str,
    }
    let reader = Reader::new().with("first").with("x").show_values(true);
    let result = reader
        .json::<Login<'_>>(r#"{"name": "x", "password": "x"}"#)
        .finish();
    assert_eq!(faults(result), ["name.x banned", "password banned"]);
}

#[test]
fn a_key_that_a_lax_update_trims_is_still_checked() {
    let mut order = Order { seats: 1 };
    let updated = Reader::new()
        .with(&Plan(5))
        .update(&mut order, &json!({" seats": 9}));
    assert_eq!(faults(updated.finish()), ["seats check"]);
}

#[test]
fn a_patch_checks_its_own_fields_and_when_applied_those_of_the_result() {
    #[derive(Debug, Clone, PartialEq, TypedStruct)]
    #[typed(includable, check_with = together(seats, guests))]
    struct Team {
        #[typed(check_async = is_free, skip_serializing)]
        email: String,
        seats: u32,
        guests: u32,
    }
    fn together(seats: &u32, guests: &u32, plan: &Plan) -> bool {
        seats + guests <= plan.0
    }
    #[typed_struct(patch(Team))]
    struct TeamPatch {}

    let (db, plan, taken) = (Db::default(), Plan(5), r#"{"email": "taken"}"#);
    let reader = Reader::new().with(&db).with(&plan);
    assert_eq!(
        faults(block_on(reader.json::<TeamPatch>(taken))),
        ["email taken"]
    );
    assert!(block_on(reader.json::<TeamPatch>("{}")).is_ok());

    let mut team = Team {
        email: "taken".into(),
        seats: 1,
        guests: 3,
    };
    let mut apply = |json| block_on(reader.apply(TeamPatch::from_json(json).unwrap(), &mut team));
    assert_eq!(faults(apply(r#"{"seats": 3}"#)), ["check"]);
    assert_eq!(faults(apply(taken)), ["email taken"]);
    assert_eq!(apply(r#"{"guests": 4}"#), Ok(()));
    assert_eq!((team.seats, team.guests), (1, 4));
}
