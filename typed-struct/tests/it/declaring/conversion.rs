//! `include(.., from)`, and included fields as other macros read them.

use clap::Parser;
use serde_json::json;
use typed_struct::prelude::*;

mod model {
    use typed_struct::prelude::*;

    #[derive(Clone, TypedStruct)]
    #[typed(includable, at_least_one(email, phone))]
    pub struct User {
        #[typed(min = 1)]
        pub id: u32,
        #[typed(min_len = 1)]
        pub name: String,
        #[typed(default = "127.0.0.1")]
        pub host: std::net::IpAddr,
        pub email: Option<String>,
        pub phone: Option<String>,
        pub password_hash: String,
    }

    #[derive(TypedStruct)]
    #[typed(includable, opaque)]
    pub struct Sealed<T> {
        value: T,
    }

    #[derive(clap::Args, TypedStruct)]
    #[typed(includable)]
    pub struct Options {
        #[arg(long)]
        #[typed(min_len = 2)]
        pub name: Option<String>,
        #[arg(short)]
        pub verbose: bool,
        #[arg(long)]
        pub out: Option<std::path::PathBuf>,
        #[arg(long, default_value_t = 3)]
        pub tries: u8,
        pub files: Vec<String>,
    }
}

fn ann() -> model::User {
    let user = model::User::builder().id(1).name("Ann").email("a");
    user.password_hash("x").build().unwrap()
}

#[test]
fn from_moves_the_fields_and_fills_in_the_others() {
    #[typed_struct(include(model::User, except(password_hash), from))]
    struct View {
        id: u64,
        #[typed(default_from = str::to_uppercase(name))]
        shout: String,
        #[typed(default = "user")]
        kind: String,
        note: Option<u8>,
    }
    assert_eq!(
        json!(View::from(ann())),
        json!({"id": 1, "name": "Ann", "host": "127.0.0.1", "email": "a", "phone": null,
            "shout": "ANN", "kind": "user", "note": null})
    );

    #[typed_struct(include(model::User, only(name), no_checks, from), enforce = false)]
    struct Filter {}
    assert_eq!(Filter::from(ann()).name.as_deref(), Some("Ann"));
}

#[test]
fn from_clones_the_fields_of_an_opaque_struct() {
    #[typed_struct(include(model::Sealed<T>, from))]
    struct Open<T> {}
    let sealed = model::Sealed::builder().value(7_u8).build().unwrap();
    assert_eq!(Open::from(sealed).value, 7);
}

#[test]
fn clap_reads_included_fields_as_their_standard_types() {
    #[typed_struct(include(model::Options))]
    #[derive(Parser)]
    struct Command {}
    let bare = Command::try_parse_from(["tool"]).unwrap();
    assert_eq!(
        json!(bare),
        json!({"name": null, "verbose": false, "out": null, "tries": 3, "files": []})
    );
    let full =
        Command::try_parse_from(["tool", "--name", "a", "-v", "--out", "o", "x", "y"]).unwrap();
    assert_eq!(
        json!(full),
        json!({"name": "a", "verbose": true, "out": "o", "tries": 3, "files": ["x", "y"]})
    );
    assert_eq!(crate::faults::faults(full.validate()), ["name min_len"]);
}

#[test]
fn clap_sees_the_option_that_enforce_false_adds() {
    #[typed_struct(include(model::User, only(id, name), no_checks), enforce = false)]
    #[derive(Parser)]
    struct Command {}
    let command = Command::try_parse_from(["tool", "5"]).unwrap();
    assert_eq!((command.id, command.name), (Some(5), None));
}
