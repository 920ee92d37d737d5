//! The plugins, as their users see them.

mod access;
mod access_types;
mod accessors;
mod agreement;
mod arbitrary;
mod canary;
mod damage;
mod formats;
mod hygiene;
mod lenses;
mod openapi;
mod openapi_3_0;
mod patterns;
mod record;
mod reflect;
mod relations;
mod schema;
mod secrets;
mod shapes;
mod shared_accessors;
mod together;
mod write_schema;

/// The path and code of each fault; none for `Ok`.
fn faults<T>(outcome: Result<T, typed_struct::Errors>) -> Vec<String> {
    let errors = outcome.err().into_iter().flatten();
    errors
        .map(|error| format!("{}: {}", error.path(), error.code()))
        .collect()
}
