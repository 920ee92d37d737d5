//! `Path` and `Pending`, behind a router.

use std::collections::BTreeMap;

use axum::Router;
use axum::body::{Body, to_bytes};
use axum::extract::Request;
use axum::routing::{any, get};
use serde_json::Value;
use tower_service::Service;
use typed_struct::axum::{Form, Json, Path, Pending, Problem, Query};
use typed_struct::prelude::*;

use crate::contexts::{Db, Plan, Signup};
use crate::faults::faults;
use crate::waiting::block_on;

/// The status, and then the body or its errors.
fn call(app: &Router, request: Request) -> String {
    let response = block_on(app.clone().call(request)).unwrap();
    let status = response.status().as_u16();
    let body = block_on(to_bytes(response.into_body(), usize::MAX)).unwrap();
    let body: Value = serde_json::from_slice(&body).unwrap();
    assert!(!body.to_string().contains("canary"));
    match serde_json::from_value(body["errors"].clone()) {
        Ok(errors) => format!("{status} {}", faults::<()>(Err(errors)).join(", ")),
        Err(_) => format!("{status} {body}"),
    }
}

fn fetch(app: &Router, uri: &str) -> String {
    call(app, Request::get(uri).body(Body::empty()).unwrap())
}

fn post(app: &Router, uri: &str, content_type: &str, body: &'static str) -> String {
    let request = Request::post(uri).header("content-type", content_type);
    call(app, request.body(body.into()).unwrap())
}

#[test]
fn a_path_is_one_value_a_tuple_a_struct_or_a_map() {
    #[derive(TypedStruct)]
    #[typed(min = 1)]
    struct Id(u8);
    #[derive(TypedStruct)]
    enum Kind {
        Post,
    }
    #[derive(TypedStruct)]
    struct Named {
        b: Id,
        a: String,
    }
    macro_rules! echo {
        ($ty:ty) => {
            get(async |Path(value): Path<$ty>| Json(value))
        };
    }
    let app = Router::new()
        .route("/one/{id}", echo!(Id))
        .route("/enum/{kind}", echo!(Kind))
        .route("/date/{day}", echo!(jiff::civil::Date))
        .route("/tuple/{a}/{b}", echo!((bool, Id)))
        .route("/struct/{a}/{b}", echo!(Named))
        .route("/map/{a}/{b}", echo!(BTreeMap<String, u8>))
        .route("/many/{a}/{b}", echo!(Id))
        .route("/few/{a}", echo!((u8, u8)))
        .route("/other/{a}/{c}", echo!(Named));
    for (uri, expected) in [
        ("/one/7", "200 7"),
        ("/one/0", "422 id min"),
        ("/one/%FF", "422 id type"),
        ("/one/%20", "422 id missing"),
        ("/enum/Post", "200 \"Post\""),
        ("/enum/x", "422 kind unknown_variant"),
        ("/date/2031-04-09", "200 \"2031-04-09\""),
        ("/tuple/true/1", "200 [true,1]"),
        ("/tuple/x/0", "422 a type, b min"),
        ("/struct/x%2Fy/1", r#"200 {"a":"x/y","b":1}"#),
        ("/struct/x/y", "422 b type"),
        ("/map/1/2", r#"200 {"a":1,"b":2}"#),
        ("/many/1/2", "500 internal"),
        ("/few/1", "500 internal"),
        ("/other/1/2", "500 internal"),
    ] {
        assert_eq!(fetch(&app, uri), expected, "{uri}");
    }
}

#[test]
fn pending_runs_the_checks_and_a_plain_extractor_refuses_to_skip_them() {
    macro_rules! pending {
        ($extractor:ident) => {
            any(async |input: Pending<$extractor<Signup>>| {
                let (db, plan) = (Db::default(), Plan(5));
                Ok::<_, Problem>(Json(input.with(&db).with(&plan).await?.seats))
            })
        };
    }
    let app = Router::new()
        .route("/json", pending!(Json))
        .route("/form", pending!(Form))
        .route("/query", pending!(Query))
        .route("/path/{email}/{seats}/{name}", pending!(Path))
        .route("/plain/json", any(async |_: Json<Signup>| ()))
        .route("/plain/optional", any(async |_: Option<Json<Signup>>| ()))
        .route("/plain/form", any(async |_: Form<Signup>| ()))
        .route("/plain/query", any(async |_: Query<Signup>| ()))
        .route(
            "/plain/{email}/{seats}/{name}",
            any(async |_: Path<Signup>| ()),
        );
    let (json, form) = ("application/json", "application/x-www-form-urlencoded");
    let (bad, all) = (
        "email=taken@example.com&seats=9",
        "422 email taken, seats check, name missing",
    );
    let good = r#"{"email": "a@example.com", "seats": 5, "name": ""}"#;

    assert_eq!(post(&app, "/json", json, good), "200 5");
    assert_eq!(
        post(
            &app,
            "/json",
            json,
            r#"{"email": "taken@example.com", "seats": 9}"#
        ),
        all
    );
    assert_eq!(post(&app, "/json", json, "{"), "400 syntax");
    assert_eq!(post(&app, "/json", form, good), "415 content_type");
    assert_eq!(post(&app, "/form", form, bad), all);
    assert_eq!(fetch(&app, &format!("/query?{bad}")), all);
    assert_eq!(
        fetch(&app, "/path/down@example.com/1/a"),
        "500 email internal"
    );

    let (pairs, refused) = (
        "email=a@example.com&seats=1&name=a",
        "500 email context, seats context",
    );
    assert_eq!(post(&app, "/plain/json", json, good), refused);
    assert_eq!(post(&app, "/plain/optional", json, good), refused);
    assert_eq!(post(&app, "/plain/form", form, pairs), refused);
    assert_eq!(fetch(&app, &format!("/plain/query?{pairs}")), refused);
    assert_eq!(fetch(&app, "/plain/a@example.com/1/a"), refused);
}
