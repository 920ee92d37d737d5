//! The shapes that serde's derive reads through a buffer.

macro_rules! shapes {
    ($module:ident: $($derive:path),*) => {
        pub mod $module {
            #[derive($($derive),*)]
            pub struct Listing {
                pub id: u64,
                pub title: String,
                #[serde(flatten)]
                pub page: Page,
                #[serde(flatten)]
                pub audit: Audit,
            }

            #[derive($($derive),*)]
            pub struct Page {
                pub limit: u32,
                pub offset: u32,
                pub total: u64,
            }

            #[derive($($derive),*)]
            pub struct Audit {
                pub created_by: String,
                pub revision: u32,
                pub archived: bool,
            }

            #[derive($($derive),*)]
            #[serde(tag = "type")]
            pub enum Event {
                Click { x: i32, y: i32, button: u8, target: String },
                Scroll { offsets: Vec<u32>, smooth: bool },
                Paged(Page),
            }

            #[derive($($derive),*)]
            #[serde(untagged)]
            pub enum Bare {
                Click { x: i32, y: i32, button: u8, target: String },
                Scroll { offsets: Vec<u32>, smooth: bool },
                Paged(Page),
            }
        }
    };
}

shapes!(ours: typed_struct::TypedStruct);
shapes!(peer: serde::Serialize, serde::Deserialize);

/// A JSON list of `count` items.
pub fn list(count: usize, item: impl Fn(usize) -> String) -> String {
    format!("[{}]", (0..count).map(item).collect::<Vec<_>>().join(","))
}

pub fn listing(id: usize) -> String {
    format!(
        r#"{{"id":{id},"title":"Listing {id}","limit":50,"offset":{id},"total":12000,"created_by":"importer","revision":3,"archived":false}}"#
    )
}

fn event(number: usize) -> (&'static str, String) {
    match number % 3 {
        0 => (
            "Click",
            format!(r#""x":{number},"y":-40,"button":1,"target":"save""#),
        ),
        1 => (
            "Scroll",
            format!(r#""offsets":[0,120,{number}],"smooth":true"#),
        ),
        _ => (
            "Paged",
            format!(r#""limit":50,"offset":{number},"total":12000"#),
        ),
    }
}

pub fn event_with_tag_first(number: usize) -> String {
    let (tag, fields) = event(number);
    format!(r#"{{"type":"{tag}",{fields}}}"#)
}

pub fn event_without_tag(number: usize) -> String {
    format!("{{{}}}", event(number).1)
}

pub fn event_with_tag_last(number: usize) -> String {
    let (tag, fields) = event(number);
    format!(r#"{{{fields},"type":"{tag}"}}"#)
}
