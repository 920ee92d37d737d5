//! What generated code accepts, refuses and writes. All cases are compiled into one program.

use std::sync::LazyLock;

use serde_json::Value;

use crate::program::{Program, same_json};
use crate::{components, samples, schemas};

/// Each case has a generator, then documents: `same` ones are written back unchanged, `becomes`
/// pairs one with what is written, and `refused` pairs one with a part of its errors.
macro_rules! cases {
    ($($name:ident: $generator:expr $(, same [$($same:expr),* $(,)?])? $(, becomes [$($from:expr => $to:expr),* $(,)?])?
        $(, refused [$($bad:expr => $error:expr),* $(,)?])?;)*) => {
        const NAMES: &[&str] = &[$(stringify!($name)),*];

        fn modules() -> [String; NAMES.len()] {
            [$($generator.generate().unwrap().code().to_owned()),*]
        }

        static PROGRAM: LazyLock<Program> = LazyLock::new(|| {
            Program::build("behaviour-run", &modules().each_ref().map(String::as_str))
        });

        $(#[test]
        fn $name() {
            check(stringify!($name), &[$($(($same, Ok($same)),)*)? $($(($from, Ok($to)),)*)? $($(($bad, Err($error)),)*)?]);
        })*
    };
}

#[test]
fn rustfmt_would_change_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("all.rs");
    for code in modules() {
        std::fs::write(&file, code).unwrap();
        let mut rustfmt = std::process::Command::new("rustfmt");
        let Ok(output) = rustfmt
            .args(["--edition", "2024", "--check"])
            .arg(&file)
            .output()
        else {
            return eprintln!("rustfmt is not installed");
        };
        assert_eq!(String::from_utf8_lossy(&output.stdout), "");
    }
}

#[test]
fn lossless_keeps_the_order_of_maps_and_the_form_of_numbers() {
    let module = NAMES
        .iter()
        .position(|name| *name == "lossless_documents_write_back_as_they_were")
        .unwrap();
    let text = r#"{"ratio":9007199254740993,"paths":{"z":{"y":1,"x":2},"a":{}},"m":1,"b":2.0}"#;
    assert_eq!(PROGRAM.run([(module, text)]), [Ok(text.to_owned())]);
}

fn check(name: &str, documents: &[(&str, Result<&str, &str>)]) {
    let module = NAMES.iter().position(|known| *known == name).unwrap();
    let outcomes = PROGRAM.run(documents.iter().map(|(text, _)| (module, *text)));
    let parse = |text| serde_json::from_str::<Value>(text).unwrap();
    for ((text, expected), outcome) in documents.iter().zip(&outcomes) {
        let holds = match (expected, outcome) {
            (Ok(expected), Ok(written)) => same_json(&parse(expected), &parse(written)),
            (Err(part), Err(errors)) => errors.contains(part),
            _ => false,
        };
        assert!(holds, "{text}: expected {expected:?}, got {outcome:?}");
    }
}

const AWKWARD_KEYS: &str = r#"{"options": {"a": 1}, "strings": [{"b": 2}], "type": 1, "self": {"c": 3}, "4x3": 1, "4*3": 2,
    "\"": 3, "": 4, "build": 5, "builder": 6, "maybe_type": 7, "new": 8, "Type": 9, "名前": 10, "+1": 11, "-1": 12, "_": 13,
    "result": {"d": 1}, "box": {"e": 1}, "root_builder": {"f": 1}, "\u202e\n": 14, "validate": 15, "default": 16}"#;

cases! {
    both_integer_bounds_hold: schemas(r#"{"type": "integer", "minimum": 1, "maximum": 12}"#),
        same ["1", "12"], becomes ["3.0" => "3"], refused ["0" => "1", "13" => "12", "1.5" => "", "null" => ""];

    exclusive_and_fractional_bounds_hold: schemas(r#"{"$schema": "http://json-schema.org/draft-04/schema#", "type": "object",
        "properties": {"n": {"type": "integer", "minimum": -2.5, "maximum": 4, "exclusiveMaximum": true},
            "x": {"type": "number", "minimum": 0, "exclusiveMinimum": true, "multipleOf": 0.01}}}"#),
        same [r#"{"n": -2, "x": 0.07}"#, r#"{"n": 3}"#],
        refused [r#"{"n": -3}"# => "n: ", r#"{"n": 4}"# => "n: ", r#"{"x": 0}"# => "x: ", r#"{"x": 0.075}"# => "x: "];

    bounds_that_no_value_meets_still_compile: schemas(r#"{"type": "object", "properties": {
        "a": {"type": "string", "minLength": 3, "maxLength": 2}, "b": {"type": "integer", "minimum": 1.2, "maximum": 1.8}}}"#),
        same ["{}"], refused [r#"{"a": "xy"}"# => "a", r#"{"b": 1}"# => "b"];

    absent_and_null_follow_the_schema: schemas(r#"{"type": "object", "required": ["needed", "any"], "properties": {
        "optional": {"type": "string"}, "either": {"type": ["string", "null"]}, "needed": {"type": ["string", "null"]}}}"#),
        same [r#"{"needed": null, "any": null}"#, r#"{"needed": "a", "any": 1, "either": null, "optional": "b"}"#],
        refused [r#"{"any": 1}"# => "needed: ", r#"{"needed": null}"# => "any: ", r#"{"needed": null, "any": 1, "optional": null}"# => "optional: "];

    if_and_then_are_checked: schemas(r#"{"type": "object", "if": {"required": ["card"]}, "then": {"required": ["cvv"]},
        "properties": {"card": {"type": "string"}, "cvv": {"type": "string", "default": "000"}}}"#),
        same ["{}", r#"{"card": "1", "cvv": "2"}"#], refused [r#"{"card": "1"}"# => "cvv: "];

    any_of_two_strings_is_checked: schemas(r#"{"anyOf": [{"type": "string", "maxLength": 2}, {"type": "string", "pattern": "^x"}]}"#),
        same [r#""ab""#, r#""xyz""#], refused [r#""abc""# => "", "1" => ""];

    symbols_are_variants_that_write_back: schemas(r#"{"enum": ["+", "-", "*", "**", "", "a", "A", "Self", "1.10", "11.0"]}"#),
        same [r#""+""#, r#""-""#, r#""*""#, r#""**""#, r#""""#, r#""a""#, r#""A""#, r#""Self""#, r#""1.10""#, r#""11.0""#],
        refused [r#""/""# => "", r#"{"+": null}"# => ""];

    enums_may_mix_kinds: schemas(r#"{"enum": ["off", 1, false, null]}"#),
        same [r#""off""#, "1", "false", "null"], becomes ["1.0" => "1"], refused [r#""1""# => "", "true" => "", r#""false""# => "", "0" => ""];

    all_of_intersects_and_leaves_the_base_alone: schemas(r##"{"type": "object", "$defs": {
        "base": {"type": "object", "properties": {"n": {"type": "number", "minimum": 1}, "s": {"type": "string"}}}},
        "properties": {"base": {"$ref": "#/$defs/base"},
            "narrow": {"allOf": [{"$ref": "#/$defs/base"}, {"properties": {"n": {"type": "integer", "maximum": 5}}, "required": ["s"]}]}}}"##),
        same [r#"{"base": {"n": 9.5}, "narrow": {"n": 5, "s": ""}}"#],
        refused [r#"{"narrow": {"n": 6, "s": ""}}"# => "narrow.n: ", r#"{"narrow": {"n": 0, "s": ""}}"# => "narrow.n: ", r#"{"narrow": {}}"# => "narrow.s: "];

    one_of_means_exactly_one: schemas(r#"{"type": "object", "oneOf": [{"required": ["iban"]}, {"required": ["card"]}],
        "properties": {"iban": {"type": "string"}, "card": {"type": "string"}}}"#),
        same [r#"{"iban": "a"}"#, r#"{"card": "b"}"#], refused ["{}" => "iban", r#"{"iban": "a", "card": "b"}"# => "one"];

    siblings_of_ref_apply_from_2019: schemas(r##"{"$schema": "https://json-schema.org/draft/2019-09/schema",
        "$defs": {"s": {"type": "string"}}, "$ref": "#/$defs/s", "maxLength": 1}"##),
        same [r#""a""#], refused [r#""ab""# => ""];

    siblings_of_ref_do_not_apply_in_draft_7: schemas(r##"{"$schema": "http://json-schema.org/draft-07/schema#",
        "definitions": {"s": {"type": "string"}}, "$ref": "#/definitions/s", "maxLength": 1}"##),
        same [r#""ab""#], refused ["1" => ""];

    look_around_is_enforced: schemas(r#"{"type": "string", "pattern": "^(?!tmp)(\\w)\\1"}"#),
        same [r#""aab""#], refused [r#""tmp""# => "", r#""ab""# => ""];

    loosely_written_patterns_are_enforced: schemas(r#"{"type": "object", "propertyNames": {"pattern": "^[\\w-.]{1,3}$"},
        "additionalProperties": {"type": "string", "pattern": "^{{[^]*}}$"}}"#),
        same [r#"{"a-.": "{{\n}}"}"#], refused [r#"{"a,": "{{}}"}"# => "a,", r#"{"a": "{}"}"# => "a: "];

    formats_are_asserted: schemas(r#"{"type": "object", "properties": {"at": {"type": "string", "format": "date-time"},
        "to": {"type": "array", "items": {"type": "string", "format": "email"}}}}"#),
        same [r#"{"at": "2031-04-09T10:00:00Z", "to": ["a@example.com"]}"#, "{}"],
        refused [r#"{"at": "2031-02-30T10:00:00Z"}"# => "at: ", r#"{"to": ["a"]}"# => "to[0]: "];

    defaults_fill_in_and_stay_text: schemas(r##"{"type": "object", "$defs": {"word": {"type": "string", "minLength": 1}}, "properties": {
        "quote": {"type": "string", "default": "say \"hi\"\\\n"}, "mode": {"enum": ["a", "b"], "default": "b"},
        "tags": {"type": "array", "items": {"type": "string"}, "default": ["x"]}, "ratio": {"type": ["number", "null"], "default": 1},
        "word": {"$ref": "#/$defs/word", "default": "w"}, "either": {"type": ["boolean", "string"], "default": "auto"},
        "env": {"type": "object", "additionalProperties": {"type": "integer"}, "default": {"a": -1}},
        "wrong": {"type": "integer", "minimum": 1, "default": 0}}}"##),
        becomes [r#"{"ratio": null}"# => r#"{"quote": "say \"hi\"\\\n", "mode": "b", "tags": ["x"], "ratio": null, "word": "w", "either": "auto", "env": {"a": -1}}"#];

    a_check_from_above_sees_the_input_as_it_was: schemas(r#"{"type": "object", "not": {"required": ["inner"], "properties": {"inner": {"required": ["a", "z"]}}},
        "properties": {"inner": {"type": "object", "properties": {"a": {"type": "integer", "default": 1}}}}}"#),
        same [r#"{"inner": {"z": 1}}"#], refused [r#"{"inner": {"a": 1, "z": 1}}"# => ""];

    items_that_differ_in_unlisted_keys_are_distinct: schemas(r#"{"type": "array", "uniqueItems": true,
        "items": {"type": "object", "properties": {"a": {"type": "integer", "default": 1}}}}"#),
        same [r#"[{}, {"a": 1}, {"b": 1}]"#], refused [r#"[{"b": 1}, {"b": 1.0}]"# => ""];

    tagged_enums_report_inside_their_variant: schemas(r#"{"oneOf": [
        {"type": "object", "properties": {"k": {"const": "dot"}}, "required": ["k"], "additionalProperties": false},
        {"type": "object", "properties": {"k": {"enum": ["ring", "disc"]}, "r": {"type": "number", "minimum": 0}}, "required": ["k", "r"]}]}"#),
        same [r#"{"k": "dot"}"#, r#"{"r": 1.5, "k": "disc"}"#],
        refused [r#"{"k": "ring", "r": -1}"# => "r: ", r#"{"k": "dot", "r": 1}"# => "r: ", r#"{"k": "rign"}"# => "ring"];

    overlapping_branches_lose_no_key: schemas(r#"{"type": "object", "anyOf": [
        {"properties": {"a": {"type": "string"}}, "required": ["a"]}, {"properties": {"b": {"type": "string"}}, "required": ["b"]}]}"#),
        same [r#"{"a": "", "b": ""}"#, r#"{"a": 1, "b": ""}"#], refused [r#"{"a": 1}"# => ""];

    other_keys_follow_their_subschemas: schemas(r#"{"type": "object", "properties": {"name": {"type": "string"}},
        "patternProperties": {"^x-": {"type": "integer", "minimum": 1}}, "additionalProperties": false}"#),
        same [r#"{"name": "a", "x-b": 1}"#], refused [r#"{"x-b": 0}"# => "x-b", r#"{"y": 1}"# => "y"];

    map_keys_and_sizes_are_rules: schemas(r#"{"type": "object", "additionalProperties": {"type": "boolean"}, "maxProperties": 1,
        "propertyNames": {"enum": ["a", "b"]}}"#),
        same [r#"{"a": true}"#], refused [r#"{"c": true}"# => "c", r#"{"a": true, "b": true}"# => "1"];

    tuples_keep_their_positions: schemas(r#"{"type": "object", "properties": {
        "fixed": {"type": "array", "items": [{"type": "string", "minLength": 1}, {"type": "integer"}], "minItems": 2, "additionalItems": false},
        "open": {"type": "array", "prefixItems": [{"type": "string"}], "items": {"type": "integer"}}}}"#),
        same [r#"{"fixed": ["a", 1], "open": ["a", 1, 2]}"#],
        refused [r#"{"fixed": ["", 1]}"# => "fixed[0]: ", r#"{"fixed": ["a", 1, 2]}"# => "fixed", r#"{"open": [1]}"# => "open[0]: "];

    cycles_become_recursive_types: schemas(r##"{"type": ["object", "null"], "properties": {"next": {"$ref": "#"}, "tree": {"$ref": "#/$defs/tree"}},
        "$defs": {"tree": {"type": "array", "items": {"$ref": "#/$defs/tree"}, "maxItems": 2}}}"##),
        same ["null", r#"{"next": {"next": null, "tree": [[], [[]]]}}"#], refused [r#"{"next": {"tree": [[1]]}}"# => "next.tree[0][0]: "];

    standard_meta_schemas_are_built_in: schemas(r#"{"type": "object", "properties": {
        "whole": {"$ref": "http://json-schema.org/draft-04/schema#"},
        "part": {"$ref": "http://json-schema.org/draft-04/schema#/properties/multipleOf"}}}"#),
        same [r#"{"whole": {"minimum": 1, "exclusiveMinimum": true, "x": 1}, "part": 2}"#],
        refused [r#"{"whole": {"type": 1}}"# => "whole.type: ", r#"{"part": 0}"# => "part: "];

    a_schema_without_type_accepts_other_kinds: schemas(r#"{"properties": {"a": {"type": "string"}}}"#),
        same [r#"{"a": ""}"#, "1", "null", "[]"], refused [r#"{"a": 1}"# => "a: "];

    implied_types_refuse_other_kinds: schemas(r#"{"properties": {"a": {"type": "string"}}}"#).imply_types(true),
        becomes [r#"{"a": "", "b": 1}"# => r#"{"a": ""}"#], refused ["1" => "", "null" => ""];

    unknown_keys_can_be_kept: schemas(r#"{"type": "object", "properties": {"a": {"type": "string"}}}"#).keep_unknown(true),
        same [r#"{"a": "", "b": [1]}"#];

    extends_brings_fields_and_rules: schemas(r##"{"type": "object", "extends": {"$ref": "#/definitions/named"}, "required": ["id"],
        "properties": {"unitPrice": {"type": "number"}}, "definitions": {
        "keyed": {"type": "object", "abstract": true, "properties": {"id": {"type": "integer"}}},
        "named": {"type": "object", "extends": {"$ref": "#/definitions/keyed"}, "properties": {"fullName": {"type": "string", "minLength": 1}}}}}"##),
        same [r#"{"id": 1, "fullName": "a", "unitPrice": 1.5}"#, r#"{"id": 1}"#],
        refused ["{}" => "id: ", r#"{"id": 1, "fullName": ""}"# => "fullName: ", r#"{"id": 1, "fullName": null}"# => "fullName: "];

    unused_definitions_draw_no_warning: schemas(r#"{"type": "boolean", "$defs": {"word": {"type": "string"},
        "mode": {"enum": ["a", "b"]}, "pair": {"type": "object", "required": ["a"], "not": {"required": ["b"]}}}}"#),
        same ["true"];

    integer_constants_beyond_f64_compare_as_json_does: schemas(r#"{"enum": [9007199254740992, 9007199254740995]}"#),
        same ["9007199254740992.0", "9007199254740995"], refused ["9007199254740993" => ""];

    a_constant_and_its_text_stay_apart: schemas(r#"{"enum": [true, "true", 1, "1", "auto"]}"#),
        same ["true", r#""true""#, "1", r#""1""#, r#""auto""#], refused ["false" => "", "2" => ""];

    members_that_differ_only_by_an_alias_compile: schemas(r##"{"$defs": {"words": {"type": "array", "items": {"type": "string"}}},
        "oneOf": [{"$ref": "#/$defs/words"}, {"type": "array", "items": {"type": "string", "minLength": 2}}]}"##),
        same [r#"["a"]"#], refused [r#"["ab"]"# => ""];

    an_object_is_not_read_as_a_constant: schemas(r#"{"oneOf": [{"enum": ["push"]},
        {"type": "object", "properties": {"push": {"type": "null"}}}]}"#),
        same [r#""push""#, r#"{"push": null}"#];

    names_that_rust_or_the_macros_use_compile: schemas(r##"{"type": "object", "properties": {
        "word": {"enum": ["Error", "Output", "Target", "Slots", "Ok", "None", "Some", "Value", "TABLE"], "default": "None"},
        "either": {"oneOf": [{"$ref": "#/$defs/error"}, {"$ref": "#/$defs/serialize"}, {"$ref": "#/$defs/str"}]},
        "maybe_word": {"type": "boolean"}, "serde_json": {}, "extra": {"$ref": "#/$defs/rootBuilder"}, "clone": {"type": "boolean"}},
        "additionalProperties": true, "$defs": {"error": {"type": "object", "required": ["a"]}, "serialize": {"type": "array", "minItems": 1},
        "str": {"type": "string", "minLength": 1}, "rootBuilder": {"type": "object", "required": ["build"]}}}"##),
        same [r#"{"word": "Error", "either": {"a": 1}, "extra": {"build": 1}, "other": 1}"#];

    hostile_text_compiles: schemas(r####"{"type": "object", "title": "*/ \u202e", "description": "```\nfn main() {}\r```rust\n\"]",
        "properties": {"\"#": {"type": "string", "pattern": "^\"#\u202e$"}}, "not": {"required": ["\"###\u202e"]}}"####),
        same [r##"{"\"#": "\"#\u202e"}"##], refused [r####"{"\"###\u202e": 1}"#### => ""];

    lossless_documents_write_back_as_they_were: schemas(r#"{"type": "object", "properties": {
        "tries": {"type": "integer", "default": 3}, "ratio": {"type": "number", "minimum": 0.5},
        "paths": {"type": "object", "maxProperties": 3, "propertyNames": {"minLength": 1},
            "additionalProperties": {"type": "object", "properties": {"n": {"type": "integer", "maximum": 9}}}}}}"#).lossless(true),
        same ["{}"], becomes [r#"{"paths": {"a": {"n": 3.0}}}"# => r#"{"paths": {"a": {"n": 3}}}"#],
        refused [r#"{"ratio": 0}"# => "ratio: ", r#"{"paths": {"a": {"n": 10}}}"# => "n: must be at most 9", r#"{"paths": {"": {}}}"# => "paths",
            r#"{"paths": {"a": []}}"# => "paths"];

    a_lossless_map_can_be_the_whole_document: schemas(r#"{"type": "object", "additionalProperties": {"type": "string"}}"#).lossless(true),
        same [r#"{"b": "", "a": ""}"#], refused [r#"{"a": 1}"# => "a: expected text"];

    a_check_compares_floats_to_the_last_digit: schemas(r#"{"type": "array", "items": {"type": "number"},
        "contains": {"enum": [0.9999999999999999, 122.41629033105511, 2.638344616030823e-256]}, "minContains": 3}"#),
        same ["[0.9999999999999999, 122.41629033105511, 2.638344616030823e-256]"], refused ["[1, 1, 1]" => ""];

    lossless_samples_keep_what_no_sample_had: samples(r#"{"a": null, "b": 1} {"a": 1}"#).lossless(true),
        same ["{}", r#"{"a": null, "b": null, "c": 1}"#];

    a_nested_key_of_another_branch_is_kept: schemas(r#"{"anyOf": [
        {"type": "object", "properties": {"all": {"type": "array", "items": {"type": "object", "properties": {"a": {"type": "integer"}}}}}},
        {"type": "object", "properties": {"all": {"type": "array", "items": {"type": "object", "properties": {"b": {"type": "integer"}}}}}}]}"#),
        same [r#"{"all": [{"a": 1, "b": 2}]}"#];

    keys_of_a_clause_that_cannot_fail_are_kept: schemas(r#"{"type": "object", "anyOf": [true, {"properties": {"in": {"properties": {"b": {"type": "null"}}}}}],
        "properties": {"in": {"type": "object", "properties": {"a": {"type": "integer"}}}}, "if": {"properties": {"c": {"const": 1}}}}"#),
        same [r#"{"in": {"a": 1, "b": null}, "c": 1}"#];

    several_patterns_for_one_kind_of_value_are_a_rule: schemas(r#"{"type": "object", "additionalProperties": false,
        "patternProperties": {"^a": {"type": "integer"}, "z$": {"type": "integer"}}}"#),
        same [r#"{"ab": 1, "bz": 2}"#], refused [r#"{"b": 1}"# => "b", r#"{"a": ""}"# => "a: "];

    conditions_on_keys_are_rules_with_the_same_verdicts: schemas(crate::schemas::RELATIONS),
        same [r#"{"type": "home", "a": 1}"#, r#"{"type": "firm", "b": 1, "vat": "", "n": 2, "c": 1}"#],
        refused [r#"{"type": "home"}"# => "exactly one", r#"{"type": "firm", "a": 1}"# => "vat: ", r#"{"type": "home", "b": 1}"# => "c: ",
            r#"{"type": "home", "a": 1, "c": 1}"# => "at most one", r#"{"type": "home", "a": 1, "n": 2}"# => "vat: "];

    null_counts_as_present: schemas(r#"{"type": "object", "oneOf": [{"required": ["a"]}, {"required": ["b"]}],
        "properties": {"a": {"type": ["integer", "null"]}, "b": {"type": "integer"}}}"#),
        same [r#"{"a": null}"#], refused [r#"{"a": null, "b": 1}"# => ""];

    openapi_keywords_hold: components("
        Root:
          required: [id, note, size]
          properties:
            id: {type: string, readOnly: true}
            note: {type: string, nullable: true}
            size: {type: string, enum: [s, m], nullable: true}
            count: {type: integer, format: int32, default: 1}
            next: {allOf: [{$ref: '#/components/schemas/Root'}], nullable: true}
            loose: {properties: {a: {type: boolean}}, nullable: true}"),
        same [r#"{"id": "a", "note": null, "size": null, "count": 2147483647, "next": null, "loose": null}"#],
        becomes [r#"{"note": "", "size": "s"}"# => r#"{"note": "", "size": "s", "count": 1}"#],
        refused [r#"{"size": "s"}"# => "note: ", r#"{"note": "", "size": "s", "count": 2147483648}"# => "count: ",
            r#"{"note": "", "size": "s", "loose": 1}"# => "loose: "];

    a_discriminator_picks_the_branch: components("
        Root:
          oneOf: [{$ref: '#/components/schemas/Van'}, {$ref: '#/components/schemas/Bike'}, {$ref: '#/components/schemas/Tram'}]
          discriminator: {propertyName: kind, mapping: {van: '#/components/schemas/Van', truck: Van}}
        Van: {properties: {kind: {type: string}, doors: {type: integer}}}
        Bike: {allOf: [{$ref: '#/components/schemas/Root'}, {properties: {gears: {type: integer}}}]}
        Tram: {properties: {kind: {enum: [rail]}}}"),
        same [r#"{"kind": "van", "doors": 3}"#, r#"{"kind": "truck"}"#, r#"{"kind": "Bike", "gears": 7}"#, r#"{"kind": "rail"}"#],
        refused [r#"{"kind": "van", "doors": "x"}"# => "doors: ", r#"{"kind": "Van"}"# => "kind", "{}" => "kind"];

    a_discriminator_on_a_parent_picks_an_heir: components("
        Root: {discriminator: {propertyName: kind}, required: [kind], properties: {kind: {type: string}, pal: {$ref: '#/components/schemas/Root'}}}
        Dog: {allOf: [{$ref: '#/components/schemas/Root'}, {required: [pack], properties: {pack: {type: integer}}}]}
        Pup: {allOf: [{$ref: '#/components/schemas/Dog'}, {minProperties: 3, properties: {weeks: {type: integer}}}]}"),
        same [r#"{"kind": "Root", "pal": {"kind": "Dog", "pack": 1}}"#, r#"{"kind": "Pup", "pack": 1, "weeks": 9}"#],
        refused [r#"{"kind": "Dog"}"# => "pack: ", r#"{"kind": "Pup", "pack": 1}"# => "", r#"{"kind": "Cat"}"# => "kind"];

    awkward_sample_keys_write_back: samples(AWKWARD_KEYS), same [AWKWARD_KEYS];

    samples_tell_absent_from_null: samples(r#"{"a": null, "b": 1, "c": null} {"a": 1} {"a": 1, "c": 1, "d": null}"#),
        same [r#"{"a": null, "b": 1, "c": null}"#, r#"{"a": 1}"#, r#"{"a": 1, "c": 1, "d": null}"#];

    sample_numbers_keep_every_digit: samples("[18446744073709551615, -3] [[9007199254740993, 0.5]]"),
        same ["[18446744073709551615, -3]", "[[9007199254740993, 0.5]]"];

    mixed_and_recursive_samples_write_back: samples(r#"{"id": 1, "v": [1, "a", null, {"x": 1}, []], "parent": {"id": 2, "v": [], "parent": null}}"#),
        same [r#"{"id": 1, "v": [1, "a", null, {"x": 1}, []], "parent": {"id": 2, "v": [], "parent": null}}"#];
}
