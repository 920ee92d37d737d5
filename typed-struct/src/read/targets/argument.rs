//! A type argument of which generic code knows only that it is `Deserialize`.

use core::any::type_name;
use core::marker::PhantomData;

use serde_core::Deserialize;

use super::lists::note_format;
use super::read::Read;
use crate::check::codec::{Codec, Foreign, Unwritable};
use crate::read::protocol::ambient;
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::input::Input;
use crate::read::protocol::key_tree::KeyTree;
use crate::read::protocol::node::Node;
use crate::read::source::guard::Guard;

/// Reads as [`Foreign`] does. If the type turns out to be typed, the rules that it breaks are gathered
/// with all others, each at its path.
pub enum Argument {}

type Plain = Foreign<Unwritable>;

impl<T: ?Sized> Codec<T> for Argument {
    const INERT: bool = true;
}

impl<'de, T: Deserialize<'de>> Read<'de, T> for Argument {
    #[inline]
    fn read<I: Input<'de>>(input: I, out: &mut Option<T>, cx: &mut Context<'de>) -> Flow {
        cx.limits.argument = Some(type_name::<T>);
        let read: fn(I, &mut Option<T>, &mut Context<'de>) -> Flow =
            const { if I::HINTED { read_guarded } else { Plain::read } };
        let result = read(input, out, cx);
        gather(cx);
        result
    }

    fn absent(out: &mut Option<T>, cx: &mut Context<'de>) -> Flow<bool> {
        Plain::absent(out, cx)
    }

    #[inline(always)]
    fn took_no_input(_: &Context<'de>) -> bool {
        size_of::<T>() == 0
    }

    fn merge(value: &mut T, patch: &Node<'de>, cx: &mut Context<'de>) -> Flow {
        Plain::merge(value, patch, cx)
    }

    fn keys(keys: &mut KeyTree) {
        <Plain as Read<'de, T>>::keys(keys);
    }
}

#[inline]
fn read_guarded<'de, T: Deserialize<'de>, I: Input<'de>>(
    input: I,
    out: &mut Option<T>,
    cx: &mut Context<'de>,
) -> Flow {
    if size_of::<T>() == 0 {
        note_format(&input, cx);
    }
    input.foreign(Guard(PhantomData), out, cx)
}

fn gather(cx: &mut Context<'_>) {
    cx.limits.argument = None;
    if let Some(errors) = ambient::take_offer() {
        cx.errors.append(errors);
    }
}
