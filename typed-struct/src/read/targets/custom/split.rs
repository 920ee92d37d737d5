//! `split`: to a lax reader, one text is a list.

use alloc::vec::Vec;
use core::marker::PhantomData;

use crate::check::codec::Via;
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::input::Input;
use crate::read::protocol::key_tree::KeyTree;
use crate::read::protocol::node::Node;
use crate::read::targets::items::ItemPatches;
use crate::read::targets::read::{Read, read_node, replace};

/// The separator number `K` of a declaration.
#[doc(hidden)]
pub trait Separator<const K: usize> {
    /// Its text.
    const TEXT: &'static str;
}

/// Splits at the separator number `K` of `Owner`.
pub struct Split<Owner: ?Sized, const K: usize>(PhantomData<fn(&Owner)>);

pub(crate) fn split<'de>(node: Node<'de>, separator: &str) -> Node<'de> {
    let texts = match &node {
        Node::Repeated(all) => all,
        one if one.text().is_some() && !one.is_blank() => core::slice::from_ref(one),
        _ => return node,
    };
    let mut items = Vec::new();
    for text in texts {
        match (text, text.text()) {
            (Node::BorrowedText(text), _) => {
                items.extend(text.split(separator).map(Node::BorrowedText))
            }
            (_, Some(text)) => {
                items.extend(text.split(separator).map(|item| Node::Text(item.into())))
            }
            (other, None) => items.push(other.clone()),
        }
    }
    Node::List(items.into())
}

impl<'de, T, Owner: Separator<K>, const K: usize, C: Read<'de, T>> Read<'de, T>
    for Via<Split<Owner, K>, C>
{
    fn read<I: Input<'de>>(input: I, out: &mut Option<T>, cx: &mut Context<'de>) -> Flow {
        if I::NATIVE
            && cx.settings.lax
            && let Some(input) = input.as_native()
        {
            *out = read_node::<T, C>(&split(input.to_node(cx)?, Owner::TEXT), cx)?;
            return Ok(());
        }
        C::read(input, out, cx)
    }

    fn absent(out: &mut Option<T>, cx: &mut Context<'de>) -> Flow<bool> {
        C::absent(out, cx)
    }

    fn merge(value: &mut T, patch: &Node<'de>, cx: &mut Context<'de>) -> Flow {
        match ItemPatches::of(patch) {
            Some(_) => C::merge(value, patch, cx),
            None => replace::<T, Self>(value, patch, cx),
        }
    }

    fn keys(keys: &mut KeyTree) {
        C::keys(keys);
        keys.separator = Some(Owner::TEXT);
    }
}
