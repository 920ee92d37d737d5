//! What every typed value can do.

#[cfg(feature = "json")]
use alloc::string::String;

use serde_core::Serialize;

use crate::check::codec::{Codec, Typed, admit};
use crate::check::error_list::ErrorList;
use crate::error::Errors;
#[cfg(feature = "json")]
use crate::read::json::encoding::JsonInput;
use crate::read::source::pairs::Pair;
use crate::read::targets::read::Decode;
use crate::reader::Reader;
#[cfg(feature = "json")]
use crate::{error::Position, read::protocol::key_tree::KeyTree, read::targets::read::Read};

/// Checking, reading, changing and writing, for every declared type, the built-in types, and
/// containers of them such as `Vec<User>`. It comes from the derive, and cannot be implemented by hand.
///
/// ```
/// use typed_struct::prelude::*;
///
/// #[derive(Debug, Clone, TypedStruct)]
/// struct User {
///     #[typed(trim, min_len = 1)]
///     name: String,
///     #[typed(default = 18, max = 150)]
///     age: u8,
/// }
///
/// let mut user = User::from_pairs([("name", " Ann "), ("age", "30")])?;
/// user.modify(|user| user.age += 1)?;
/// assert!(user.modify(|user| user.age = 200).is_err());
/// assert_eq!((user.name.as_str(), user.age), ("Ann", 31));
/// # Ok::<(), Errors>(())
/// ```
pub trait TypedStruct: Typed {
    /// Checks every rule, here and in all typed values inside. It changes nothing.
    ///
    /// # Errors
    /// Every broken rule.
    #[inline]
    fn validate(&self) -> Result<(), Errors> {
        let mut errors = ErrorList::default();
        Self::__Codec::check(self, &mut errors);
        errors.into_result()
    }

    /// Runs `change` on a clone, cleans and checks that, and keeps it if it passes.
    ///
    /// # Errors
    /// Every broken rule. The value is then as it was.
    fn modify<R>(&mut self, change: impl FnOnce(&mut Self) -> R) -> Result<R, Errors>
    where
        Self: Clone,
    {
        let (mut changed, mut errors) = (self.clone(), ErrorList::default());
        let result = change(&mut changed);
        admit::<Self, Self::__Codec>(&mut changed, &mut errors);
        errors.into_result()?;
        *self = changed;
        Ok(result)
    }

    /// Applies a JSON Merge Patch (RFC 7396) with lax types: an absent key keeps its value, null
    /// clears, structs and maps merge, and lists and enums are replaced.
    ///
    /// # Errors
    /// Every error of the changes and of the result. The value is then as it was.
    fn update(&mut self, changes: &(impl Serialize + ?Sized)) -> Result<(), Errors>
    where
        Self: Decode<'static> + Clone,
    {
        Reader::new().update(self, changes)
    }

    /// As [`update`](Self::update), with the changes taken as by [`from_env`](Self::from_env).
    ///
    /// # Errors
    /// Every error of the changes and of the result. The value is then as it was.
    #[cfg(feature = "std")]
    fn update_from_env(&mut self, prefix: &str) -> Result<(), Errors>
    where
        Self: Decode<'static> + Clone,
    {
        Reader::new().update_from_env(self, prefix)
    }

    /// Reads JSON text or bytes, with exact types.
    ///
    /// # Errors
    /// Every error, or the one `syntax` error.
    #[cfg(feature = "json")]
    #[inline]
    fn from_json<'de>(input: impl JsonInput<'de>) -> Result<Self, Errors>
    where
        Self: Decode<'de>,
    {
        // Only excerpts need the type's keys here. Without them, their code is not compiled.
        let describe = if const { cfg!(feature = "miette") } {
            Self::__Codec::keys
        } else {
            KeyTree::nothing
        };
        Reader::new().json_at(input.into_bytes(), Position::START, describe)
    }

    /// Reads anything that is `Serialize`, with lax types.
    ///
    /// # Errors
    /// Every error.
    fn cast(value: &(impl Serialize + ?Sized)) -> Result<Self, Errors>
    where
        Self: Decode<'static>,
    {
        Reader::new().lax(true).value(value)
    }

    /// Reads pairs of a key and a text, such as a CSV row or headers, with lax types.
    ///
    /// # Errors
    /// Every error.
    fn from_pairs(pairs: impl IntoIterator<Item = impl Pair>) -> Result<Self, Errors>
    where
        Self: Decode<'static>,
    {
        Reader::new().pairs(pairs)
    }

    /// Reads a form body or a query string, with lax types.
    ///
    /// # Errors
    /// Every error.
    #[cfg(feature = "form")]
    fn from_form(form: impl AsRef<[u8]>) -> Result<Self, Errors>
    where
        Self: Decode<'static>,
    {
        Reader::new().form(form)
    }

    /// Reads the environment, with lax types. With the prefix `APP_`, the field `db.pool_size` is
    /// `APP_DB_POOL_SIZE`.
    ///
    /// # Errors
    /// Every error.
    #[cfg(feature = "std")]
    fn from_env(prefix: &str) -> Result<Self, Errors>
    where
        Self: Decode<'static>,
    {
        Reader::new().env(prefix)
    }

    /// Writes JSON on one line.
    ///
    /// # Errors
    /// `finite` for each NaN or infinity, and `type` for a value that JSON cannot hold.
    #[cfg(feature = "json")]
    #[inline]
    fn to_json(&self) -> Result<String, Errors>
    where
        Self: Serialize,
    {
        crate::write::to_json(self)
    }

    /// Writes indented JSON.
    ///
    /// # Errors
    /// As [`to_json`](Self::to_json).
    #[cfg(feature = "json")]
    fn to_json_pretty(&self) -> Result<String, Errors>
    where
        Self: Serialize,
    {
        crate::write::to_json_pretty(self)
    }
}

impl<T: Typed + ?Sized> TypedStruct for T {}
