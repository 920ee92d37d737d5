//! `Option` and `Nilable`.

use alloc::vec::Vec;

use super::enums::{Members, read_external};
use super::read::{Part, Read, Slot, replace};
use super::shared::Shared;
use super::source::{SlotVisitor, wrap};
use crate::check::codec::{Each, codec};
use crate::check::table::{Table, TableExtras};
use crate::read::protocol::context::{Context, Halted};
use crate::read::protocol::input::{Held, Input, Map};
use crate::read::protocol::node::Node;
use crate::read::protocol::outline::Outline;
use crate::types::Nilable;

#[inline]
fn read_option<'de, T, C: Read<'de, T>, I: Input<'de>>(
    input: I,
    out: &mut Option<Option<T>>,
    cx: &mut Context<'de>,
) -> Result<(), I::Error> {
    if input.is_blank() && cx.settings.pairs {
        cx.blank();
        return Ok(());
    }
    let group = (cx.settings.pairs && input.is_blank_group()).then(|| cx.errors.checkpoint());
    let inner = out.insert(None);
    if input.unless_null(Slot::<T, C>::new(inner), cx)? && inner.is_none() {
        *out = None;
    }
    // A form sends the inputs of an optional group even if all were left empty.
    if let Some(mark) = group
        && cx.errors.any_since(mark)
    {
        cx.errors.list.truncate(mark);
        cx.blank();
        *out = None;
    }
    Ok(())
}

/// Merges into `inner`, and says whether there was one to merge into.
fn merge_inner<'de, T, C: Read<'de, T>>(
    inner: Option<&mut T>,
    patch: &Node<'de>,
    cx: &mut Context<'de>,
) -> Result<bool, Halted> {
    match inner {
        Some(inner) if matches!(patch, Node::Map(..)) => {
            C::merge(inner, patch.clone(), cx).map(|()| true)
        }
        _ => Ok(false),
    }
}

impl<'de, T, C: Read<'de, T>> Read<'de, Option<T>> for Each<C> {
    #[inline]
    fn read<I: Input<'de>>(
        input: I,
        out: &mut Option<Option<T>>,
        cx: &mut Context<'de>,
    ) -> Result<(), I::Error> {
        read_option::<T, C, I>(input, out, cx)
    }

    #[inline]
    fn absent(_: &mut Context<'de>) -> Option<Option<T>> {
        Some(None)
    }

    fn merge(value: &mut Option<T>, patch: Node<'de>, cx: &mut Context<'de>) -> Result<(), Halted> {
        if merge_inner::<T, C>(value.as_mut(), &patch, cx)? {
            Ok(())
        } else {
            replace::<_, Self>(value, patch, cx)
        }
    }

    fn outline(outline: &mut Outline) {
        C::outline(outline);
    }

    fn part() -> impl Part<'de, Option<T>> {
        Optional(C::part(), |value| value)
    }
}

impl<'de, T, C: Read<'de, T>> Read<'de, Nilable<T>> for Each<C> {
    fn read<I: Input<'de>>(
        input: I,
        out: &mut Option<Nilable<T>>,
        cx: &mut Context<'de>,
    ) -> Result<(), I::Error> {
        if !I::READABLE && cx.settings.binary {
            return read_external::<_, Self, I>(input, out, cx);
        }
        let mut option = None;
        read_option::<T, C, I>(input, &mut option, cx)?;
        // A patch cannot spell a stored null: there it means that the key goes.
        let null = if cx.settings.patch {
            Nilable::Absent
        } else {
            Nilable::Nil
        };
        *out = option.map(|option| option.map_or(null, Nilable::Value));
        Ok(())
    }

    fn absent(_: &mut Context<'de>) -> Option<Nilable<T>> {
        Some(Nilable::Absent)
    }

    fn merge(
        value: &mut Nilable<T>,
        patch: Node<'de>,
        cx: &mut Context<'de>,
    ) -> Result<(), Halted> {
        if merge_inner::<T, C>(value.value_mut(), &patch, cx)? {
            Ok(())
        } else {
            replace::<_, Self>(value, patch, cx)
        }
    }

    fn outline(outline: &mut Outline) {
        C::outline(outline);
    }

    fn part() -> impl Part<'de, Nilable<T>> {
        Optional(C::part(), |value: Option<T>| {
            value.map_or(Nilable::Absent, Nilable::Value)
        })
    }
}

impl<'de, T, C: Read<'de, T>> Members<'de, Nilable<T>> for Each<C> {
    const TABLE: &'static Table = &Table {
        name: "Nilable",
        keys: &["Absent", "Nil", "Value"],
        flags: &[0; 3],
        extras: &TableExtras::NONE,
    };

    fn unit(case: usize) -> Option<Nilable<T>> {
        [Nilable::Absent, Nilable::Nil].into_iter().nth(case)
    }

    fn variant<S: SlotVisitor<'de>>(
        _: usize,
        out: &mut Option<Nilable<T>>,
        source: S,
    ) -> Result<(), S::Error> {
        wrap(source, out, codec::<C>(), Nilable::Value)
    }
}

/// A flattened value that is there only if one of its keys came.
struct Optional<P, T, O>(P, fn(Option<T>) -> O);

impl<'de, T, O, P: Part<'de, T>> Part<'de, O> for Optional<P, T, O> {
    const BUFFERS: bool = P::BUFFERS;

    #[inline]
    fn offer<A: Map<'de>>(
        &mut self,
        key: &str,
        map: &mut A,
        cx: &mut Context<'de>,
    ) -> Result<bool, A::Error> {
        self.0.offer(key, map, cx)
    }

    fn share<H: Held<'de>>(
        &mut self,
        shared: &mut Shared<'de, H>,
        last: bool,
        cx: &mut Context<'de>,
    ) -> Result<(), Halted> {
        self.0.share(shared, last, cx)
    }

    fn is_touched(&self) -> bool {
        self.0.is_touched()
    }

    fn names(&self, names: &mut Vec<&'static str>) {
        self.0.names(names);
    }

    fn finish(self, start: usize, cx: &mut Context<'de>) -> Option<O> {
        let value = if self.0.is_touched() {
            Some(self.0.finish(start, cx)?)
        } else {
            None
        };
        Some(self.1(value))
    }
}
