//! The types and names that schemas get.

use std::fs;

use typed_struct_gen::Schemas;

use crate::{assert_has, schemas, type_names};

fn code(schema: &str) -> String {
    schemas(schema).generate().unwrap().code().to_owned()
}

fn warnings(schema: &str) -> String {
    schemas(schema)
        .generate()
        .unwrap()
        .warnings()
        .iter()
        .map(|warning| format!("{warning}\n"))
        .collect()
}

#[test]
fn a_condition_leaves_one_struct_and_a_check() {
    let code =
        code(r#"{"type": "object", "if": {"required": ["card"]}, "then": {"required": ["cvv"]}}"#);
    assert_eq!(type_names(&code), ["Root"]);
    assert_has(
        &code,
        &[
            "pub struct Root {",
            "pub cvv:",
            "rule = &ROOT_CHECK",
            r#""then": {"required": ["cvv"]}"#,
        ],
    );
}

#[test]
fn two_kinds_of_string_are_one_checked_string() {
    let code = code(
        r#"{"anyOf": [{"type": "string", "maxLength": 2}, {"type": "string", "pattern": "^x"}]}"#,
    );
    assert_has(
        &code,
        &["#[typed(rule = &ROOT_CHECK)]\npub struct Root(String);"],
    );
}

#[test]
fn symbols_are_named_variants() {
    assert_has(
        &code(r#"{"enum": ["+", "-", "*", "**"]}"#),
        &[" Plus,", " Minus,", " Star,", " StarStar,"],
    );
}

#[test]
fn titled_constants_are_documented_variants() {
    let code = code(
        r#"{"oneOf": [{"const": 1, "title": "Low"}, {"const": 2, "title": "High", "description": "At once."}]}"#,
    );
    assert_has(
        &code,
        &["    /// At once.\n    #[typed(rename = 2)]\n    High,"],
    );
}

#[test]
fn what_types_and_rules_express_needs_no_check() {
    let code = code(
        r##"{"$ref": "#/$defs/base", "unevaluatedProperties": false, "properties": {
            "tags": {"type": "array", "uniqueItems": true, "items": {"type": "string", "pattern": "^a"}},
            "id": {"oneOf": [{"type": "integer"}, {"type": "string", "format": "uuid"}]}},
            "$defs": {"base": {"type": "object", "properties": {"name": {"type": "string"}}}}}"##,
    );
    assert_has(
        &code,
        &[
            "deny_unknown_fields",
            r#"unique, each(pattern = "^a")"#,
            "String(#[typed(uuid)] String),",
        ],
    );
    assert!(!code.contains("SchemaRule"), "{code}");
}

#[test]
fn definitions_that_are_variants_keep_their_names() {
    let code = code(
        r##"{"oneOf": [{"$ref": "#/$defs/cat"}, {"$ref": "#/$defs/dog"}], "$defs": {
            "cat": {"type": "object", "required": ["kind"], "properties": {"kind": {"const": "cat"}, "lives": {"type": "integer"}}},
            "dog": {"type": "object", "required": ["kind"], "properties": {"kind": {"const": "dog"}}}}}"##,
    );
    assert_eq!(type_names(&code), ["Root", "Cat", "Dog"]);
    assert_has(&code, &[r#"tag = "kind""#, "Cat(Cat),"]);
}

#[test]
fn equal_names_take_their_owners_name() {
    let address = |key: &str| {
        format!(
            r#"{{"type": "object", "properties": {{"address": {{"type": "object", "required": ["{key}"]}}}}}}"#
        )
    };
    let code = code(&format!(
        r#"{{"type": "object", "properties": {{"home": {}, "mail": {}}}}}"#,
        address("city"),
        address("host")
    ));
    assert_eq!(
        type_names(&code),
        ["Root", "Home", "HomeAddress", "Mail", "MailAddress"]
    );
}

#[test]
fn files_refer_to_each_other_by_path_and_by_id() {
    let folder = tempfile::tempdir().unwrap();
    let save = |name: &str, schema: &str| fs::write(folder.path().join(name), schema).unwrap();
    save(
        "order.schema.json",
        r#"{"$id": "https://example.com/order.json", "type": "object", "properties": {
        "buyer": {"$ref": "a%20person.json"}, "total": {"$ref": "urn:example:money"}}}"#,
    );
    save(
        "a person.json",
        r##"{"type": "object", "properties": {"last": {"$ref": "order.schema.json#"}}}"##,
    );
    save(
        "money.json",
        r#"{"$id": "urn:example:money", "type": "number", "minimum": 0}"#,
    );
    let inputs = Schemas::new()
        .path(folder.path().join("order.schema.json"))
        .path(folder.path().join("money.json"));
    let module = inputs.generate().unwrap();
    assert_eq!(type_names(module.code()), ["Order", "APerson", "Money"]);
    assert_has(module.code(), &["pub last: Option<Box<Order>>,"]);
    assert_eq!(module.inputs().len(), 3);
}

#[test]
fn extends_includes_and_an_abstract_base_gets_no_type() {
    let folder = tempfile::tempdir().unwrap();
    let save = |name: &str, schema: &str| fs::write(folder.path().join(name), schema).unwrap();
    save(
        "keyed.json",
        r#"{"type": "object", "abstract": "true", "properties": {"id": {"type": "integer"}}}"#,
    );
    save(
        "brief.json",
        r#"{"type": "object", "recordName": "book_brief", "extends": {"$ref": "keyed.json"}, "properties": {"name": {"type": "string"}}}"#,
    );
    save(
        "full.json",
        r#"{"type": "object", "extends": {"$ref": "brief.json"}, "properties": {"text": {"type": "string"}}}"#,
    );
    let module = Schemas::new()
        .path(folder.path())
        .prefix("shop_")
        .generate()
        .unwrap();
    assert_eq!(type_names(module.code()), ["ShopBookBrief", "ShopFull"]);
    assert_has(
        module.code(),
        &["includable", "typed_struct(include(ShopBookBrief))]"],
    );
    assert_eq!(module.code().matches("pub id:").count(), 1);
}

#[test]
fn a_file_of_definitions_gives_a_type_for_each() {
    let library =
        r#"{"$defs": {"id": {"type": "string"}, "point": {"type": "object", "required": ["x"]}}}"#;
    assert_eq!(
        type_names(
            Schemas::new()
                .json("library", library)
                .generate()
                .unwrap()
                .code()
        ),
        ["Id", "Point"]
    );
}

#[test]
fn what_is_not_enforced_is_reported() {
    assert_has(
        &warnings(r#"{"type": "string", "format": "colour"}"#),
        &["schema.json:1:30: ", "`colour`", "not enforced"],
    );
    assert_has(
        &warnings(r#"{"properties": {"a": {"type": "file:handle"}}}"#),
        &["`file:handle`"],
    );
    assert_has(
        &warnings(r#"{"properties": {"a": {"type": "string", "default": 1}}}"#),
        &["#/properties/a/default"],
    );
    assert_has(
        &warnings(
            r#"{"$schema": "http://json-schema.org/draft-07/schema#", "prefixItems": [true]}"#,
        ),
        &["`prefixItems` is ignored"],
    );
    assert_has(
        &warnings(r##"{"minimum": 1, "$defs": {"unused": {"$ref": "#/gone"}}}"##),
        &["unused definition", "#/gone"],
    );
}

#[test]
fn keys_that_look_like_constraints_but_are_none_are_reported() {
    for (schema, part) in [
        (
            r#"{"type": "string", "min_length": 1}"#,
            "did you mean `minLength`?",
        ),
        (
            r#"{"type": "object", "requierd": ["a"]}"#,
            "did you mean `required`?",
        ),
        (r#"{"type": "string", "nullable": true}"#, "OpenAPI"),
        (r#"{"id": 1, "name": "a"}"#, "use `samples`"),
        (
            r##"{"$schema": "http://json-schema.org/draft-07/schema#", "definitions": {"a": {}},
                "$ref": "#/definitions/a", "minimum": 1}"##,
            "`minimum` beside `$ref`",
        ),
    ] {
        assert_has(&warnings(schema), &[part]);
    }
    assert_eq!(
        warnings(r#"{"type": "string", "note": "a", "x-order": 1, "examples": []}"#),
        ""
    );
}

#[test]
fn formats_can_be_ignored() {
    let module = schemas(r#"{"type": "string", "format": "date"}"#)
        .ignore_formats(true)
        .generate()
        .unwrap();
    assert_has(module.code(), &["pub type Root = String;"]);
}

#[test]
fn the_header_names_just_what_the_module_needs() {
    let header = |schema| {
        code(schema)
            .lines()
            .skip(1)
            .take_while(|line| !line.is_empty())
            .collect::<Vec<_>>()
            .join("\n")
    };
    assert_eq!(
        header(r#"{"type": "string", "format": "date-time"}"#),
        "// Needs typed-struct."
    );
    assert_eq!(
        header(r#"{"type": "string", "pattern": "^a"}"#),
        r#"// Needs typed-struct, with features = ["regex"]."#
    );
    assert_eq!(
        header(r#"{"type": "array", "contains": {"const": 1}}"#),
        "// Needs typed-struct, with features = [\"jsonschema\"].\n// Needs serde_json."
    );
    let map = r#"{"type": "object", "additionalProperties": {"type": "string"}}"#;
    let lossless = crate::schemas(map).lossless(true).generate().unwrap();
    let needs = "// Needs typed-struct, with features = [\"indexmap\"].\n// Needs indexmap.\n\n";
    assert!(lossless.code().contains(needs));
}

#[test]
fn what_cannot_fail_is_not_checked() {
    for keywords in [
        r#""patternProperties": {"^_": {"description": "private"}}"#,
        r#""propertyNames": {"type": "string", "minLength": 0}"#,
        r#""minProperties": 1, "dependentRequired": {"b": ["a"], "c": []}"#,
        r#""anyOf": [{"required": ["a"]}, {"required": ["b"]}]"#,
        r#""anyOf": [{"properties": {"a": {"type": "string"}}}, {"required": ["b"]}]"#,
        r##""anyOf": [{"properties": {"a": {"$ref": "#/properties/a"}}}, {"required": ["b"]}]"##,
        r#""if": {"required": ["b"]}, "then": {"properties": {"c": {}}}"#,
        r#""patternProperties": {"^x": {"type": "null"}, "^y": {"type": "null"}}, "additionalProperties": {"type": "null"}"#,
    ] {
        let code = code(&format!(
            r#"{{"type": "object", "required": ["a"], "properties": {{"a": {{"type": "string"}}}}, {keywords}}}"#
        ));
        assert!(!code.contains("SchemaRule"), "{code}");
    }
    for schema in [
        r#"{"type": "integer", "multipleOf": 1}"#,
        r#"{"type": "string", "pattern": ".*"}"#,
        r#"{"type": "array", "prefixItems": [{"type": "string"}], "items": {"type": "string"}}"#,
    ] {
        assert_has(&code(schema), &["pub type Root = "]);
    }
}

#[test]
fn values_that_a_pattern_covers_leave_just_the_pattern() {
    let code =
        code(r#"{"type": "string", "anyOf": [{"enum": ["lf", "crlf"]}, {"pattern": "lf$"}]}"#);
    assert_has(
        &code,
        &["#[typed(pattern = \"lf$\")]\npub struct Root(String);"],
    );
}

#[test]
fn a_type_beside_a_reference_is_reported_only_if_it_would_matter() {
    let beside = |target: &str| {
        warnings(&format!(
            r##"{{"$schema": "http://json-schema.org/draft-07/schema#",
            "items": {{"$ref": "#/definitions/a", "type": "string"}}, "definitions": {{"a": {target}}}}}"##
        ))
    };
    assert_has(&beside("{}"), &["`type` beside `$ref`"]);
    assert_eq!(beside(r#"{"enum": ["a"]}"#), "");
}

#[test]
fn a_default_is_judged_to_any_depth() {
    let is_used = |default: &str| {
        warnings(&format!(r##"{{"type": "object", "additionalProperties": false, "patternProperties": {{"^n": {{"maximum": 3}}}},
            "properties": {{"all": {{"type": "array", "prefixItems": [{{"const": 0}}], "items": {{"$ref": "#"}}, "default": {default}}}}}}}"##)).is_empty()
    };
    assert!(is_used(r#"[0, {"n": 3, "all": [0, {}]}]"#));
    for wrong in [
        "[1]",
        "[0, 0]",
        r#"[0, {"n": 4}]"#,
        r#"[0, {"all": [0, {"other": 1}]}]"#,
    ] {
        assert!(!is_used(wrong), "{wrong}");
    }
}

/// `behaviour` runs documents through this too.
pub const RELATIONS: &str = r#"{"type": "object", "required": ["type"],
    "properties": {"type": {"enum": ["home", "firm"]}, "vat": {"type": "string"}, "n": {"type": "integer", "default": 2},
        "a": {"type": "integer", "default": 1}, "b": {"type": "integer"}, "c": {"type": "integer"}},
    "oneOf": [{"required": ["a"]}, {"required": ["b", "type"], "properties": {"b": {"type": "integer"}}}],
    "anyOf": [{"required": ["a"]}, {"required": ["c"]}],
    "not": {"required": ["a", "c"]},
    "dependentRequired": {"b": ["c"]},
    "if": {"properties": {"type": {"const": "firm"}}}, "then": {"required": ["vat"]},
    "allOf": [{"if": {"properties": {"n": {"const": 2}}, "required": ["n"]}, "then": {"required": ["vat"]}}]}"#;

#[test]
fn conditions_on_keys_are_rules() {
    let code = code(RELATIONS);
    assert_has(
        &code,
        &[
            "exactly_one(a, b)",
            "at_least_one(a, c)",
            "at_most_one(a, c)",
            "required_if(b)",
            "required_if(r#type = RootType::Firm)",
            "required_if(n = 2)",
        ],
    );
    assert!(!code.contains("SchemaRule"), "{code}");
}

#[test]
fn members_of_a_very_wide_union_keep_every_key() {
    let branch = |n| serde_json::json!({"type": "object", "properties": {"in": {"type": "object", "required": [format!("k{n}")]}}});
    let code = code(&serde_json::json!({"anyOf": Vec::from_iter((0..70).map(branch))}).to_string());
    assert_eq!(code.matches("pub extra:").count(), 140);
}
