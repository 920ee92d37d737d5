//! `Option` and `Nilable`.

use alloc::vec::Vec;

use super::enums::{ReadVariants, read_external};
use super::flatten::{FlattenBuffer, FlattenReader, Taken, Turn};
use super::read::{Read, Slot, replace};
use super::slot::{SlotVisitor, wrap};
use crate::check::codec::{Each, codec};
use crate::check::error_list::Checkpoint;
use crate::check::table::{Table, TableExtras};
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::input::{Input, Map, Pending};
use crate::read::protocol::key_tree::KeyTree;
use crate::read::protocol::native::{Native, Replay};
use crate::read::protocol::node::Node;
use crate::types::Nilable;

/// In pairs, an optional value that was left blank is absent. So is a group whose every input was, as
/// in `ship.city=&ship.zip=`. This records that, and says whether it did.
#[inline(never)]
fn is_left_blank(input: Option<Native<'_, '_>>, cx: &mut Context<'_>) -> bool {
    let is_blank =
        matches!(input, Some(Native::Node(node)) if node.is_blank() || node.is_blank_group());
    if is_blank {
        cx.blank();
    }
    is_blank
}

/// Whether a value is what a binary format writes for a `Nilable`.
fn is_variant_of_nilable(node: &Node<'_>) -> bool {
    match node {
        Node::Map(entries, _) => matches!(&**entries, [(key, _)] if key.text() == Some("Value")),
        other => matches!(other.text(), Some("Absent" | "Nil")),
    }
}

/// Merges into `inner`, and says whether there was one to merge into.
fn merge_inner<'de, T, C: Read<'de, T>>(
    inner: Option<&mut T>,
    patch: &Node<'de>,
    cx: &mut Context<'de>,
) -> Flow<bool> {
    match inner {
        Some(inner) if matches!(patch, Node::Map(..)) => C::merge(inner, patch, cx).map(|()| true),
        _ => Ok(false),
    }
}

impl<'de, T, C: Read<'de, T>> Read<'de, Option<T>> for Each<C> {
    #[inline]
    fn read<I: Input<'de>>(input: I, out: &mut Option<Option<T>>, cx: &mut Context<'de>) -> Flow {
        if I::NATIVE && cx.settings.pairs && is_left_blank(input.as_native(), cx) {
            return Ok(());
        }
        let inner = out.insert(None);
        match (input.unless_null(Slot::<T, C>::new(inner), cx), inner) {
            (Ok(true), None) => *out = None,
            (Ok(_), _) => {}
            (Err(halted), _) => return Err(halted),
        }
        Ok(())
    }

    #[inline]
    fn absent(out: &mut Option<Option<T>>, _: &mut Context<'de>) -> Flow<bool> {
        *out = Some(None);
        Ok(true)
    }

    fn merge(value: &mut Option<T>, patch: &Node<'de>, cx: &mut Context<'de>) -> Flow {
        if merge_inner::<T, C>(value.as_mut(), patch, cx)? {
            Ok(())
        } else {
            replace::<_, Self>(value, patch, cx)
        }
    }

    fn keys(keys: &mut KeyTree) {
        keys.takes_null = true;
        C::keys(keys);
    }

    fn flattened() -> impl FlattenReader<'de, Option<Option<T>>> {
        OptionalFlatten(C::flattened(), |value| value, true)
    }
}

impl<'de, T, C: Read<'de, T>> Read<'de, Nilable<T>> for Each<C> {
    fn read<I: Input<'de>>(input: I, out: &mut Option<Nilable<T>>, cx: &mut Context<'de>) -> Flow {
        if input.is_binary(cx) {
            return read_external::<_, Self, I>(input, out, cx);
        }
        if I::HINTED && input.may_be_binary() {
            let value = input.replay(cx)?;
            cx.settings.binary =
                matches!(&value, Replay::Node(node) if is_variant_of_nilable(node));
            return value.read(&mut |input| Self::read(input, out, cx));
        }
        let mut option: Option<Option<T>> = None;
        Self::read(input, &mut option, cx)?;
        // A patch cannot hold a stored null: there it means that the key goes.
        let null = if cx.settings.patch {
            Nilable::Absent
        } else {
            Nilable::Nil
        };
        *out = option.map(|option| option.map_or(null, Nilable::Value));
        Ok(())
    }

    fn absent(out: &mut Option<Nilable<T>>, _: &mut Context<'de>) -> Flow<bool> {
        *out = Some(Nilable::Absent);
        Ok(true)
    }

    fn merge(value: &mut Nilable<T>, patch: &Node<'de>, cx: &mut Context<'de>) -> Flow {
        if merge_inner::<T, C>(value.value_mut(), patch, cx)? {
            Ok(())
        } else {
            replace::<_, Self>(value, patch, cx)
        }
    }

    fn keys(keys: &mut KeyTree) {
        keys.takes_null = true;
        C::keys(keys);
    }

    fn flattened() -> impl FlattenReader<'de, Option<Nilable<T>>> {
        let nilable = |value: Option<T>| value.map_or(Nilable::Absent, Nilable::Value);
        OptionalFlatten(C::flattened(), nilable, true)
    }
}

impl<'de, T, C: Read<'de, T>> ReadVariants<'de, Nilable<T>> for Each<C> {
    const VARIANTS: &'static Table = &Table {
        name: "Nilable",
        keys: &["Absent", "Nil", "Value"],
        flags: &[0; 3],
        extras: &TableExtras::NONE,
    };

    fn unit(variant: usize) -> Option<Nilable<T>> {
        [Nilable::Absent, Nilable::Nil].into_iter().nth(variant)
    }

    fn variant<S: SlotVisitor<'de>>(
        _: usize,
        out: &mut Option<Nilable<T>>,
        visitor: S,
    ) -> Flow<bool> {
        wrap(visitor, out, codec::<C>(), Nilable::Value)
    }
}

/// A flattened value that is there only if one of its keys came, and in pairs had any text. The last
/// field says whether all were blank so far.
struct OptionalFlatten<R, T, O>(R, fn(Option<T>) -> O, bool);

impl<'de, T, O, R: FlattenReader<'de, Option<T>>> FlattenReader<'de, Option<O>>
    for OptionalFlatten<R, T, O>
{
    const BUFFERS: bool = R::BUFFERS;

    #[inline]
    fn offer<A: Map<'de>>(
        &mut self,
        key: &str,
        value: &mut Pending<'_, 'de, A>,
        cx: &mut Context<'de>,
    ) -> Flow<Taken> {
        let is_blank = cx.settings.pairs && value.is_blank();
        let taken = self.0.offer(key, value, cx)?;
        self.2 &= is_blank || taken == Taken::No;
        Ok(taken)
    }

    fn share(
        &mut self,
        buffer: &mut FlattenBuffer<'_, 'de>,
        turn: Turn,
        cx: &mut Context<'de>,
    ) -> Flow {
        let is_optional = true;
        self.0.share(
            buffer,
            Turn {
                is_optional,
                ..turn
            },
            cx,
        )
    }

    fn is_touched(&self) -> bool {
        self.0.is_touched()
    }

    fn names(&self, names: &mut Vec<&'static str>) {
        self.0.names(names);
    }

    fn finish(&mut self, out: &mut Option<O>, start: Checkpoint, cx: &mut Context<'de>) -> Flow {
        let mut value = None;
        if self.2 && !R::BUFFERS {
            cx.errors.discard(start);
        } else if self.0.is_touched() {
            self.0.finish(&mut value, start, cx)?;
            if value.is_none() {
                return Ok(());
            }
        }
        *out = Some(self.1(value));
        Ok(())
    }
}
