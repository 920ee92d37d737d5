//! `Result`, and the standard wrappers that are read as their content.

use core::cell::RefCell;
use core::cmp::Reverse;
#[cfg(feature = "std")]
use std::sync::{Mutex, RwLock};

use super::enums::{ReadVariants, read_external};
use super::read::Read;
use super::slot::{SlotVisitor, wrap};
use crate::check::codec::{Each, codec};
use crate::check::table::{Table, TableExtras};
use crate::check::wrappers::Wrapper;
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::input::Input;
use crate::read::protocol::key_tree::KeyTree;
use crate::read::protocol::node::Node;

macro_rules! wrappers {
    ($($name:ident),*) => {$(
        impl<'de, T, C: Read<'de, T>> Read<'de, $name<T>> for Each<C> {
            const TAKES_ANY_KEY: bool = C::TAKES_ANY_KEY;

            #[inline]
            fn read<I: Input<'de>>(input: I, out: &mut Option<$name<T>>, cx: &mut Context<'de>) -> Flow {
                let mut inner = None;
                let result = C::read(input, &mut inner, cx);
                *out = inner.map(Wrapper::wrap);
                result
            }

            fn absent(out: &mut Option<$name<T>>, cx: &mut Context<'de>) -> Flow<bool> {
                let mut inner = None;
                let result = C::absent(&mut inner, cx);
                *out = inner.map(Wrapper::wrap);
                result
            }

            #[inline(always)]
            fn took_no_input(cx: &Context<'de>) -> bool {
                C::took_no_input(cx)
            }

            fn merge(value: &mut $name<T>, patch: &Node<'de>, cx: &mut Context<'de>) -> Flow {
                C::merge(value.inner_mut(), patch, cx)
            }

            fn keys(keys: &mut KeyTree) {
                C::keys(keys);
            }
        }
    )*};
}

wrappers!(RefCell, Reverse);
#[cfg(feature = "std")]
wrappers!(Mutex, RwLock);

impl<'de, T, E, CT: Read<'de, T>, CE: Read<'de, E>> ReadVariants<'de, Result<T, E>>
    for Each<(CT, CE)>
{
    const VARIANTS: &'static Table = &Table {
        name: "Result",
        keys: &["Ok", "Err"],
        flags: &[0; 2],
        extras: &TableExtras::NONE,
    };

    fn variant<S: SlotVisitor<'de>>(
        variant: usize,
        out: &mut Option<Result<T, E>>,
        visitor: S,
    ) -> Flow<bool> {
        match variant {
            0 => wrap(visitor, out, codec::<CT>(), Ok),
            _ => wrap(visitor, out, codec::<CE>(), Err),
        }
    }
}

impl<'de, T, E, CT: Read<'de, T>, CE: Read<'de, E>> Read<'de, Result<T, E>> for Each<(CT, CE)> {
    fn read<I: Input<'de>>(
        input: I,
        out: &mut Option<Result<T, E>>,
        cx: &mut Context<'de>,
    ) -> Flow {
        read_external::<_, Self, I>(input, out, cx)
    }

    fn keys(keys: &mut KeyTree) {
        keys.keys.push(("Ok", CT::keys));
        keys.keys.push(("Err", CE::keys));
        keys.variants.extend(["Ok", "Err"]);
    }
}
