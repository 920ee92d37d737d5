//! JSON is searched for a tag that comes late, and values that were passed over before are jumped.

use serde_json::{Value, json};
use typed_struct::prelude::*;

use crate::faults::faults;

macro_rules! trees {
    ($($name:ident: $($derive:path),+;)*) => {$(
        #[derive(Debug, $($derive),+)]
        #[serde(tag = "type")]
        enum $name {
            Branch { left: Box<$name>, right: Vec<$name> },
            Leaf { text: String },
            Free(serde_json::Map<String, Value>),
        }
    )*};
}

trees! {
    Ours: TypedStruct;
    Peer: serde::Serialize, serde::Deserialize;
}

/// A tree whose tags are anywhere among their keys, with values on both sides of the size that is noted.
fn tree(depth: usize, rng: &mut fastrand::Rng) -> String {
    let text = json!("]}\"".repeat(rng.usize(..40)));
    let mut entries = match rng.usize(..if depth == 0 { 2 } else { 8 }) {
        0 => vec![r#""type": "Leaf""#.into(), format!(r#""text": {text}"#)],
        1 => vec![
            r#""t\u0079pe":"Free""#.into(),
            format!(r#""a": [{{"type": {text}}}]"#),
        ],
        _ => {
            let right: Vec<_> = (0..rng.usize(..3)).map(|_| tree(depth - 1, rng)).collect();
            vec![
                r#""type" : "Branch""#.into(),
                format!(r#""left": {}"#, tree(depth - 1, rng)),
                format!(r#""right": [{}]"#, right.join(" ,")),
                format!(r#""unknown": [[{text}], {{}}]"#),
            ]
        }
    };
    rng.shuffle(&mut entries);
    format!("{{ {} }}", entries.join(","))
}

#[test]
fn tags_in_any_place_read_as_under_serde() {
    for seed in 0..200 {
        let text = tree(5, &mut fastrand::Rng::with_seed(seed));
        let peer = json!(serde_json::from_str::<Peer>(&text).unwrap());
        assert_eq!(json!(Ours::from_json(&text).unwrap()), peer, "{text}");
    }
}

#[test]
fn a_late_tag_may_come_only_once_and_must_be_known() {
    let read = |text: &str| faults(Ours::from_json(text));
    assert_eq!(
        read(r#"{"text": "", "type": "Leaf", "type": "Leaf"}"#),
        ["type duplicate"]
    );
    assert_eq!(
        read(r#"{"text": "", "type": "Twig", "a": 1}"#),
        ["type unknown_variant"]
    );
    assert_eq!(read(r#"{"text": "", "type": ["Leaf"]}"#), ["type type"]);
    assert_eq!(read(r#"{"text": ""}"#), ["type missing"]);
    assert_eq!(read(r#"{"text": "", "type": "Leaf",}"#), ["syntax"]);
}
