//! Runs each kind of read up to its [`Report`], to which the checks with a context can still add.

#[cfg(feature = "json")]
use alloc::borrow::Cow;
use alloc::collections::BTreeMap;
use alloc::string::ToString;

use serde_core::de::DeserializeSeed;
use serde_core::{Deserializer, Serialize};

use super::Reader;
use crate::check::error_list::ErrorList;
use crate::error::Errors;
use crate::format::Format;
use crate::read::protocol::context::Context;
use crate::read::protocol::key_tree::{Describe, KeyTree};
use crate::read::protocol::limits::Limits;
use crate::read::protocol::node::Node;
use crate::read::protocol::settings::Settings;
use crate::read::report::Report;
#[cfg(any(feature = "json", feature = "std"))]
use crate::read::report::Source;
use crate::read::secrets;
use crate::read::source::buffer::Buffer;
use crate::read::source::capture::capture;
#[cfg(feature = "std")]
use crate::read::source::env::Variables;
use crate::read::source::pairs::{Pair, Pairs};
use crate::read::source::stream::is_binary;
use crate::read::source::tree::restore_indexes;
use crate::read::source::yaml;
use crate::read::targets::read::{Decode, Read, read_node};
use crate::read::untouched::is_untouched;
#[cfg(feature = "json")]
use {
    crate::error::Position, crate::read::protocol::native::AnySlot,
    crate::read::source::json::JsonText, crate::read::targets::read::Slot,
};

impl Reader {
    /// The same reader, which also records the checks that need a context.
    pub(crate) const fn deferring(mut self) -> Self {
        self.defers = true;
        self
    }

    pub(crate) fn check_limit(&self) -> usize {
        self.max_checks
    }

    pub(crate) fn depth_limit(&self) -> usize {
        self.max_depth
    }

    /// What `lax` was set to, if it was.
    #[cfg(feature = "std")]
    pub(crate) fn is_lax(&self) -> Option<bool> {
        self.lax
    }

    #[inline]
    pub(crate) fn error_list(&self) -> ErrorList {
        ErrorList::new(self.max_errors, self.show_values, self.defers)
    }

    /// A context for input that has these settings unless the reader says otherwise.
    #[inline]
    pub(crate) fn context<'de>(&self, source: Settings) -> Context<'de> {
        let settings = Settings {
            lax: self.lax.unwrap_or(source.lax),
            deny_unknown: self.deny_unknown,
            ..source
        };
        let mut limits = Limits::new(self.max_depth);
        limits.defers = self.defers;
        Context::new(self.error_list(), settings, limits)
    }

    /// Reads a JSON document that starts at `start` of its file.
    #[cfg(feature = "json")]
    #[inline]
    pub(crate) fn json_at<'de, T: Decode<'de>>(
        &self,
        bytes: Cow<'de, [u8]>,
        start: Position,
        describe: Describe,
    ) -> Result<T, Errors> {
        let mut out = None;
        let slot = &mut Slot::<T, T::__Codec>::new(&mut out);
        match (self.document(bytes, start, describe, slot), out) {
            (Ok(()), Some(value)) => Ok(value),
            (Ok(()), None) => Err(ErrorList::default().into_errors()),
            (Err(errors), _) => Err(errors),
        }
    }

    /// The part of [`json_at`](Self::json_at) that is not generic. Valid input makes no report.
    #[cfg(feature = "json")]
    fn document<'de>(
        &self,
        bytes: Cow<'de, [u8]>,
        start: Position,
        describe: Describe,
        slot: &mut dyn AnySlot<'de>,
    ) -> Result<(), Errors> {
        let mut cx = self.context(Settings::EXACT);
        let text = read_text(bytes, start, describe, slot, &mut cx)?;
        if !cx.errors.has_any() {
            return Ok(());
        }
        let mut report = Report::new(Some(()), cx.errors, describe);
        report.source = Source::Json(text);
        report.finish()
    }

    #[cfg(feature = "json")]
    pub(crate) fn run_json<'de, T: Decode<'de>>(
        &self,
        bytes: Cow<'de, [u8]>,
        start: Position,
    ) -> Result<Report<'de, T>, Errors> {
        let (mut cx, mut out) = (self.context(Settings::EXACT), None);
        let slot = &mut Slot::<T, T::__Codec>::new(&mut out);
        let text = read_text(bytes, start, T::__Codec::keys, slot, &mut cx)?;
        let mut report = Report::new(out, cx.errors, T::__Codec::keys);
        report.source = Source::Json(text);
        Ok(report)
    }

    pub(crate) fn run_node<'de, T: Decode<'de>>(
        &self,
        node: &Node<'de>,
        source: Settings,
    ) -> Report<'de, T> {
        let mut cx = self.context(source);
        cx.limits.allow_for(node.size());
        let value = read_node::<T, T::__Codec>(node, &mut cx).unwrap_or(None);
        let mut report = Report::new(value, cx.errors, T::__Codec::keys);
        restore_indexes(&mut report.findings, node, &BTreeMap::new());
        report
    }

    pub(crate) fn run_value<T: Decode<'static>>(
        &self,
        value: &(impl Serialize + ?Sized),
    ) -> Result<Report<'static, T>, Errors> {
        Ok(self.run_node(&capture(value, self.max_depth)?, Settings::EXACT))
    }

    pub(crate) fn run_pairs<T: Decode<'static>>(
        &self,
        pairs: impl IntoIterator<Item = impl Pair>,
    ) -> Result<Report<'static, T>, Errors> {
        let mut gathered = Pairs::new(T::__Codec::keys, self.max_depth);
        for pair in pairs {
            gathered.push(pair.key(), Node::Text(pair.text().into()))?;
        }
        Ok(self.run_node(&gathered.finish()?, Settings::PAIRS))
    }

    #[cfg(feature = "form")]
    pub(crate) fn run_form<T: Decode<'static>>(
        &self,
        form: &[u8],
    ) -> Result<Report<'static, T>, Errors> {
        let mut gathered = Pairs::new(T::__Codec::keys, self.max_depth);
        gathered.push_form(form)?;
        let settings = Settings {
            form: true,
            ..Settings::PAIRS
        };
        Ok(self.run_node(&gathered.finish()?, settings))
    }

    #[cfg(feature = "std")]
    pub(crate) fn run_env<T: Decode<'static>>(&self, prefix: &str) -> Report<'static, T> {
        let (variables, node) = Variables::read(prefix, T::__Codec::keys, std::env::vars_os());
        let mut report = self.run_node(&node, Settings::PAIRS);
        report.source = Source::Env(variables);
        report
    }

    /// The format is buffered first. It could not go on after a wrong type otherwise.
    pub(crate) fn run_deserializer<'de, T: Decode<'de>, D: Deserializer<'de>>(
        &self,
        deserializer: D,
    ) -> Result<Report<'de, T>, Errors> {
        let (format, describe) = (Format::of::<D::Error>(), T::__Codec::keys as Describe);
        let settings = Settings {
            binary: is_binary(&deserializer),
            ..Settings::of(format)
        };
        let mut cx = self.context(settings);
        if format == Format::Yaml {
            cx.extras().wants_text_keys = yaml::takes_text_keys(describe);
        }
        match Buffer(&mut cx).deserialize(deserializer) {
            Ok(node) if format == Format::Yaml => {
                let node = yaml::fill_sections(&node, &KeyTree::of(&[describe]));
                Ok(self.run_node(&node, settings))
            }
            Ok(node) => Ok(self.run_node(&node, settings)),
            Err(_) if cx.stop().is_some() => {
                secrets::hide_path(&mut cx.errors, describe);
                Ok(Report::new(None, cx.errors, describe))
            }
            Err(error) => {
                Err(secrets::format_error(&error.to_string(), &cx.errors, describe).into())
            }
        }
    }

    /// The value of a deserializer, for a type that is not yet known, and its format. Any of it may be a
    /// secret, so an error has neither its keys nor the format's message, which could quote it.
    #[cfg(feature = "std")]
    pub(crate) fn buffer<'de, D: Deserializer<'de>>(
        &self,
        deserializer: D,
    ) -> Result<(Node<'static>, Format), Errors> {
        let mut cx = self.context(Settings::EXACT);
        cx.extras().wants_text_keys = true;
        match Buffer(&mut cx).deserialize(deserializer) {
            Ok(node) => Ok((node.to_static(), Format::of::<D::Error>())),
            Err(_) if cx.stop().is_some() => {
                cx.errors
                    .redact(crate::check::error_list::Checkpoint::START);
                Err(cx.errors.into_errors())
            }
            Err(error) => Err(secrets::invalid_at(&error.to_string()).into()),
        }
    }

    /// Merges `patch` into a clone of `value`, which is the report's value.
    fn run_merge<T: Decode<'static> + Clone>(
        &self,
        value: &T,
        patch: &Node<'static>,
        source: Settings,
    ) -> Report<'static, T> {
        let mut cx = self.context(Settings {
            lax: true,
            patch: true,
            ..source
        });
        cx.limits.allow_for(patch.size());
        let mut changed = value.clone();
        let result = T::__Codec::merge(&mut changed, patch, &mut cx);
        let patched = core::mem::take(&mut cx.extras().patched_lists);
        let mut report = Report::new(result.ok().map(|()| changed), cx.errors, T::__Codec::keys);
        restore_indexes(&mut report.findings, patch, &patched);
        let deferred = &mut report.findings.deferred;
        deferred.retain(|check| !is_untouched(&check.place.path, patch, T::__Codec::keys));
        report
    }

    pub(crate) fn run_update<T: Decode<'static> + Clone>(
        &self,
        value: &T,
        changes: &(impl Serialize + ?Sized),
    ) -> Result<Report<'static, T>, Errors> {
        Ok(self.run_merge(value, &capture(changes, self.max_depth)?, Settings::EXACT))
    }

    #[cfg(feature = "std")]
    pub(crate) fn run_update_from_env<T: Decode<'static> + Clone>(
        &self,
        value: &T,
        prefix: &str,
    ) -> Report<'static, T> {
        let (variables, node) = Variables::read(prefix, T::__Codec::keys, std::env::vars_os());
        let mut report = self.run_merge(value, &node, Settings::PAIRS);
        report.source = Source::Env(variables);
        report
    }
}

#[cfg(feature = "json")]
#[inline]
fn read_text<'de>(
    bytes: Cow<'de, [u8]>,
    start: Position,
    describe: Describe,
    slot: &mut dyn AnySlot<'de>,
    cx: &mut Context<'de>,
) -> Result<JsonText<'de>, Errors> {
    let text = JsonText::decode(bytes, start)?;
    match text.read(slot, cx) {
        Ok(()) => Ok(text),
        Err(error) => Err(secrets::allow_excerpts(error.into(), describe)),
    }
}
