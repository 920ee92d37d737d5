//! `Box`, `Rc`, `Arc` and `Cow`.

use alloc::borrow::{Cow, ToOwned};
use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::marker::PhantomData;
use core::ops::Deref;

use super::items::ItemPatches;
use super::read::{Read, replace};
use crate::check::codec::{Codec, Each, Leaf, Use, Via};
use crate::check::problem::Problem;
use crate::error::Error;
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::input::Input;
use crate::read::protocol::key_tree::KeyTree;
use crate::read::protocol::node::Node;

#[inline]
fn read_pointee<'de, T, C: Read<'de, T>, P: From<T>, I: Input<'de>>(
    input: I,
    out: &mut Option<P>,
    cx: &mut Context<'de>,
) -> Flow {
    cx.enter_pointer()?;
    let mut inner = None;
    let result = C::read(input, &mut inner, cx);
    cx.leave_pointer();
    *out = inner.map(P::from);
    result
}

fn absent_pointee<'de, T, C: Read<'de, T>, P: From<T>>(
    out: &mut Option<P>,
    cx: &mut Context<'de>,
) -> Flow<bool> {
    cx.enter_pointer()?;
    let mut inner = None;
    let result = C::absent(&mut inner, cx);
    cx.leave_pointer();
    *out = inner.map(P::from);
    result
}

#[cold]
fn reject_shared(cx: &mut Context<'_>) -> Flow {
    let message = "is shared and cannot be cloned, so keys cannot be merged into it";
    cx.reject(Problem::Other(Error::new("type", message)))
}

macro_rules! pointer {
    ($($pointer:ident, |$value:ident| $get_mut:expr;)*) => {$(
        impl<'de, T, C: Read<'de, T>> Read<'de, $pointer<T>> for Each<C> {
            #[inline]
            fn read<I: Input<'de>>(input: I, out: &mut Option<$pointer<T>>, cx: &mut Context<'de>) -> Flow {
                read_pointee::<T, C, _, I>(input, out, cx)
            }

            fn absent(out: &mut Option<$pointer<T>>, cx: &mut Context<'de>) -> Flow<bool> {
                absent_pointee::<T, C, _>(out, cx)
            }

            #[inline(always)]
            fn took_no_input(cx: &Context<'de>) -> bool {
                C::took_no_input(cx)
            }

            fn merge($value: &mut $pointer<T>, patch: &Node<'de>, cx: &mut Context<'de>) -> Flow {
                match $get_mut {
                    Some(inner) => C::merge(inner, patch, cx),
                    None if matches!(patch, Node::Map(..)) => reject_shared(cx),
                    None => replace::<_, Self>($value, patch, cx),
                }
            }

            fn keys(keys: &mut KeyTree) {
                keys.through_pointer(C::keys);
            }
        }

        impl<'de> Read<'de, $pointer<str>> for Each<Leaf> {
            fn read<I: Input<'de>>(input: I, out: &mut Option<$pointer<str>>, cx: &mut Context<'de>) -> Flow {
                read_pointee::<String, Leaf, _, I>(input, out, cx)
            }
        }

        impl<'de, T, C: Read<'de, T>> Read<'de, $pointer<[T]>> for Each<Each<C>> {
            fn read<I: Input<'de>>(input: I, out: &mut Option<$pointer<[T]>>, cx: &mut Context<'de>) -> Flow {
                read_pointee::<Vec<T>, Each<C>, _, I>(input, out, cx)
            }

            fn absent(out: &mut Option<$pointer<[T]>>, cx: &mut Context<'de>) -> Flow<bool> {
                absent_pointee::<Vec<T>, Each<C>, _>(out, cx)
            }

            fn merge($value: &mut $pointer<[T]>, patch: &Node<'de>, cx: &mut Context<'de>) -> Flow {
                let len = $value.len();
                // A slice cannot grow, but a patch that names every item can replace it.
                let Some(mut patches) = ItemPatches::of(patch).filter(|own| own.count_below(len) < len) else {
                    return replace::<_, Self>($value, patch, cx);
                };
                let Some(items) = $get_mut else { return reject_shared(cx) };
                for item in items {
                    patches.item::<T, C>(item, cx)?;
                }
                patches.close_fixed(cx)
            }

            fn keys(keys: &mut KeyTree) {
                keys.is_list = true;
                keys.items.push(C::keys);
            }
        }
    )*};
}

pointer! {
    Box, |value| Some(&mut **value);
    Rc, |value| Rc::get_mut(value);
    Arc, |value| Arc::get_mut(value);
}

impl<'de, 'a, T: ToOwned + ?Sized, B: Codec<T>, O: Read<'de, T::Owned>> Read<'de, Cow<'a, T>>
    for Each<(B, O)>
{
    fn read<I: Input<'de>>(input: I, out: &mut Option<Cow<'a, T>>, cx: &mut Context<'de>) -> Flow {
        let mut owned = None;
        O::read(input, &mut owned, cx)?;
        *out = owned.map(Cow::Owned);
        Ok(())
    }

    fn absent(out: &mut Option<Cow<'a, T>>, cx: &mut Context<'de>) -> Flow<bool> {
        let mut owned = None;
        let result = O::absent(&mut owned, cx);
        *out = owned.map(Cow::Owned);
        result
    }

    fn merge(value: &mut Cow<'a, T>, patch: &Node<'de>, cx: &mut Context<'de>) -> Flow {
        O::merge(value.to_mut(), patch, cx)
    }

    fn keys(keys: &mut KeyTree) {
        O::keys(keys);
    }
}

/// A shared pointer whose content is cloned before a patch is merged into it.
pub enum Cloned {}

macro_rules! cloned {
    ($($pointer:ident),*) => {$(
        impl<'de, T: Clone, C: Read<'de, $pointer<T>>> Read<'de, $pointer<T>> for Via<Cloned, C> {
            #[inline]
            fn read<I: Input<'de>>(input: I, out: &mut Option<$pointer<T>>, cx: &mut Context<'de>) -> Flow {
                C::read(input, out, cx)
            }

            fn absent(out: &mut Option<$pointer<T>>, cx: &mut Context<'de>) -> Flow<bool> {
                C::absent(out, cx)
            }

            fn merge(value: &mut $pointer<T>, patch: &Node<'de>, cx: &mut Context<'de>) -> Flow {
                $pointer::make_mut(value);
                C::merge(value, patch, cx)
            }

            fn keys(keys: &mut KeyTree) {
                C::keys(keys);
            }
        }

        impl<T: Clone> Unshare for $pointer<T> {}
    )*};
}

cloned!(Rc, Arc);

pub trait Unshare {}

/// Chooses `Cloned` where the content is `Clone`, in the way of `Pick`.
pub struct Sharing<T: ?Sized>(AnySharing, PhantomData<fn(&T)>);

pub struct AnySharing;

impl<T: ?Sized> Sharing<T> {
    /// The start of the chain.
    pub const IT: Self = Sharing(AnySharing, PhantomData);
}

impl<T: Unshare> Sharing<T> {
    /// The codec that clones.
    #[inline]
    pub fn wrap<C>(&self, _: Use<C>) -> Use<Via<Cloned, C>> {
        PhantomData
    }
}

impl<T: ?Sized> Deref for Sharing<T> {
    type Target = AnySharing;

    #[inline]
    fn deref(&self) -> &AnySharing {
        &self.0
    }
}

impl AnySharing {
    #[inline]
    pub fn wrap<C>(&self, codec: Use<C>) -> Use<C> {
        codec
    }
}
