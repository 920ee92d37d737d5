//! `deny_null`: an `Option` that is `None` only when its key is absent.

use crate::check::codec::{Each, Via};
use crate::format::Format;
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::input::Input;
use crate::read::protocol::key_tree::KeyTree;
use crate::read::protocol::node::Node;
use crate::read::targets::read::{Read, read_node};

/// Hands null to the type inside the `Option`, which refuses it in its own words.
pub enum DenyNull {}

impl<'de, T, C: Read<'de, T>> Read<'de, Option<T>> for Via<DenyNull, Each<C>> {
    fn read<I: Input<'de>>(input: I, out: &mut Option<Option<T>>, cx: &mut Context<'de>) -> Flow {
        // Where no key can be left out, and in a patch, null is the way to say "absent".
        let means_absent =
            cx.settings.patch || cx.settings.format == Format::Csv || input.is_binary(cx);
        Each::<C>::read(input, out, cx)?;
        if matches!(out, Some(None)) && !means_absent {
            *out = None;
            *out = read_node::<T, C>(&Node::Null, cx)?.map(Some);
        }
        Ok(())
    }

    fn absent(out: &mut Option<Option<T>>, _: &mut Context<'de>) -> Flow<bool> {
        *out = Some(None);
        Ok(true)
    }

    fn merge(value: &mut Option<T>, patch: &Node<'de>, cx: &mut Context<'de>) -> Flow {
        Each::<C>::merge(value, patch, cx)
    }

    fn keys(keys: &mut KeyTree) {
        C::keys(keys);
    }
}
