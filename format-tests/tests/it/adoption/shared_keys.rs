//! Keys that are of no use, or that two members share, which serde's derives let pass.

macro_rules! declare {
    ($module:ident, $derives:ident) => {
        #[allow(
            unreachable_patterns,
            reason = "serde's derive repeats the arm of a shared key"
        )]
        mod $module {
            use $derives::{Deserialize, Serialize};

            #[derive(Debug, Serialize, Deserialize)]
            pub struct Tuple(#[serde(rename = "a", alias = "b", default)] u8);

            #[derive(Debug, Serialize, Deserialize)]
            pub struct Fields {
                #[serde(rename = "x", alias = "y")]
                a: u8,
                #[serde(rename = "x", skip_deserializing)]
                b: u8,
                #[serde(default, alias = "x", alias = "y", alias = "z")]
                c: u8,
            }

            #[derive(Debug, Serialize, Deserialize)]
            pub enum Variants {
                #[serde(rename = "x", alias = "y", alias = "C")]
                A,
                #[serde(rename = "x", alias = "y", alias = "b", alias = "D")]
                B,
                #[serde(alias = "c")]
                C,
                #[serde(alias = "d")]
                D,
            }
        }
    };
}

declare!(theirs, serde);
declare!(ours, typed_struct);

/// The value that is read and the text that it writes, unless the input is refused.
fn outcome<T>(text: &str) -> Option<(String, String)>
where
    T: std::fmt::Debug + serde::Serialize + serde::de::DeserializeOwned,
{
    let value: T = serde_json::from_str(text).ok()?;
    Some((format!("{value:?}"), serde_json::to_string(&value).unwrap()))
}

macro_rules! assert_same {
    ($name:ident, $text:expr) => {
        let (text, theirs) = (&$text, outcome::<theirs::$name>(&$text));
        assert_eq!(outcome::<ours::$name>(text), theirs, "{text}");
        let read = <ours::$name as typed_struct::TypedStruct>::from_json(text.as_bytes());
        let shown = read.ok().map(|value| format!("{value:?}"));
        assert_eq!(shown, theirs.map(|(shown, _)| shown), "{text}");
    };
}

#[test]
fn the_key_of_a_tuple_field_is_ignored() {
    assert_same!(Tuple, "1");
    assert_same!(Tuple, r#"{"a":1}"#);
}

#[test]
fn the_first_field_with_a_key_gets_it() {
    let keys = ["x", "y", "z", "c", "other"];
    for (first, second) in keys.iter().flat_map(|key| keys.map(|next| (key, next))) {
        assert_same!(Fields, format!(r#"{{"{first}":1,"{second}":2}}"#));
    }
}

#[test]
fn the_first_variant_with_a_tag_gets_it() {
    for tag in ["x", "y", "A", "B", "b", "C", "c", "D", "d"] {
        assert_same!(Variants, format!("{tag:?}"));
    }
}
