//! How a `$ref` finds its file.

use std::path::Path;

use typed_struct_gen::Schemas;

use crate::{assert_has, folder, schemas, type_names};

const PERSON: &str = r#""type": "object", "required": ["login"]"#;

fn refers_to(addresses: &[&str]) -> String {
    let keys = addresses.iter().enumerate();
    let keys: Vec<_> = keys
        .map(|(n, address)| format!(r#""k{n}": {{"$ref": "{address}"}}"#))
        .collect();
    format!(
        r#""type": "object", "properties": {{{}}}"#,
        keys.join(",\n")
    )
}

fn object(id: &str, keywords: &str) -> String {
    match id {
        "" => format!("{{{keywords}}}"),
        _ => format!(r#"{{"$id": "{id}", {keywords}}}"#),
    }
}

fn inputs(folder: &Path, names: &[&str]) -> Schemas {
    names.iter().fold(Schemas::new(), |schemas, name| {
        schemas.path(folder.join(name))
    })
}

fn error(schemas: Schemas) -> String {
    schemas.generate().unwrap_err().to_string()
}

#[test]
fn a_file_beside_the_input_is_found_by_its_id() {
    let folder = folder(&[
        (
            "main.json",
            &object(
                "https://a.example.com/main.json",
                &refers_to(&["https://b.example.com/who", "urn:example:pet"]),
            ),
        ),
        ("person.json", &object("https://b.example.com/who#", PERSON)),
        ("pet.yaml", "$id: urn:example:pet\nenum: [cat]"),
        ("broken.json", "{"),
    ]);
    let module = inputs(folder.path(), &["main.json"]).generate().unwrap();
    assert_eq!(type_names(module.code()), ["Main", "Person", "Pet"]);
    assert_eq!(module.inputs().len(), 3);
}

#[test]
fn an_id_inside_a_file_that_is_loaded_later_is_found() {
    let folder = folder(&[
        (
            "main.json",
            &object("", &refers_to(&["urn:example:inner", "all.json"])),
        ),
        (
            "all.json",
            &format!(
                r#"{{"$defs": {{"inner": {}}}}}"#,
                object("urn:example:inner", PERSON)
            ),
        ),
    ]);
    let module = inputs(folder.path(), &["main.json"]).generate().unwrap();
    assert_has(module.code(), &["pub k0: Option<Inner>,"]);
}

#[test]
fn relative_ids_share_one_base() {
    let folder = folder(&[
        (
            "door/opened.json",
            &object("door$opened", &refers_to(&["common/who.json"])),
        ),
        (
            "common/who.json",
            &object("common/who.json", &refers_to(&["team.json"])),
        ),
        ("common/team.json", &object("common/team.json", PERSON)),
    ]);
    for input in [".", "door/opened.json"] {
        let module = inputs(folder.path(), &[input]).generate().unwrap();
        assert_has(
            module.code(),
            &["pub k0: Option<Who>,", "pub k0: Option<Team>,"],
        );
    }
}

#[test]
fn an_input_without_an_id_stands_for_one_address_with_its_name() {
    let folder = folder(&[
        (
            "one.json",
            &object("", &refers_to(&["https://example.com/v1/who.json"])),
        ),
        (
            "two.json",
            &object("", &refers_to(&["https://example.com/v2/who.json"])),
        ),
        ("who.json", &object("", PERSON)),
    ]);
    let module = inputs(folder.path(), &["one.json", "who.json"])
        .generate()
        .unwrap();
    assert_eq!(type_names(module.code()), ["One", "Who"]);
    assert_has(&error(inputs(folder.path(), &["one.json"])), &["is remote"]);
    assert_has(
        &error(inputs(folder.path(), &["."])),
        &["v2/who.json` is remote"],
    );
}

#[test]
fn resolve_maps_the_longest_prefix_to_its_folder() {
    let folder = folder(&[
        ("all/v1/a b.json", &object("", &refers_to(&["/v2/who"]))),
        ("two/who.yaml", "enum: [ann]"),
        ("secret.json", "{}"),
    ]);
    let resolving = |address| {
        schemas(object("", &refers_to(&[address])))
            .resolve("https://EXAMPLE.com", folder.path().join("all"))
            .resolve("https://example.com/v2", folder.path().join("two"))
    };
    let module = resolving("https://example.com/v1/a%20b.json")
        .generate()
        .unwrap();
    assert_eq!(type_names(module.code()), ["Root", "AB", "Who"]);
    for outside in [
        "https://example.com/..%2Fsecret.json",
        "https://example.com/v2who",
    ] {
        assert_has(&error(resolving(outside)), &["is remote"]);
    }
    assert_has(
        &error(schemas("{}").resolve("https://example.com/", folder.path().join("gone"))),
        &["is no folder"],
    );
    assert_has(
        &error(schemas("{}").resolve("example", folder.path())),
        &["not the start of a URL"],
    );
}

#[test]
fn one_run_lists_each_missing_target_once() {
    let addresses = [
        "https://example.com/a#/x",
        "gone.json",
        "https://example.com/a#/y",
        "#/gone",
    ];
    let other = object("", &refers_to(&["urn:example:b"]));
    let error = error(schemas(object("", &refers_to(&addresses))).json("other.json", other));
    let places: Vec<_> = error
        .lines()
        .map(|line| line.rsplitn(2, ": the reference").last().unwrap())
        .collect();
    assert_eq!(
        places,
        [
            "schema.json:1:50",
            "schema.json:2:16",
            "schema.json:4:16",
            "other.json:1:50"
        ]
    );
}
