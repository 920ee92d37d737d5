//! One entity, and the forms that it takes in requests and responses.

use typed_struct::prelude::*;
use typed_struct_plugins::ToSchema;

use crate::store::Store;

/// A user, as it is stored.
#[derive(Clone, TypedStruct)]
#[typed(includable)]
pub struct User {
    /// Given by the service.
    #[typed(readonly, min = 1)]
    pub id: i64,
    /// What others see.
    #[typed(trim, min_len = 1, max_len = 80)]
    pub name: String,
    /// No two users have the same one.
    #[typed(lowercase, email, max_len = 254, check_async = is_free)]
    pub email: String,
    /// In years.
    #[typed(min = 13, max = 150)]
    pub age: Option<u8>,
    /// For recovering the account. No response has it.
    #[typed(secret, min_len = 5, max_len = 20)]
    pub phone: Option<String>,
}

/// What creates a user.
#[typed_struct(include(User, except(id)), deny_unknown_fields, plugin(ToSchema))]
pub struct NewUser {}

/// What a client sees of a user.
#[typed_struct(include(User, except(phone), from), plugin(ToSchema))]
pub struct UserView {}

/// Changes to a user. An absent key keeps its value, and null clears one that is optional.
#[typed_struct(patch(User), plugin(ToSchema))]
pub struct UserPatch {}

/// Which users to list.
#[derive(TypedStruct)]
#[typed(plugin(ToSchema))]
pub struct Page {
    /// Only those with a higher id.
    #[typed(default = 0, min = 0)]
    pub after: i64,
    /// At most this many.
    #[typed(default = 20, min = 1, max = 100)]
    pub limit: u8,
}

/// The context of [`is_free`].
pub struct Emails {
    pub store: Store,
    /// The user who is being changed, and may keep their own address.
    pub owner: Option<i64>,
}

async fn is_free(email: &str, emails: &Emails) -> Result<(), Error> {
    let holder = emails.store.holder_of(email).await;
    match holder.map_err(Error::internal)? {
        Some(id) if Some(id) != emails.owner => Err(taken()),
        _ => Ok(()),
    }
}

pub fn taken() -> Error {
    Error::new("taken", "is already in use")
}
