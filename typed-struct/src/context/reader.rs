//! A reader that has contexts.

use alloc::collections::BTreeSet;
use core::fmt;

use serde_core::{Deserializer, Serialize};

use super::check::Patch;
use super::contexts::Contexts;
use super::run::Checks;
use super::update::UpdateChecks;
use crate::check::codec::{Codec, Typed};
use crate::error::Errors;
#[cfg(feature = "json")]
use crate::error::Position;
use crate::read::protocol::key_tree::KeyTree;
use crate::read::report::Report;
use crate::read::source::capture::capture;
use crate::read::source::pairs::Pair;
use crate::read::targets::read::{Decode, Read};
use crate::read::untouched::is_untouched;
use crate::reader::Reader;

impl Reader {
    /// Gives a context to the `check_with` and `check_async` functions that take a `&C`. Call it once
    /// for each type of context.
    ///
    /// ```
    /// use typed_struct::prelude::*;
    ///
    /// struct Plan { seats: u32 }
    ///
    /// #[derive(Debug, TypedStruct)]
    /// struct Order {
    ///     #[typed(check_with = |seats: &u32, plan: &Plan| *seats <= plan.seats)]
    ///     seats: u32,
    /// }
    ///
    /// let reader = Reader::new().with(&Plan { seats: 5 });
    /// let errors = reader.json::<Order>(r#"{"seats": 9}"#).finish().unwrap_err();
    /// assert_eq!(errors.to_string(), "seats: is not valid");
    /// ```
    pub fn with<'a, C: ?Sized + 'static>(&self, context: &'a C) -> ContextReader<((), &'a C)> {
        ContextReader {
            reader: self.deferring(),
            contexts: ((), context),
        }
    }
}

/// A [`Reader`] that also runs the checks that need a context. See [`Reader::with`].
///
/// Each call reads its input at once and gives [`Checks`] or [`UpdateChecks`], to be awaited or
/// finished. `L` is the list of [`Contexts`].
#[derive(Clone, Copy)]
#[must_use]
pub struct ContextReader<L> {
    reader: Reader,
    contexts: L,
}

macro_rules! settings {
    ($($setting:ident($value:ident: $ty:ty)),*) => {$(
        #[doc = concat!("As [`Reader::", stringify!($setting), "`].")]
        pub fn $setting(mut self, $value: $ty) -> Self {
            self.reader = self.reader.$setting($value);
            self
        }
    )*};
}

impl<L: Contexts> ContextReader<L> {
    /// Adds a context. It takes the place of an earlier one of the same type.
    pub fn with<'a, C: ?Sized + 'static>(&self, context: &'a C) -> ContextReader<(L, &'a C)> {
        ContextReader {
            reader: self.reader,
            contexts: (self.contexts, context),
        }
    }

    settings!(lax(lax: bool), deny_unknown(deny: bool), show_values(show: bool));
    settings!(max_errors(max: usize), max_depth(max: usize), max_checks(max: usize));

    fn checks<'de, T>(&self, report: Result<Report<'de, T>, Errors>) -> Checks<'de, T, L> {
        Checks::new(report, &self.reader, self.contexts)
    }

    /// As [`Reader::json`].
    #[cfg(feature = "json")]
    pub fn json<'de, T: Decode<'de>>(
        &self,
        input: impl crate::JsonInput<'de>,
    ) -> Checks<'de, T, L> {
        self.checks(self.reader.run_json(input.into_bytes(), Position::START))
    }

    /// As [`Reader::json_lines`]. Each line has checks of its own, and its own limit on them.
    #[cfg(all(feature = "json", feature = "std"))]
    pub fn json_lines<'a, T: crate::DecodeOwned>(
        self,
        input: impl std::io::BufRead,
    ) -> impl Iterator<Item = Checks<'a, T, L>> {
        let mut lines = crate::read::source::json_lines::Lines::new(input);
        core::iter::from_fn(move || {
            let line = lines.next()?;
            let report = line.and_then(|(line, at)| self.reader.run_json(line.to_vec().into(), at));
            Some(self.checks(report))
        })
    }

    /// As [`Reader::value`].
    pub fn value<'a, T: Decode<'static>>(
        &self,
        value: &(impl Serialize + ?Sized),
    ) -> Checks<'a, T, L> {
        self.checks(self.reader.run_value(value))
    }

    /// As [`Reader::pairs`].
    pub fn pairs<'a, T: Decode<'static>>(
        &self,
        pairs: impl IntoIterator<Item = impl Pair>,
    ) -> Checks<'a, T, L> {
        self.checks(self.reader.run_pairs(pairs))
    }

    /// As [`Reader::form`].
    #[cfg(feature = "form")]
    pub fn form<'a, T: Decode<'static>>(&self, form: impl AsRef<[u8]>) -> Checks<'a, T, L> {
        self.checks(self.reader.run_form(form.as_ref()))
    }

    /// As [`Reader::env`].
    #[cfg(feature = "std")]
    pub fn env<'a, T: Decode<'static>>(&self, prefix: &str) -> Checks<'a, T, L> {
        self.checks(Ok(self.reader.run_env(prefix)))
    }

    /// As [`Reader::deserializer`].
    pub fn deserializer<'de, T: Decode<'de>, D: Deserializer<'de>>(
        &self,
        deserializer: D,
    ) -> Checks<'de, T, L> {
        self.checks(self.reader.run_deserializer(deserializer))
    }

    /// Checks every rule of a value, those that need a context included.
    pub fn validate<'a, T: Typed + ?Sized>(&self, value: &T) -> Checks<'a, (), L> {
        self.checks(Ok(self.inspect(value)))
    }

    fn inspect<T: Typed + ?Sized>(&self, value: &T) -> Report<'static, ()> {
        // Without the type's keys, a value could not be told from a secret, so none is shown.
        let mut errors = self.reader.show_values(false).error_list();
        T::__Codec::check(value, &mut errors);
        Report::new(Some(()), errors, KeyTree::secret)
    }

    /// As [`Reader::update`]. A field that the changes do not name is not checked against its
    /// context again, so a user can change their name although their own email is taken.
    pub fn update<'a, T: Decode<'static> + Clone>(
        &self,
        value: &'a mut T,
        changes: &(impl Serialize + ?Sized),
    ) -> UpdateChecks<'a, T, L> {
        UpdateChecks {
            changed: self.checks(self.reader.run_update(value, changes)),
            target: value,
        }
    }

    /// As [`update`](Self::update), with the changes taken from the environment.
    #[cfg(feature = "std")]
    pub fn update_from_env<'a, T: Decode<'static> + Clone>(
        &self,
        value: &'a mut T,
        prefix: &str,
    ) -> UpdateChecks<'a, T, L> {
        UpdateChecks {
            changed: self.checks(Ok(self.reader.run_update_from_env(value, prefix))),
            target: value,
        }
    }

    /// As [`update`](Self::update), with a struct that was declared with `patch(T)`. Unlike reading
    /// the patch, this also runs the checks of `T` that take several fields.
    pub fn apply<'a, T: Decode<'static> + Clone>(
        &self,
        patch: impl Patch<T> + Typed + Serialize,
        value: &'a mut T,
    ) -> UpdateChecks<'a, T, L> {
        let written = capture(&patch, self.reader.depth_limit());
        // A field that is never written is known to be in the patch only by its own checks.
        let own = self.inspect(&patch).findings.deferred;
        let named: BTreeSet<_> = own.iter().map(|check| &check.place.path).collect();
        let mut changed = value.clone();
        let report = patch.apply_to(&mut changed).and(written).map(|written| {
            let mut report = self.inspect(&changed).with_value(changed);
            report.findings.deferred.retain(|check| {
                let path = &check.place.path;
                named.contains(path) || !is_untouched(path, &written, T::__Codec::keys)
            });
            report
        });
        UpdateChecks {
            changed: self.checks(report),
            target: value,
        }
    }
}

impl<L> fmt::Debug for ContextReader<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("ContextReader");
        fields.field("reader", &self.reader).finish_non_exhaustive()
    }
}
