//! Requests that succeed, and changes that must leave a user as it was.

use std::thread;

use serde_json::{Value, json};

use crate::server::Server;

pub fn ann() -> Value {
    json!({"name": " Ann ", "email": "Ann@example.com", "age": 30, "phone": "555-0100"})
}

#[test]
fn a_created_user_is_cleaned_and_shown_without_its_phone() {
    let server = Server::start();
    let created = server.client.create(ann());
    let view = json!({"id": 1, "name": "Ann", "email": "ann@example.com", "age": 30});
    assert_eq!((created.status, &created.body), (201, &view));
    let location = created.headers["location"].to_str().unwrap();
    assert_eq!(server.client.get(location).body, view);
}

#[test]
fn a_patch_changes_what_it_names_and_null_clears() {
    let server = Server::start();
    let mut user = server.client.create(ann()).body;
    (user["name"], user["age"]) = (json!("Anne"), json!(null));
    let changed = server.client.patch(1, json!({"name": "Anne", "age": null}));
    assert_eq!((changed.status, &changed.body), (200, &user));
    assert_eq!(server.client.get("/users/1").body, user);
}

#[test]
fn a_patch_may_repeat_the_users_own_email_but_not_take_anothers() {
    let server = Server::start();
    server.client.create(ann());
    let bo = server
        .client
        .create(json!({"name": "Bo", "email": "bo@example.com"}))
        .body;
    assert_eq!(
        server
            .client
            .patch(2, json!({"email": "bo@example.com"}))
            .body,
        bo
    );

    let patch = json!({"name": null, "email": "ann@example.com", "age": 20, "id": 1});
    let errors = server.client.patch(2, patch).errors(422);
    assert_eq!(errors, ["name type", "email taken", "id unknown_field"]);
    assert_eq!(server.client.get("/users/2").body, bo);
}

#[test]
fn of_several_requests_for_one_email_just_one_succeeds() {
    let server = Server::start();
    let replies = thread::scope(|scope| {
        let requests = [(); 8].map(|()| scope.spawn(|| server.client.create(ann())));
        requests.map(|request| request.join().unwrap())
    });
    let refused = replies.iter().filter(|reply| reply.status != 201);
    let errors: Vec<_> = refused.flat_map(|reply| reply.errors(422)).collect();
    assert_eq!(errors, ["email taken"; 7]);
}

#[test]
fn a_list_reads_its_query_string() {
    let server = Server::start();
    let create = |name| json!({"name": name, "email": format!("{name}@example.com")});
    let users = ["a", "b", "c"].map(|name| server.client.create(create(name)).body);
    assert_eq!(server.client.get("/users").body, json!(users));
    assert_eq!(
        server.client.get("/users?after=1&limit=1").body,
        json!([users[1]])
    );
}
