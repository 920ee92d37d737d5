//! Declarations that describe a type of another crate.

use typed_struct::{Deserialize, Serialize, TypedStruct};

mod other {
    #[derive(Debug, PartialEq)]
    pub struct Size<T> {
        pub cm: T,
        pub note: String,
    }

    impl<T: Default> Default for Size<T> {
        fn default() -> Self {
            Size {
                cm: T::default(),
                note: "none".into(),
            }
        }
    }

    #[derive(Debug, PartialEq)]
    pub enum Shape {
        Dot,
        Line(u8, u8),
        Box { side: u8 },
    }

    #[derive(Debug, PartialEq)]
    pub struct Age(u8);

    impl Age {
        pub fn new(years: u8) -> Self {
            Age(years)
        }

        pub fn years(&self) -> u8 {
            self.0
        }
    }
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "other::Size", default)]
struct SizeDef<T> {
    cm: T,
    note: String,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "other::Shape", tag = "t", content = "c")]
enum ShapeDef {
    Dot,
    Line(u8, u8),
    Box { side: u8 },
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "other::Age")]
struct AgeDef {
    #[serde(getter = "other::Age::years")]
    #[typed(max = 150)]
    years: u8,
}

impl From<AgeDef> for other::Age {
    fn from(def: AgeDef) -> Self {
        other::Age::new(def.years)
    }
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Parcel {
    #[serde(with = "SizeDef")]
    size: other::Size<u8>,
    #[serde(with = "ShapeDef")]
    shape: other::Shape,
    #[serde(with = "AgeDef")]
    age: other::Age,
}

#[test]
fn a_remote_type_is_read_and_written_as_its_description_says() {
    let text =
        r#"{"size":{"cm":3,"note":"none"},"shape":{"t":"Line","c":[1,2]},"age":{"years":9}}"#;
    let parcel = Parcel::from_json(text.replace(r#","note":"none""#, "")).unwrap();
    assert_eq!(parcel.to_json().unwrap(), text);
    assert_eq!(
        postcard::from_bytes(&postcard::to_allocvec(&parcel).unwrap()),
        Ok(parcel)
    );
    let errors = Parcel::from_json(text.replace('9', "200")).unwrap_err();
    assert!(errors.to_string().contains("at most 150"), "{errors}");
}

#[test]
fn a_description_that_is_only_written_has_no_dead_fields() {
    #[derive(Serialize)]
    #[serde(remote = "other::Shape")]
    enum Written {
        Dot,
        Line(u8, u8),
        Box { side: u8 },
    }
    let written = Written::serialize(
        &other::Shape::Box { side: 2 },
        serde_json::value::Serializer,
    );
    assert_eq!(written.unwrap().to_string(), r#"{"Box":{"side":2}}"#);
}

#[test]
fn an_impl_around_remote_self_is_what_every_reader_calls() {
    #[derive(Debug, Deserialize)]
    #[serde(remote = "Self")]
    struct Doubled {
        n: u8,
    }
    impl<'de> Deserialize<'de> for Doubled {
        fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
            Doubled::deserialize(from).map(|own| Doubled { n: own.n * 2 })
        }
    }
    assert_eq!(Vec::<Doubled>::from_json(r#"[{"n":2}]"#).unwrap()[0].n, 4);
}
