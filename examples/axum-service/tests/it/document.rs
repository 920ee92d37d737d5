//! The OpenAPI document.

use serde_json::{Value, json};

use crate::server::Server;

fn references(value: &Value) -> Vec<&str> {
    match value {
        Value::Array(items) => items.iter().flat_map(references).collect(),
        Value::Object(entries) => {
            let own = entries.get("$ref").and_then(Value::as_str);
            entries.values().flat_map(references).chain(own).collect()
        }
        _ => Vec::new(),
    }
}

#[test]
fn every_reference_leads_somewhere() {
    let document = Server::start().client.get("/openapi.json").body;
    assert_eq!(document["openapi"], "3.1.0");
    let references = references(&document);
    assert!(references.contains(&"#/components/schemas/UserPatch"));
    for reference in references {
        assert!(document.pointer(&reference[1..]).is_some(), "{reference}");
    }
}

#[test]
fn each_form_has_its_own_keys_and_the_rules_of_the_entity() {
    let document = Server::start().client.get("/openapi.json").body;
    let schemas = &document["components"]["schemas"];
    assert_eq!(schemas["NewUser"]["required"], json!(["name", "email"]));
    assert_eq!(schemas["UserPatch"]["required"], json!(null));
    assert_eq!(schemas["UserPatch"]["properties"]["name"]["type"], "string");
    assert_eq!(
        schemas["UserPatch"]["properties"]["email"]["format"],
        "email"
    );
    assert_eq!(schemas["UserView"]["properties"]["id"]["readOnly"], true);
    assert_eq!(schemas["UserView"]["properties"]["phone"], json!(null));

    let list = &document["paths"]["/users"]["get"];
    let parameters = list["parameters"].as_array().unwrap();
    let limit = parameters
        .iter()
        .find(|own| own["name"] == "limit")
        .unwrap();
    assert_eq!(
        (&limit["in"], &limit["schema"]["maximum"]),
        (&json!("query"), &json!(100))
    );
    assert!(list["responses"]["422"]["content"]["application/problem+json"].is_object());
}
