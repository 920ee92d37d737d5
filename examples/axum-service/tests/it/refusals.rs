//! The status and the errors of each kind of request that fails.

use serde_json::json;

use crate::server::{JSON, Server};
use crate::users::ann;

#[test]
fn a_wrong_type_a_broken_rule_and_a_taken_email_come_together() {
    let server = Server::start();
    server.client.create(ann());
    let user = json!({"age": "30", "email": "ANN@example.com", "name": " "});
    let errors = server.client.create(user).errors(422);
    assert_eq!(errors, ["name min_len", "email taken", "age type"]);
}

#[test]
fn a_closed_database_is_a_500_that_shows_nothing_of_it() {
    let server = Server::start();
    server.close_database();
    let created = server.client.create(ann());
    assert_eq!(created.errors(500), ["email internal"]);
    assert_eq!(
        created.body,
        json!({
            "type": "about:blank",
            "title": "Internal Server Error",
            "status": 500,
            "detail": "email: could not be checked",
            "errors": [
                {"path": "email", "code": "internal", "message": "could not be checked", "params": {}},
            ],
        })
    );
    let shown = server.client.get("/users/1");
    assert_eq!(shown.errors(500), ["internal"]);
    assert_eq!(shown.body["detail"], "could not be checked");
}

#[test]
fn an_email_that_breaks_a_rule_is_not_looked_up() {
    let server = Server::start();
    server.close_database();
    let created = server.client.create(json!({"name": "Ann", "email": "ann"}));
    assert_eq!(created.errors(422), ["email email"]);
}

#[test]
fn paths_and_query_strings_answer_as_bodies_do() {
    let server = Server::start();
    assert_eq!(server.client.get("/users/ann").errors(422), ["id type"]);
    assert_eq!(server.client.get("/users/%FF").errors(422), ["id type"]);
    assert_eq!(
        server.client.get("/users?limit=0").errors(422),
        ["limit min"]
    );
    assert_eq!(server.client.get("/users/7").errors(404), ["not_found"]);
    assert_eq!(server.client.patch(7, json!({})).errors(404), ["not_found"]);
}

#[test]
fn a_body_that_cannot_be_read_has_a_status_of_its_own() {
    let server = Server::start();
    let post = |content_type, body: &str| server.client.send("POST", "/users", content_type, body);
    assert_eq!(post(JSON, "{\"name\": 1,}").errors(400), ["syntax"]);
    assert_eq!(post("text/plain", "{}").errors(415), ["content_type"]);
    // One byte over axum's 2 MiB, so that the server has read it all before it answers.
    assert_eq!(
        post(JSON, &" ".repeat((2 << 20) + 1)).errors(413),
        ["limit"]
    );
}
