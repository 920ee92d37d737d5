//! The types that an OpenAPI document gets. `behaviour` runs documents through some.

use typed_struct_gen::{OpenApi, Schemas};

use crate::{assert_has, components, folder, type_names};

fn api(yaml: &str) -> OpenApi {
    OpenApi::new().yaml("api.yaml", yaml)
}

fn code(api: OpenApi) -> String {
    api.generate().unwrap().code().to_owned()
}

fn error(api: OpenApi) -> String {
    api.generate().unwrap_err().to_string()
}

#[test]
fn every_component_and_inline_body_has_a_type() {
    let code = code(api("
openapi: 3.1.0
paths:
  x-note: 1
  /books/{id}:
    parameters: []
    get:
      responses:
        200: {content: {application/json: {schema: {$ref: '#/components/schemas/Book'}}}}
        404: {$ref: '#/components/responses/Gone'}
    put:
      operationId: replaceBook
      requestBody:
        content:
          application/x-www-form-urlencoded: {schema: {required: [form]}}
          application/json: {schema: {required: [json]}}
          application/xml: {schema: {required: [json]}}
      responses:
        '200': {content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Id'}}}}}
        '204': {description: Nothing}
        4XX: {content: {text/plain: {schema: {type: string}}}}
      callbacks:
        done: {'{$url}': {post: {requestBody: {content: {application/json: {schema: {required: [ok]}}}}}}}
webhooks:
  sold: {post: {requestBody: {content: {application/json: {schema: {}}}}}}
components:
  responses:
    Gone: {content: {application/json: {schema: {required: [since]}}}}
  schemas:
    Book: {properties: {id: {$ref: '#/components/schemas/Id'}}}
    Id: {type: string}
    Anything: {}
    Tome: {$ref: '#/components/schemas/Book'}
"));
    assert_eq!(
        type_names(&code),
        [
            "Book",
            "Id",
            "Anything",
            "Tome",
            "GoneResponse",
            "ReplaceBookRequest",
            "ReplaceBookRequestForm",
            "ReplaceBookResponse",
            "ReplaceBookResponse4xx",
            "PostSoldRequest",
            "PostDoneRequest",
        ]
    );
}

#[test]
fn a_component_keeps_its_name_against_a_body() {
    let code = code(api("
openapi: 3.0
paths: {/a: {post: {operationId: add, requestBody: {content: {application/json: {schema: {required: [a]}}}}}}}
components: {schemas: {AddRequest: {required: [b]}}}"));
    assert_eq!(type_names(&code), ["AddRequest", "PostARequest"]);
}

#[test]
fn a_branch_of_a_discriminator_is_also_a_type_with_its_tag() {
    let code = code(components("
        Ride: {oneOf: [{$ref: '#/components/schemas/Van'}, {$ref: '#/components/schemas/Bike'}], discriminator: {propertyName: kind}}
        Van: {required: [kind], properties: {kind: {type: string}, doors: {type: integer}}}
        Bike: {required: [kind], properties: {kind: {type: string}}}"));
    assert_has(
        &code,
        &[
            r#"tag = "kind""#,
            "Van(RideVan),",
            "pub struct Van {\n    pub kind: String,",
        ],
    );
}

#[test]
fn a_one_way_key_is_required_only_if_its_schema_goes_that_way_alone() {
    let body = "{content: {application/json: {schema: {$ref: '#/components/schemas/User'}}}}";
    let user = |operation: String| {
        code(api(&format!("
openapi: 3.0.3
paths: {{/a: {{post: {{{operation}}}}}}}
components:
  schemas:
    User:
      allOf:
        - properties: {{id: {{type: string, readOnly: true}}, pin: {{type: string, writeOnly: true}}}}
        - required: [id, pin]")))
    };
    let (request, response) = (
        format!("requestBody: {body}"),
        format!("responses: {{200: {body}}}"),
    );
    assert_has(
        &user(format!("{request}, {response}")),
        &[
            "#[typed(readonly)]\n    pub id: Option<String>,",
            "pub pin: Option<String>,",
        ],
    );
    assert_has(
        &user(request),
        &["pub id: Option<String>,", "pub pin: String,"],
    );
    assert_has(
        &user(response),
        &["pub id: String,", "pub pin: Option<String>,"],
    );
}

#[test]
fn files_that_a_document_refers_to_are_in_its_dialect() {
    let folder = folder(&[
        (
            "api.yaml",
            "openapi: 3.0.3\npaths: {/a: {$ref: paths/a.yaml}}\ncomponents: {schemas: {Pet: {$ref: pet.yaml}}}",
        ),
        (
            "paths/a.yaml",
            "get: {responses: {200: {content: {application/json: {schema: {items: {$ref: ../pet.yaml}}}}}}}\nput: {requestBody: {content: {application/json: {schema: {$ref: ../toy.yaml}}}}}",
        ),
        ("toy.yaml", "required: [name]"),
        (
            "pet.yaml",
            "required: [age]\nproperties: {age: {type: integer, format: int32, nullable: true}}",
        ),
    ]);
    let code = code(OpenApi::new().path(folder.path().join("api.yaml")));
    assert_has(
        &code,
        &[
            "pub age: Option<i32>,",
            "pub struct Toy {",
            "pub type GetAResponse = Vec<Pet>;",
        ],
    );
}

#[test]
fn other_documents_are_refused_by_name() {
    assert_has(
        &error(api("info: {}\nswagger: '2.0'")),
        &["api.yaml:2:10: ", "Swagger 2.0"],
    );
    assert_has(
        &error(api("openapi: 4.0.0")),
        &["api.yaml:1:10: ", "`4.0.0`"],
    );
    assert_has(&error(api("type: object")), &["use `schema`"]);
    let as_schema = Schemas::new().yaml("api.yaml", "openapi: 3.0.3").generate();
    assert_has(&as_schema.unwrap_err().to_string(), &["use `openapi`"]);
}

#[test]
fn a_broken_document_gets_position_and_cause() {
    for (rest, parts) in [
        ("paths: [1]", ["2:8: ", "needs an object"]),
        (
            "paths: {/a: {$ref: '#/paths/~1a'}}",
            ["2:20: ", "back to itself"],
        ),
        (
            "paths: {/a: {get: {responses: {200: {$ref: '#/gone'}}}}}",
            ["2:44: ", "leads to nothing"],
        ),
        (
            "components: {schemas: {A: {nullable: yes}}}",
            ["2:38: ", "`true` or `false`"],
        ),
        (
            "components: {schemas: {A: {discriminator: {}}}}",
            ["2:43: ", "`propertyName`"],
        ),
        (
            "components: {schemas: {A: {items: {$ref: '#/gone'}}}}",
            ["2:42: ", "leads to nothing"],
        ),
    ] {
        assert_has(&error(api(&format!("openapi: 3.0.3\n{rest}"))), &parts);
    }
}

#[test]
fn a_dangling_reference_is_an_error_only_where_a_body_leads_to_it() {
    let document = |used: &str| {
        api(&format!("
openapi: 3.0.3
paths: {{/a: {{get: {{responses: {{200: {{content: {{application/json: {{schema: {{$ref: '#/components/schemas/{used}'}}}}}}}}}}}}}}}}
components: {{schemas: {{New: {{required: [a]}}, Old: {{items: {{$ref: '#/components/schemas/Gone'}}}}}}}}"))
    };
    let module = document("New").generate().unwrap();
    assert_eq!(type_names(module.code()), ["New"]);
    assert_has(
        &module.warnings()[0].to_string(),
        &["left out", "schemas/Gone", "schemas/Old"],
    );
    assert_has(&error(document("Old")), &["leads to nothing"]);
}
