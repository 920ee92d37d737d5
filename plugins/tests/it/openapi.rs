//! `ToSchema`: components and parameters in a document that utoipa puts together.

#![expect(dead_code, reason = "the handlers are only described")]

use serde_json::{Value, json};
use typed_struct::prelude::*;
use typed_struct_plugins::{Schema, ToSchema};
use utoipa::{IntoParams, OpenApi, PartialSchema};

/// The schema of `T` with its components, as a document that a validator takes.
pub fn standalone<T: ToSchema>() -> Value {
    let mut components = Vec::new();
    T::schemas(&mut components);
    let components: Value = components
        .into_iter()
        .map(|(name, schema)| (name, json!(schema)))
        .collect();
    json!({"allOf": [T::schema()], "components": {"schemas": components}})
}

#[derive(utoipa::ToSchema, serde::Serialize, serde::Deserialize)]
struct Theirs {
    inner: Option<TheirInner>,
}

#[derive(utoipa::ToSchema, serde::Serialize, serde::Deserialize)]
struct TheirInner(u8);

#[derive(utoipa::ToSchema)]
struct TheirOuter {
    users: Vec<User>,
}

define! {
    #![typed(plugin(ToSchema))]

    /// A person.
    struct User {
        #[typed(readonly)] id: u32,
        #[typed(min_len = 1, none_of("root"))] name: String,
        #[typed(secret, skip_serializing)] password: String,
        #[typed(skip_deserializing)] visits: u8,
        role: Role = Role::Guest,
        friends: Vec<User> = vec![],
        theirs: Option<Vec<Theirs>>,
    }

    #[typed(rename_all = "lowercase")]
    enum Role { Admin, Guest }

    struct Page<T> { items: Vec<T> }
    struct Paging { #[typed(min = 1, max = 100)] limit: u8 = 20 }
    struct Span { from: u8 }

    struct Search {
        /// What to look for.
        #[typed(alias = "query", min_len = 1)] text: String,
        role: Option<Role>,
        #[typed(split = ",")] ids: Vec<u8> = vec![],
        age: Option<Span>,
        #[typed(flatten)] paging: Paging,
    }
}

#[derive(TypedStruct)]
#[typed(plugin(ToSchema(parameter_in = Path)))]
struct Team {
    team: Option<u8>,
}

#[utoipa::path(get, path = "/{team}", params(Team, Search), responses((status = 200, body = Page<User>)))]
fn list() {}

#[utoipa::path(post, path = "/", request_body = Vec<User>, responses((status = 200, body = TheirOuter)))]
fn create() {}

#[derive(OpenApi)]
#[openapi(paths(list, create))]
struct Api;

fn references<'a>(value: &'a Value, found: &mut Vec<&'a str>) {
    found.extend(value["$ref"].as_str());
    match value {
        Value::Array(items) => items.iter().for_each(|item| references(item, found)),
        Value::Object(entries) => entries.values().for_each(|item| references(item, found)),
        _ => {}
    }
}

#[test]
fn a_document_has_every_component_that_it_refers_to() {
    let (document, mut found) = (json!(Api::openapi()), Vec::new());
    references(&document, &mut found);
    for reference in found {
        assert!(document.pointer(&reference[1..]).is_some(), "{reference}");
    }
    let components = document["components"]["schemas"].as_object().unwrap();
    let mut names: Vec<&String> = components.keys().collect();
    names.sort();
    assert_eq!(
        names,
        [
            "Page_User",
            "Role",
            "TheirInner",
            "TheirOuter",
            "Theirs",
            "User"
        ]
    );
}

#[test]
fn a_component_marks_the_keys_that_go_one_way() {
    let schema = json!(User::schema());
    assert_eq!(schema["description"], "A person.");
    assert_eq!(schema["required"], json!(["id", "name", "password"]));
    let properties = &schema["properties"];
    assert_eq!(properties["id"]["readOnly"], true);
    assert_eq!(properties["visits"]["readOnly"], true);
    assert_eq!(
        properties["password"],
        json!({"type": "string", "writeOnly": true})
    );
    assert_eq!(
        properties["name"],
        json!({"type": "string", "minLength": 1, "not": {"enum": ["root"]}})
    );
    assert_eq!(
        properties["role"],
        json!({"$ref": "#/components/schemas/Role", "default": "guest"})
    );
}

#[test]
fn parameters_have_one_name_no_null_and_no_reference() {
    let byte = json!({"type": "integer", "format": "uint8", "minimum": 0, "maximum": 255});
    let expected = json!([
        {"name": "text", "in": "query", "required": true, "description": "What to look for.",
         "schema": {"type": "string", "minLength": 1}},
        {"name": "role", "in": "query", "required": false,
         "schema": {"type": "string", "enum": ["admin", "guest"]}},
        {"name": "ids", "in": "query", "required": false, "style": "form", "explode": false,
         "schema": {"type": "array", "items": byte, "default": []}},
        {"name": "age", "in": "query", "required": false, "style": "deepObject", "explode": true,
         "schema": {"type": "object", "required": ["from"], "properties": {"from": byte}}},
        {"name": "limit", "in": "query", "required": false,
         "schema": {"type": "integer", "format": "uint8", "minimum": 1, "maximum": 100, "default": 20}},
    ]);
    assert_eq!(json!(Search::into_params(|| None)), expected);
    let search = Search::from_form("text=a&ids=1,2&age[from]=3&limit=4").unwrap();
    assert_eq!((search.ids, search.age.unwrap().from), (vec![1, 2], 3));
}

#[test]
fn a_parameter_in_the_path_is_required() {
    let parameters = json!(Team::into_params(|| None));
    assert_eq!(parameters[0]["in"], "path");
    assert_eq!(parameters[0]["required"], true);
}

#[test]
fn one_with_serves_both_plugins() {
    fn as_text<S: serde::Serializer>(id: &u64, out: S) -> Result<S::Ok, S::Error> {
        out.collect_str(id)
    }
    #[derive(TypedStruct)]
    #[typed(plugin(Schema), plugin(ToSchema), deserialize = false)]
    struct Row {
        #[typed(serialize_with = "as_text", Schema(with = String))]
        id: u64,
    }
    assert_eq!(json!(Row::schema())["properties"]["id"]["type"], "string");
}

#[test]
fn a_parameter_is_required_if_a_query_without_it_is_refused() {
    #[derive(TypedStruct)]
    #[typed(plugin(ToSchema))]
    struct Filter {
        flag: bool,
        ids: Vec<u8>,
        #[typed(enforce)]
        consent: bool,
        #[typed(min_len = 1)]
        tags: Vec<u8>,
    }
    for parameter in json!(Filter::into_params(|| None)).as_array().unwrap() {
        let pairs = ["flag=true", "ids=1", "consent=true", "tags=1"].into_iter();
        let name = parameter["name"].as_str().unwrap();
        let query = Vec::from_iter(pairs.filter(|pair| !pair.starts_with(name))).join("&");
        assert_eq!(
            parameter["required"],
            Filter::from_form(&query).is_err(),
            "{name}"
        );
    }
}
