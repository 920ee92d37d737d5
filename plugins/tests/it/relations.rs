//! Rules across fields, computed keys and computed defaults, in schemas and in `Reflect`.

use serde_json::json;
use typed_struct::prelude::*;
use typed_struct_plugins::{Arbitrary, Reflect, Schema, ToSchema};
use utoipa::PartialSchema;

use crate::agreement::{agree, agree_with_openapi};
use crate::arbitrary::sample;

define! {
    #![typed(plugin(Schema), plugin(ToSchema))]

    #[typed(exactly_one(a, b), at_most_one(b, c), at_least_one(c, d))]
    struct Counted { #[typed(alias = "x")] a: Option<u8>, b: Nilable<u8>, #[typed(deny_null)] c: Option<u8>, d: Option<u8> = Some(1) }

    #[typed(plugin(Reflect))]
    struct Customer {
        kind: String = "ab",
        #[typed(required_if(kind = "ab"))] vat: Option<u8>,
        #[typed(required_if(vat))] office: Option<u8>,
    }

    #[typed(tag = "t")]
    enum Contact { #[typed(exactly_one(mail, phone))] Direct { mail: Option<u8>, phone: Option<u8> }, None }

    #[typed(deny_unknown_fields)]
    struct Outer { id: u8, #[typed(flatten)] counted: Counted }

    struct Lettered {
        #[typed(no_control, not_contains = "b")] line: String,
        #[typed(ascii, alphanumeric)] word: String,
    }

    #[typed(plugin(Reflect), deny_unknown_fields, computed(words: usize))]
    struct Post {
        title: String,
        #[typed(default_from = str::to_lowercase(title))] slug: String,
    }
}

#[derive(Clone, TypedStruct)]
#[typed(includable)]
struct Account {
    #[typed(readonly)]
    id: u8,
    #[typed(min_len = 1, default = "a")]
    name: String,
    #[typed(max = 9)]
    level: Option<u8>,
}

#[typed_struct(patch(Account), plugin(Schema, ToSchema, Reflect, Arbitrary))]
#[derive(Debug, PartialEq)]
struct AccountPatch {}

#[derive(Debug, PartialEq, TypedStruct)]
#[typed(plugin(Schema, Reflect, Arbitrary))]
struct Signup {
    #[typed(check_with = is_allowed, min = 1)]
    seats: u8,
    #[typed(default, push = tag, max_len = 1)]
    tags: Vec<u8>,
}

fn is_allowed(seats: &u8, most: &u8) -> bool {
    seats <= most
}

impl Post {
    fn words(&self) -> usize {
        self.title.split(' ').count()
    }
}

#[test]
fn schemas_agree_on_how_many_fields_are_present() {
    agree_with_openapi::<Counted>(json!([{"a": 1, "b": null, "c": 1, "d": null}, {"b": 1}]));
    agree_with_openapi::<Contact>(
        json!([{"t": "Direct", "mail": 1, "phone": null}, {"t": "None"}]),
    );
    agree_with_openapi::<Outer>(json!([{"id": 1, "x": 1, "c": 1}, {"id": 1, "b": 1}]));
}

#[test]
fn schemas_agree_on_required_if_with_a_default_too() {
    agree_with_openapi::<Customer>(json!([{"vat": 1, "office": 1}, {"kind": "a"}]));
}

#[test]
fn schemas_agree_on_the_rules_for_letters() {
    agree_with_openapi::<Lettered>(json!([{"line": "a c", "word": "a1"}]));
}

#[test]
fn a_computed_key_is_written_and_ignored_when_read() {
    agree_with_openapi::<Post>(json!([{"title": "a", "words": "any"}]));
    assert_eq!(
        Post::write_schema().get("required"),
        Some(&json!(["title", "slug", "words"]))
    );
    assert_eq!(Post::read_schema().get("required"), Some(&json!(["title"])));
    let words = &json!(Post::schema())["properties"]["words"];
    assert_eq!(
        (&words["type"], &words["readOnly"]),
        (&json!("integer"), &json!(true))
    );
}

#[test]
fn reflect_lists_a_rule_across_fields_and_knows_a_computed_default() {
    let rules = Customer::field("vat").unwrap().rules();
    assert_eq!(rules[0].code(), "required_if");
    assert_eq!(rules[0].params().get("equals"), Some(&"ab".into()));
    let slug = Post::field("slug").unwrap();
    assert_eq!(
        (slug.has_default(), slug.is_required(), slug.default()),
        (true, false, None)
    );
}

#[test]
fn a_patch_takes_null_only_where_its_base_does() {
    agree_with_openapi::<AccountPatch>(json!([{"name": "a", "level": null}, {"level": 1}, {}]));
    let schema = json!(AccountPatch::schema());
    assert_eq!(
        schema["properties"]["name"],
        json!({"type": "string", "minLength": 1})
    );
    assert_eq!(
        schema["properties"]["level"]["type"],
        json!(["integer", "null"])
    );
    assert_eq!(
        (schema.get("required"), schema["properties"].get("id")),
        (None, None)
    );
    assert!(
        AccountPatch::fields()
            .iter()
            .all(|field| !field.is_required())
    );

    let patches = sample::<AccountPatch>(50);
    assert!(patches.iter().any(|patch| patch.level == Some(None)));
    for patch in patches {
        let mut account = Account {
            id: 1,
            name: "a".into(),
            level: None,
        };
        assert_eq!(patch.apply_to(&mut account), Ok(()));
    }
}

#[test]
fn a_check_with_a_context_and_push_change_no_description() {
    agree::<Signup>(json!([{"seats": 1, "tags": [1]}]));
    assert_eq!(Signup::fields()[0].rules().len(), 1);
    assert!(
        sample::<Signup>(50)
            .iter()
            .any(|signup| signup.seats == u8::MAX)
    );
}
