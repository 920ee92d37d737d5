//! The extractors, called without a server. `examples/axum-service` tests them over HTTP.

use std::pin::pin;
use std::task::{Context, Poll, Waker};

use axum::body::{Body, to_bytes};
use axum::extract::{DefaultBodyLimit, FromRequest, Request};
use axum::response::{IntoResponse, Response};
use serde_json::{Value, json};
use typed_struct::axum::{Form, Json, Problem, Query};
use typed_struct::{Error, Errors, Reader, TypedStruct};

const JSON: &str = "application/json";
const FORM: &str = "application/x-www-form-urlencoded";

#[derive(Debug, TypedStruct)]
struct Page {
    #[typed(default = 1, min = 1)]
    number: u8,
    #[typed(max_len = 2)]
    sort: Option<String>,
}

/// The bodies here are in memory, so nothing has to wait.
fn now<T>(future: impl Future<Output = T>) -> T {
    match pin!(future).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(value) => value,
        Poll::Pending => panic!("the future is waiting"),
    }
}

fn post(content_type: &str, body: impl Into<Body>) -> Request {
    Request::post("/")
        .header("content-type", content_type)
        .body(body.into())
        .unwrap()
}

fn get(uri: &str) -> Request {
    Request::get(uri).body(Body::empty()).unwrap()
}

fn extract<E: FromRequest<(), M>, M>(request: Request) -> Result<E, u16> {
    now(E::from_request(request, &())).map_err(|refusal| refusal.into_response().status().as_u16())
}

fn json_number(request: Request) -> Result<u8, u16> {
    extract(request).map(|page: Json<Page>| page.number)
}

fn form_number(request: Request) -> Result<u8, u16> {
    extract(request).map(|page: Form<Page>| page.number)
}

fn query_number(request: Request) -> Result<u8, u16> {
    extract(request).map(|page: Query<Page>| page.number)
}

fn body_of(response: Response) -> Value {
    serde_json::from_slice(&now(to_bytes(response.into_body(), usize::MAX)).unwrap()).unwrap()
}

#[test]
fn a_problem_has_the_members_of_rfc_9457_and_every_fault() {
    let request = post(JSON, r#"{"number":0,"sort":"abc"}"#);
    let response = now(Json::<Page>::from_request(request, &()))
        .unwrap_err()
        .into_response();
    assert_eq!(
        response.headers()["content-type"],
        "application/problem+json"
    );
    assert_eq!(
        body_of(response),
        json!({
            "type": "about:blank",
            "title": "Unprocessable Entity",
            "status": 422,
            "detail": "number: must be at least 1 (and 1 more)",
            "errors": [
                {"path": "number", "code": "min", "message": "must be at least 1", "params": {"min": 1}},
                {
                    "path": "sort", "code": "max_len", "message": "must have at most 2 characters",
                    "params": {"max_len": 2, "unit": "characters"},
                },
            ],
        })
    );
}

#[test]
fn a_content_type_may_have_parameters_a_suffix_and_any_letter_case() {
    for given in [
        "Application/JSON",
        "application/json; charset=utf-8",
        "application/json ; charset=utf-8",
        "application/json\t;charset=\"utf-8\" ; ",
        "application/vnd.api+json",
    ] {
        assert_eq!(json_number(post(given, "{}")), Ok(1), "{given}");
    }
    for given in [
        "",
        "json",
        "text/json",
        "application/jsonp",
        "text/plain; a=application/json",
    ] {
        assert_eq!(json_number(post(given, "{}")), Err(415), "{given}");
    }
    assert_eq!(
        form_number(post(&format!("{FORM};charset=UTF-8"), "number=2")),
        Ok(2)
    );
    assert_eq!(
        form_number(post("multipart/form-data; boundary=a", "")),
        Err(415)
    );
}

#[test]
fn a_body_that_is_not_json_is_400_and_the_wrong_json_is_422() {
    assert_eq!(json_number(post(JSON, "")), Err(400));
    assert_eq!(
        json_number(post(JSON, b"{\"sort\":\"\xe9\"}".to_vec())),
        Err(400)
    );
    assert_eq!(json_number(post(JSON, "[]")), Err(422));
    assert_eq!(json_number(post(JSON, r#"{"number":"2"}"#)), Err(422));
}

#[test]
fn form_text_that_is_not_utf8_is_refused() {
    assert_eq!(form_number(post(FORM, "sort=%E9")), Err(422));
    assert_eq!(form_number(post(FORM, b"\xe9=1".to_vec())), Err(400));
}

#[test]
fn the_body_limit_is_axums() {
    let mut request = post(FORM, "number=2");
    DefaultBodyLimit::max(7).apply(&mut request);
    assert_eq!(form_number(request), Err(413));
}

#[test]
fn get_reads_the_query_string() {
    assert_eq!(query_number(get("/")), Ok(1));
    assert_eq!(query_number(get("/?number=1&number=2")), Err(422));
    assert_eq!(form_number(get("/?number=2")), Ok(2));
}

#[test]
fn an_optional_body_is_none_only_when_nothing_was_sent() {
    let is_some = |request| extract(request).map(|page: Option<Json<Page>>| page.is_some());
    assert_eq!(is_some(get("/")), Ok(false));
    assert_eq!(is_some(post(JSON, "{}")), Ok(true));
    assert_eq!(is_some(post(JSON, r#"{"number":0}"#)), Err(422));
    assert_eq!(
        is_some(Request::post("/").body("{}".into()).unwrap()),
        Err(415)
    );
}

#[test]
fn a_reader_in_the_extensions_is_used() {
    let with = |reader: Reader, mut request: Request| {
        request.extensions_mut().insert(reader);
        request
    };
    let strict = || Reader::new().deny_unknown(true);
    assert_eq!(
        json_number(with(strict(), post(JSON, r#"{"a":1}"#))),
        Err(422)
    );
    assert_eq!(form_number(with(strict(), post(FORM, "a=1"))), Err(422));
    assert_eq!(query_number(with(strict(), get("/?number=2"))), Ok(2));
    assert_eq!(
        json_number(with(
            Reader::new().lax(true),
            post(JSON, r#"{"number":"2"}"#)
        )),
        Ok(2)
    );
}

#[test]
fn a_response_that_json_cannot_hold_is_500() {
    assert_eq!(body_of(Json([0.5]).into_response()), json!([0.5]));
    assert_eq!(Json([f64::NAN]).into_response().status(), 500);
}

#[test]
fn a_fields_own_syntax_code_is_not_bad_json() {
    let errors = Errors::from(Error::new("syntax", "is not SQL").at("query"));
    assert_eq!(errors.into_response().status(), 422);
}

#[test]
fn an_internal_error_is_a_500_whose_source_only_a_layer_sees() {
    let mut errors = Errors::from(Error::new("min", "is low").at("a"));
    errors.push(Error::internal("canary").at("b"));
    let response = errors.into_response();
    assert_eq!(response.status(), 500);
    let problem: &Problem = response.extensions().get().unwrap();
    let source = std::error::Error::source(problem).unwrap();
    assert_eq!(source.to_string(), "canary");
    let body = body_of(response);
    assert_eq!(body["errors"][1]["code"], "internal");
    assert!(!body.to_string().contains("canary"));
}

#[cfg(all(feature = "utoipa", feature = "jsonschema"))]
#[test]
fn a_problem_obeys_the_schema_of_each_of_its_responses() {
    let responses = json!(<Problem as utoipa::IntoResponses>::responses());
    let body = body_of(Errors::from(Error::new("min", "is low")).into_response());
    for status in ["400", "413", "415", "422", "500"] {
        let schema = &responses[status]["content"]["application/problem+json"]["schema"];
        assert!(jsonschema::is_valid(schema, &body));
        let mut lacking = body.clone();
        lacking["errors"][0].as_object_mut().unwrap().remove("code");
        assert!(!jsonschema::is_valid(schema, &lacking));
    }
}
