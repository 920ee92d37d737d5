//! The settings of a read, and the calls that start one.

use alloc::string::ToString;

use serde_core::{Deserializer, Serialize};

use crate::check::error_list::ErrorList;
use crate::error::{Error, Errors, MAX_ERRORS};
use crate::read::protocol::context::{Context, MAX_DEPTH, Settings};
use crate::read::protocol::node::Node;
use crate::read::protocol::outline::Describe;
use crate::read::secrets;
use crate::read::source::any_format::Asking;
use crate::read::source::capture::capture;
#[cfg(feature = "std")]
use crate::read::source::env::Variables;
use crate::read::source::pairs::{Pair, Pairs};
use crate::read::source::stream::Stream;
use crate::read::source::tree::restore_indexes;
use crate::read::targets::read::{Decode, Read, replay};
#[cfg(feature = "json")]
use {
    crate::check::error_list::no_value,
    crate::read::source::json::{self, JsonInput, ReadDocument},
    alloc::borrow::Cow,
};

/// Reads with settings of your choice. The functions of [`TypedStruct`](crate::TypedStruct) are
/// short for the usual ones.
///
/// ```
/// use typed_struct::prelude::*;
///
/// #[derive(Debug, TypedStruct)]
/// struct Server {
///     port: u16,
/// }
///
/// let reader = Reader::new().deny_unknown(true);
/// let errors = reader.json::<Server>(r#"{"prot": 80}"#).unwrap_err();
/// assert_eq!(
///     errors.to_string(),
///     "port: is required\nprot: is not a known key; the nearest is `port`"
/// );
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Reader {
    /// `None` leaves it to the source.
    lax: Option<bool>,
    deny_unknown: bool,
    show_values: bool,
    max_errors: usize,
    max_depth: usize,
}

impl Default for Reader {
    fn default() -> Self {
        Reader::new()
    }
}

impl Reader {
    /// A reader that ignores unknown keys, shows no values, and stops at 100 errors or 128 levels.
    #[inline]
    pub const fn new() -> Self {
        Reader {
            lax: None,
            deny_unknown: false,
            show_values: false,
            max_errors: MAX_ERRORS,
            max_depth: MAX_DEPTH,
        }
    }

    /// Whether text may stand for a number, a boolean and so on.
    ///
    /// Unless this is called, pairs, forms, the environment and updates are lax, and all else is exact.
    pub const fn lax(mut self, lax: bool) -> Self {
        self.lax = Some(lax);
        self
    }

    /// Whether a key that no field takes is an `unknown_field` error, in every struct.
    pub const fn deny_unknown(mut self, deny: bool) -> Self {
        self.deny_unknown = deny;
        self
    }

    /// Whether errors quote the offending value, cut to 80 characters. A `secret` field's never do.
    pub const fn show_values(mut self, show: bool) -> Self {
        self.show_values = show;
        self
    }

    /// How many errors are reported. If there are more, reading stops and the last one is `limit`.
    pub const fn max_errors(mut self, max: usize) -> Self {
        self.max_errors = if max == 0 { 1 } else { max };
        self
    }

    /// How deeply lists and maps may nest. Each level takes stack, so a higher limit may need a
    /// thread with more of it.
    pub const fn max_depth(mut self, max: usize) -> Self {
        self.max_depth = max;
        self
    }

    #[inline]
    fn context<'de>(&self, source: Settings) -> Context<'de> {
        let settings = Settings {
            lax: self.lax.unwrap_or(source.lax),
            deny_unknown: self.deny_unknown,
            ..source
        };
        Context::new(
            ErrorList::new(self.max_errors, self.show_values),
            settings,
            self.max_depth,
        )
    }

    fn node<T: Decode<'static>>(&self, node: Node<'static>, source: Settings) -> Result<T, Errors> {
        let mut cx = self.context(source);
        let value = replay::<T, T::__Codec>(node.clone(), &mut cx).unwrap_or(None);
        conclude(cx.errors, value, &node, T::__Codec::outline)
    }

    fn merge<T: Decode<'static> + Clone>(
        &self,
        value: &mut T,
        patch: Node<'static>,
        source: Settings,
    ) -> Result<(), Errors> {
        let (mut cx, mut changed) = (
            self.context(Settings {
                lax: true,
                patch: true,
                ..source
            }),
            value.clone(),
        );
        let merged = T::__Codec::merge(&mut changed, patch.clone(), &mut cx).ok();
        conclude(cx.errors, merged, &patch, T::__Codec::outline)?;
        *value = changed;
        Ok(())
    }

    /// Reads JSON: UTF-8 or UTF-16, with or without a byte order mark.
    ///
    /// # Errors
    /// Every error, or the one `syntax` error.
    #[cfg(feature = "json")]
    #[inline]
    pub fn json<'de, T: Decode<'de>>(&self, input: impl JsonInput<'de>) -> Result<T, Errors> {
        self.json_as(input, T::__Codec::outline)
    }

    /// A reader that shows no values needs no outline, which spares `from_json` its code.
    #[cfg(feature = "json")]
    #[inline]
    pub(crate) fn json_as<'de, T: Decode<'de>>(
        &self,
        input: impl JsonInput<'de>,
        describe: Describe,
    ) -> Result<T, Errors> {
        let mut out = None;
        let errors = self.document(input.into_bytes(), describe, &mut |input, cx| {
            T::__Codec::read(input, &mut out, cx)
        });
        match errors {
            Some(found) => Err(found),
            None => out.ok_or_else(no_value),
        }
    }

    #[cfg(feature = "json")]
    fn document<'de>(
        &self,
        bytes: Cow<'de, [u8]>,
        describe: Describe,
        read: ReadDocument<'_, 'de>,
    ) -> Option<Errors> {
        let mut cx = self.context(Settings::default());
        json::read(bytes, read, &mut cx);
        if cx.errors.checkpoint() == 0 {
            if cx.is_unused() {
                core::mem::forget(cx);
            }
            return None;
        }
        secrets::hide(&mut cx.errors, describe);
        Some(cx.errors.into_errors())
    }

    /// Reads anything that is `Serialize`: a map, a JSON value, another struct.
    ///
    /// # Errors
    /// Every error.
    pub fn value<T: Decode<'static>>(
        &self,
        value: &(impl Serialize + ?Sized),
    ) -> Result<T, Errors> {
        self.node(capture(value, self.max_depth)?, Settings::default())
    }

    /// Reads pairs of a key and a text. Keys nest as `a.b`, `a[b]`, `a[0][b]` and `a[]`.
    ///
    /// # Errors
    /// Every error.
    pub fn pairs<T: Decode<'static>>(
        &self,
        pairs: impl IntoIterator<Item = impl Pair>,
    ) -> Result<T, Errors> {
        let mut gathered = Pairs::new(T::__Codec::outline, self.max_depth);
        pairs
            .into_iter()
            .try_for_each(|pair| gathered.push(pair.key(), Node::Text(pair.text().into())))?;
        self.node(gathered.finish()?, Settings::PAIRS)
    }

    /// Reads a form body or a query string.
    ///
    /// # Errors
    /// Every error.
    #[cfg(feature = "form")]
    pub fn form<T: Decode<'static>>(&self, form: impl AsRef<[u8]>) -> Result<T, Errors> {
        let mut gathered = Pairs::new(T::__Codec::outline, self.max_depth);
        gathered.push_form(form.as_ref())?;
        self.node(gathered.finish()?, Settings::PAIRS)
    }

    /// Reads the environment variables whose names start with `prefix`.
    ///
    /// # Errors
    /// Every error.
    #[cfg(feature = "std")]
    pub fn env<T: Decode<'static>>(&self, prefix: &str) -> Result<T, Errors> {
        let (variables, node) = Variables::read(prefix, T::__Codec::outline, std::env::vars_os());
        self.node(node, Settings::PAIRS)
            .map_err(|found| variables.name_in(found))
    }

    /// Reads any self-describing serde format, such as TOML or YAML, and goes on after an error.
    ///
    /// # Errors
    /// Every error, or the format's own error as `syntax`.
    pub fn deserializer<'de, T: Decode<'de>, D: Deserializer<'de>>(
        &self,
        deserializer: D,
    ) -> Result<T, Errors> {
        let binary = !deserializer.is_human_readable();
        let (mut cx, mut out) = (
            self.context(Settings {
                binary,
                ..Settings::default()
            }),
            None,
        );
        match T::__Codec::read(Stream::<D, Asking>::new(deserializer), &mut out, &mut cx) {
            Err(error) if cx.halt.is_none() => Err(Error::new("syntax", error.to_string()).into()),
            _ => {
                secrets::hide(&mut cx.errors, T::__Codec::outline);
                cx.errors.conclude(out)
            }
        }
    }

    /// Applies `changes` to `value` as a JSON Merge Patch.
    ///
    /// # Errors
    /// Every error of the changes and of the result. `value` is then as it was.
    pub fn update<T: Decode<'static> + Clone>(
        &self,
        value: &mut T,
        changes: &(impl Serialize + ?Sized),
    ) -> Result<(), Errors> {
        self.merge(
            value,
            capture(changes, self.max_depth)?,
            Settings::default(),
        )
    }

    /// As [`update`](Self::update), with the changes taken from the environment as by [`env`](Self::env).
    ///
    /// # Errors
    /// Every error of the changes and of the result. `value` is then as it was.
    #[cfg(feature = "std")]
    pub fn update_from_env<T: Decode<'static> + Clone>(
        &self,
        value: &mut T,
        prefix: &str,
    ) -> Result<(), Errors> {
        let (variables, node) = Variables::read(prefix, T::__Codec::outline, std::env::vars_os());
        self.merge(value, node, Settings::PAIRS)
            .map_err(|found| variables.name_in(found))
    }
}

/// Ends the read of a value that was gathered into `input`.
fn conclude<T>(
    mut errors: ErrorList,
    value: Option<T>,
    input: &Node<'_>,
    describe: Describe,
) -> Result<T, Errors> {
    secrets::hide(&mut errors, describe);
    errors
        .conclude(value)
        .map_err(|found| restore_indexes(found, input))
}

/// Reads one text with lax types.
///
/// # Errors
/// Every error.
pub fn from_text<T: Decode<'static>>(text: &str) -> Result<T, Errors> {
    Reader::new().lax(true).value(text)
}
