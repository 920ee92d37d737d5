// What published crates are made of: nested untagged enums, flattened fields, impls written by hand and an
// ordered map. The file is included where `Serialize` and `Deserialize` are in scope.

use std::fmt;

use indexmap::IndexMap;
use serde::de::{self, Deserializer, IgnoredAny, MapAccess, Visitor};
use serde_json::Value;

#[derive(Serialize, Deserialize)]
pub struct Catalog {
    pub version: String,
    pub info: Info,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub hosts: Vec<Host>,
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub routes: IndexMap<String, Linked<Route>>,
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub shapes: IndexMap<String, Linked<Shape>>,
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub schemes: IndexMap<String, Linked<Scheme>>,
    #[serde(flatten, deserialize_with = "extensions")]
    pub extensions: IndexMap<String, Value>,
}

#[derive(Serialize, Deserialize)]
pub struct Info {
    pub title: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub about: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub contact: Option<Contact>,
    #[serde(flatten, deserialize_with = "extensions")]
    pub extensions: IndexMap<String, Value>,
}

#[derive(Serialize, Deserialize)]
pub struct Contact {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub team: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub url: Option<String>,
    #[serde(flatten, deserialize_with = "extensions")]
    pub extensions: IndexMap<String, Value>,
}

#[derive(Serialize, Deserialize)]
pub struct Host {
    pub url: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub about: Option<String>,
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub variables: IndexMap<String, String>,
    #[serde(flatten, deserialize_with = "extensions")]
    pub extensions: IndexMap<String, Value>,
}

#[derive(Serialize, Deserialize)]
#[serde(untagged)]
pub enum Linked<T> {
    Link { link: String },
    Inline(T),
}

#[derive(Serialize, Deserialize)]
pub struct Route {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub about: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub get: Option<Operation>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub put: Option<Operation>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub post: Option<Operation>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub delete: Option<Operation>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub hosts: Vec<Host>,
    #[serde(flatten, deserialize_with = "extensions")]
    pub extensions: IndexMap<String, Value>,
}

#[derive(Serialize, Deserialize)]
pub struct Operation {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub about: Option<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub tags: Vec<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub parameters: Vec<Linked<Parameter>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub body: Option<Linked<Message>>,
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub replies: IndexMap<Status, Linked<Message>>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub access: Vec<IndexMap<String, Vec<String>>>,
    #[serde(default)]
    pub retired: bool,
    #[serde(flatten, deserialize_with = "extensions")]
    pub extensions: IndexMap<String, Value>,
}

#[derive(Serialize, Deserialize)]
#[serde(tag = "in", rename_all = "camelCase")]
pub enum Parameter {
    Query {
        #[serde(flatten)]
        data: ParameterData,
        #[serde(default)]
        repeats: bool,
    },
    Header {
        #[serde(flatten)]
        data: ParameterData,
    },
    Path {
        #[serde(flatten)]
        data: ParameterData,
    },
}

#[derive(Serialize, Deserialize)]
pub struct ParameterData {
    pub name: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub about: Option<String>,
    #[serde(default)]
    pub required: bool,
    #[serde(flatten)]
    pub format: Format,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub example: Option<Value>,
    #[serde(flatten, deserialize_with = "extensions")]
    pub extensions: IndexMap<String, Value>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Format {
    Shape(Box<Linked<Shape>>),
    Content(IndexMap<String, Media>),
}

#[derive(Serialize, Deserialize)]
pub struct Message {
    pub about: String,
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub headers: IndexMap<String, Linked<Shape>>,
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub content: IndexMap<String, Media>,
    #[serde(flatten, deserialize_with = "extensions")]
    pub extensions: IndexMap<String, Value>,
}

#[derive(Serialize, Deserialize)]
pub struct Media {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shape: Option<Linked<Shape>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub example: Option<Value>,
    #[serde(flatten, deserialize_with = "extensions")]
    pub extensions: IndexMap<String, Value>,
}

#[derive(Serialize, Deserialize)]
pub struct Shape {
    #[serde(flatten)]
    pub notes: Notes,
    #[serde(flatten)]
    pub kind: Kind,
}

#[derive(Serialize, Deserialize)]
pub struct Notes {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub title: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub about: Option<String>,
    #[serde(default)]
    pub nullable: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub default: Option<Value>,
    #[serde(flatten, deserialize_with = "extensions")]
    pub extensions: IndexMap<String, Value>,
}

#[derive(Serialize, Deserialize)]
#[serde(untagged)]
pub enum Kind {
    Plain(Plain),
    #[serde(rename_all = "camelCase")]
    OneOf {
        one_of: Vec<Linked<Shape>>,
    },
    #[serde(rename_all = "camelCase")]
    AllOf {
        all_of: Vec<Linked<Shape>>,
    },
}

#[derive(Serialize, Deserialize)]
#[serde(tag = "type", rename_all = "lowercase")]
pub enum Plain {
    Text(Text),
    Number(Number),
    Flag {},
    List(List),
    Record(Record),
}

#[derive(Serialize, Deserialize)]
pub struct Text {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pattern: Option<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub choices: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shortest: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub longest: Option<usize>,
}

#[derive(Serialize, Deserialize)]
pub struct Number {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub minimum: Option<i64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub maximum: Option<i64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub step: Option<f64>,
}

#[derive(Serialize, Deserialize)]
pub struct List {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub items: Option<Linked<Box<Shape>>>,
    #[serde(default)]
    pub unique: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub longest: Option<usize>,
}

#[derive(Serialize, Deserialize)]
pub struct Record {
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub fields: IndexMap<String, Linked<Box<Shape>>>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub required: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub others: Option<Others>,
}

#[derive(Serialize, Deserialize)]
#[serde(untagged)]
pub enum Others {
    Allowed(bool),
    Shaped(Box<Linked<Shape>>),
}

#[derive(Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Scheme {
    Key { name: String, about: Option<String> },
    Bearer { format: Option<String> },
}

/// A code such as `404`, or a class such as `4XX`.
#[derive(PartialEq, Eq, Hash)]
pub enum Status {
    Code(u16),
    Class(u16),
}

impl Serialize for Status {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Status::Code(code) => serializer.collect_str(code),
            Status::Class(class) => serializer.collect_str(&format_args!("{class}XX")),
        }
    }
}

impl<'de> Deserialize<'de> for Status {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        let status = match text.strip_suffix("XX") {
            Some(class) => class.parse().map(Status::Class),
            None => text.parse().map(Status::Code),
        };
        status.map_err(de::Error::custom)
    }
}

/// Keeps the keys that start with `x-`.
fn extensions<'de, D: Deserializer<'de>>(from: D) -> Result<IndexMap<String, Value>, D::Error> {
    struct Extensions;

    impl<'de> Visitor<'de> for Extensions {
        type Value = IndexMap<String, Value>;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("a map")
        }

        fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
            let mut kept = IndexMap::new();
            while let Some(key) = map.next_key::<String>()? {
                if key.starts_with("x-") {
                    kept.insert(key, map.next_value()?);
                } else {
                    map.next_value::<IgnoredAny>()?;
                }
            }
            Ok(kept)
        }
    }

    from.deserialize_map(Extensions)
}
