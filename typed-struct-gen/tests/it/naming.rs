//! A name says where its type comes from before it takes a number, and fits all that use it.

use serde_json::{Value, json};
use typed_struct_gen::Schemas;

use crate::{assert_has, folder, schemas, type_names};

fn object(properties: Value) -> Value {
    json!({"type": "object", "properties": properties})
}

fn with_key(key: &str) -> Value {
    object(json!({key: {"type": "string"}}))
}

fn code(schema: Value) -> String {
    schemas(schema).generate().unwrap().code().to_owned()
}

#[test]
fn files_of_one_name_take_their_folders() {
    let event = |key| object(json!({"who": with_key(key)})).to_string();
    let folder = folder(&[
        ("door/opened.json", &event("a")),
        ("lamp/schema.json", &with_key("c").to_string()),
        ("window/opened.json", &event("b")),
    ]);
    let module = Schemas::new().path(folder.path()).generate().unwrap();
    assert_eq!(
        type_names(module.code()),
        [
            "DoorOpened",
            "DoorOpenedWho",
            "Lamp",
            "WindowOpened",
            "WindowOpenedWho"
        ]
    );
}

#[test]
fn definitions_of_one_name_take_their_file_their_parent_or_their_title() {
    let library = |key| json!({"$defs": {"user": with_key(key)}}).to_string();
    let folder = folder(&[
        ("forum.json", &library("a")),
        ("shop.schema.json", &library("b")),
    ]);
    let module = Schemas::new().path(folder.path()).generate().unwrap();
    assert_eq!(type_names(module.code()), ["ForumUser", "ShopUser"]);

    let mut schema = object(
        json!({"a": {"$ref": "#/$defs/app/$defs/id"}, "b": {"$ref": "#/$defs/team/$defs/id"}}),
    );
    schema["$defs"] = json!({"app": {"$defs": {"id": with_key("a")}}, "team": {"$defs": {"id": with_key("b")}},
        "x-y": {"title": "Point", "enum": ["a"]}, "x_y": {"title": "Size", "enum": ["b"]}});
    assert_eq!(
        type_names(&code(schema)),
        ["Root", "AppId", "TeamId", "Point", "Size"]
    );
}

#[test]
fn a_shared_shape_is_not_named_after_one_user() {
    let animal = |key, own: &str| object(json!({"login": with_key(key), own: {}}));
    let code = code(object(
        json!({"elk": animal("token", "x"), "fox": animal("user", "y"), "owl": animal("user", "z")}),
    ));
    assert_eq!(
        type_names(&code),
        ["Root", "Elk", "ElkLogin", "Fox", "Login", "Owl"]
    );
}

#[test]
fn an_inherited_key_is_named_after_its_definition() {
    let mut schema =
        object(json!({"cat": {"allOf": [{"$ref": "#/$defs/pet"}, with_key("lives")]}}));
    schema["$defs"] = json!({"pet": object(json!({"status": {"enum": ["sold", "free"]}}))});
    assert_has(&code(schema), &["pub enum PetStatus"]);
}

#[test]
fn identical_enums_are_one() {
    let code = code(object(json!({
        "issues": {"enum": ["read", "write"], "description": "For issues."},
        "pages": {"enum": ["write", "read"]},
        "textColour": {"enum": ["red", "green", "blue", "grey"]},
        "wallColour": {"enum": ["red", "green", "blue", "grey"]},
    })));
    assert_eq!(type_names(&code), ["Root", "ReadOrWrite", "Colour"]);
    assert_eq!(code.matches("For issues.").count(), 1);
}
