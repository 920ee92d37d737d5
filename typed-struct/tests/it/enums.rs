//! Enums in every form, and unions.

use serde_json::{Value, json};
use typed_struct::prelude::*;

use crate::faults::faults;

#[derive(Debug, PartialEq, TypedStruct)]
#[typed(rename_all = "snake_case")]
enum Shape {
    Dot,
    Circle(#[typed(gt = 0.0)] f64),
    Line(u8, u8),
    Named(String),
    Rect {
        #[typed(min = 1)]
        w: u8,
        h: u8,
    },
}

#[test]
fn external_variants_report_below_their_key() {
    assert_eq!(Shape::from_json(r#""dot""#).unwrap(), Shape::Dot);
    assert_eq!(
        Shape::from_json(r#"{"line":[1,2]}"#).unwrap(),
        Shape::Line(1, 2)
    );
    assert_eq!(
        serde_json::from_str::<Shape>(r#"{"named":"a"}"#).unwrap(),
        Shape::Named("a".into())
    );
    assert_eq!(
        faults(Shape::from_json(r#"{"rect":{"w":0}}"#)),
        ["rect.w min", "rect.h missing"]
    );
    assert_eq!(
        faults(Shape::Rect { w: 0, h: 1 }.validate()),
        ["rect.w min"]
    );
    assert_eq!(faults(Shape::from_json(r#"{"circle":0}"#)), ["circle gt"]);
    assert!(
        serde_json::from_str::<Shape>(r#"{"rect":{"w":0,"h":1}}"#)
            .unwrap_err()
            .to_string()
            .starts_with("rect.w: ")
    );
    for wrong in [
        "{}",
        r#""rect""#,
        r#"{"dot":null}"#,
        r#"{"dot":null,"named":"a"}"#,
        "[]",
        "1",
    ] {
        assert_eq!(faults(Shape::from_json(wrong)), ["type"], "{wrong}");
    }
}

#[test]
fn only_serde_takes_a_map_for_a_variant_without_data() {
    let map = r#"{"dot":null}"#;
    assert_eq!(faults(Shape::from_json(map)), ["type"]);
    assert_eq!(serde_json::from_str::<Shape>(map).unwrap(), Shape::Dot);
}

#[test]
fn an_unknown_variant_names_the_nearest() {
    let errors = Shape::from_json(r#""Dott""#).unwrap_err();
    assert_eq!(
        errors.to_string(),
        "is not a known variant; the choices are `dot`, `circle`, `line`, `named`, `rect`; the nearest is `dot`"
    );
}

#[derive(Debug, PartialEq, TypedStruct)]
#[typed(tag = "k")]
enum Step {
    Stop,
    Wait { ms: u32 },
    Nested(Box<Plan>),
}

#[derive(Debug, PartialEq, TypedStruct)]
struct Plan {
    steps: Vec<Step>,
}

#[test]
fn an_internal_tag_may_come_last() {
    assert_eq!(
        faults(Plan::from_json(r#"{"steps":[{"ms":[],"k":"Wait"}]}"#)),
        ["steps[0].ms type"]
    );
    let json = r#"{"steps":[{"k":"Stop","x":1},{"ms":5,"k":"Wait"},{"steps":[],"k":"Nested"}]}"#;
    let plan = Plan::from_json(json).unwrap();
    assert_eq!(plan.steps[..2], [Step::Stop, Step::Wait { ms: 5 }]);
    assert_eq!(serde_json::from_str::<Plan>(json).unwrap(), plan);
    assert_eq!(
        faults(Plan::from_json(
            r#"{"steps":[{"ms":1},{"k":"Go"},{"k":1},{"k":"Stop","k":"Stop"}]}"#
        )),
        [
            "steps[0].k missing",
            "steps[1].k unknown_variant",
            "steps[2].k type",
            "steps[3].k duplicate"
        ]
    );
}

#[test]
fn adjacent_content_may_come_first_or_be_absent() {
    #[derive(Debug, PartialEq, TypedStruct)]
    #[typed(tag = "t", content = "c")]
    enum Event {
        Ping,
        Note(Option<String>),
        Move(u8, #[typed(max = 9)] u8),
    }
    assert_eq!(Event::from_json(r#"{"t":"Ping"}"#).unwrap(), Event::Ping);
    assert_eq!(
        Event::from_json(r#"{"t":"Note"}"#).unwrap(),
        Event::Note(None)
    );
    assert_eq!(
        serde_json::from_str::<Event>(r#"{"c":[1,2],"t":"Move"}"#).unwrap(),
        Event::Move(1, 2)
    );
    assert_eq!(
        faults(Event::from_json(r#"{"c":[1,10],"t":"Move"}"#)),
        ["c[1] max"]
    );
    assert_eq!(faults(Event::Move(1, 10).validate()), ["c[1] max"]);
    assert_eq!(faults(Event::from_json(r#"{"t":"Move"}"#)), ["c missing"]);
    assert_eq!(faults(Event::from_json(r#"{"c":1}"#)), ["t missing"]);
}

#[test]
fn tags_may_be_integers_and_booleans() {
    #[derive(Debug, PartialEq, TypedStruct)]
    enum Level {
        #[typed(rename = 1)]
        Low,
        #[typed(rename = -5)]
        High,
    }
    #[derive(Debug, PartialEq, TypedStruct)]
    #[typed(tag = "ok")]
    enum Reply {
        #[typed(rename = true)]
        Good { id: u8 },
        #[typed(rename = false)]
        Bad,
    }
    assert_eq!(
        Vec::<Level>::from_json("[1,-5,1.0]").unwrap(),
        [Level::Low, Level::High, Level::Low]
    );
    assert_eq!(serde_json::from_str::<Level>("-5").unwrap(), Level::High);
    assert_eq!(
        faults(Vec::<Level>::from_json(r#"[0,"1",true]"#)),
        ["[0] unknown_variant", "[1] type", "[2] type"]
    );
    assert_eq!(Level::cast("-5").unwrap(), Level::High);
    assert_eq!(
        Reply::from_json(r#"{"id":1,"ok":true}"#).unwrap(),
        Reply::Good { id: 1 }
    );
    assert_eq!(
        serde_json::from_str::<Reply>(r#"{"ok":false}"#).unwrap(),
        Reply::Bad
    );
    assert_eq!(Reply::from_pairs([("ok", "no")]).unwrap(), Reply::Bad);
}

#[test]
fn other_keeps_only_what_had_an_unknown_tag() {
    #[derive(Debug, PartialEq, TypedStruct)]
    #[typed(tag = "type")]
    enum Event {
        Push {
            size: u8,
        },
        #[typed(other)]
        Unknown(Value),
    }
    #[derive(Debug, PartialEq, TypedStruct)]
    enum Color {
        Red,
        #[typed(other)]
        Other(String),
    }
    for unknown in [json!({"a": 1, "type": "Fork"}), json!({"type": "Unknown"})] {
        let event = Event::from_json(unknown.to_string()).unwrap();
        assert_eq!(serde_json::to_value(&event).unwrap(), unknown);
        assert_eq!(event, Event::Unknown(unknown));
    }
    assert_eq!(
        faults(Event::from_json(r#"{"type":"Push","size":-1}"#)),
        ["size type"]
    );
    assert_eq!(
        Vec::<Color>::from_json(r#"["Red","Teal"]"#).unwrap(),
        [Color::Red, Color::Other("Teal".into())]
    );
}

#[derive(Debug, PartialEq, TypedStruct)]
#[typed(union)]
enum Source {
    Path(String),
    Git { depth: u8 },
    Pinned { depth: u8, rev: String },
    Nothing,
}

#[test]
fn a_union_takes_the_member_that_uses_most_keys() {
    assert_eq!(
        Source::from_json(r#"{"depth":1}"#).unwrap(),
        Source::Git { depth: 1 }
    );
    assert_eq!(
        Source::from_json(r#"{"depth":1,"rev":"a"}"#).unwrap(),
        Source::Pinned {
            depth: 1,
            rev: "a".into()
        }
    );
    assert_eq!(
        serde_json::from_str::<Source>("null").unwrap(),
        Source::Nothing
    );
    assert_eq!(Source::from("a".to_owned()), Source::Path("a".into()));
}

#[test]
fn a_failed_union_is_followed_by_the_faults_of_the_closest_member() {
    assert_eq!(
        faults(Source::from_json(r#"{"depth":900}"#)),
        ["union", "depth type"]
    );
    assert_eq!(
        faults(Source::from_json(r#"{"depth":900,"rev":1}"#)),
        ["union", "depth type", "rev type"]
    );
    let errors = Union2::<String, u8>::from_json("900").unwrap_err();
    assert_eq!(errors[1].message(), "expected an integer from 0 to 255");
}

#[test]
fn an_exact_fit_beats_a_lax_one() {
    assert_eq!(
        Union2::<u32, String>::cast("007").unwrap(),
        Union2::B("007".into())
    );
    assert_eq!(Union2::<bool, u32>::cast("007").unwrap(), Union2::B(7));
    assert_eq!(Union2::<u8, f64>::from_json("3.0").unwrap(), Union2::B(3.0));
    assert_eq!(
        Union2::<Fixed<1>, Fixed<2>>::from_json("2").unwrap(),
        Union2::B(Fixed)
    );
    assert_eq!(faults(Fixed::<1>::from_json("2")), ["fixed"]);
}

#[test]
fn untagged_keeps_its_first_fit_and_rules_count() {
    #[derive(Debug, PartialEq, TypedStruct)]
    #[serde(untagged)]
    enum Loose {
        Small(#[typed(max = 5)] u8),
        Any(u8),
        Short { a: u8 },
        Long { a: u8, b: u8 },
    }
    #[derive(Debug, PartialEq, TypedStruct)]
    enum Mixed {
        Auto,
        #[serde(untagged)]
        Exactly(u8),
    }
    let all = Vec::<Loose>::from_json(r#"[1,9,{"a":1,"b":2}]"#).unwrap();
    assert_eq!(all, [Loose::Small(1), Loose::Any(9), Loose::Short { a: 1 }]);
    assert_eq!(
        Vec::<Mixed>::from_json(r#"["Auto",3]"#).unwrap(),
        [Mixed::Auto, Mixed::Exactly(3)]
    );
    assert_eq!(
        faults(Mixed::from_json(r#""Aut""#)),
        ["union", "unknown_variant"]
    );
}

#[test]
fn nested_unions_with_a_shared_prefix_are_decided_once() {
    #[derive(Debug, TypedStruct)]
    #[typed(union)]
    enum Chain {
        A { next: Box<Chain>, a: Option<u8> },
        B { next: Box<Chain>, b: Option<u8> },
        End(u8),
    }
    let nested = |leaf: &str| format!("{}{leaf}{}", r#"{"b":1,"next":"#.repeat(40), "}".repeat(40));
    assert!(matches!(
        Chain::from_json(nested("1")).unwrap(),
        Chain::B { .. }
    ));
    assert_eq!(
        Chain::from_json(nested("true")).unwrap_err()[0].code(),
        "union"
    );
    assert!(serde_json::from_str::<Chain>(&nested("true")).is_err());
    assert!(Chain::cast(&serde_json::from_str::<Value>(&nested("[]")).unwrap()).is_err());
}

#[test]
fn an_untagged_float_that_is_whole_reads_back_as_a_float() {
    #[derive(Debug, PartialEq, TypedStruct)]
    #[typed(untagged)]
    enum Number {
        Count(i64),
        Counts(Vec<std::num::NonZeroU8>),
        Share(f64),
        Shares(Vec<f64>),
    }
    #[derive(Debug, PartialEq, TypedStruct)]
    #[typed(untagged)]
    enum Limit {
        Count(u8),
        Wider(u64),
        Word(String),
    }
    for value in [
        Number::Count(2),
        Number::Share(2.0),
        Number::Shares(vec![1.0, 2.0]),
    ] {
        assert_eq!(Number::from_json(value.to_json().unwrap()), Ok(value));
    }
    assert_eq!(Limit::from_json("2.0"), Ok(Limit::Count(2)));
}
