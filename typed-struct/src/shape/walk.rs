//! Visits every value that a shape leads to.

use core::ops::Deref;

use super::{Collection, In, Map, for_each_tuple, for_each_union, kind};
use crate::Nilable;

/// Shows a `T` of the shape `Self` to a visitor of the type `V`.
///
/// It is implemented for every container's shape. A plugin implements it for its own shapes and
/// for [`Unknown`](super::Unknown), and starts with [`ShapeOf::walk`](super::ShapeOf::walk).
/// `V` comes first so that the orphan rule allows those impls, if `V` is the plugin's own type.
pub trait Walk<V: ?Sized, T: ?Sized> {
    /// Visits `value`, or what it holds.
    fn walk(value: &T, visitor: &mut V);
}

macro_rules! each {
    ($($kind:ident [$($param:tt)*] $ty:ty => $item:ty, |$value:ident| $items:expr;)*) => {$(
        impl<$($param)*, V: ?Sized, S: Walk<V, $item>> Walk<V, $ty> for In<kind::$kind, (S,)> {
            fn walk($value: &$ty, visitor: &mut V) {
                $items.for_each(|item| S::walk(item, visitor));
            }
        }
    )*};
}

each! {
    Optional [T] Option<T> => T, |value| value.iter();
    Optional [T] Nilable<T> => T, |value| value.value().into_iter();
    Pointer [C: Deref] C => C::Target, |value| core::iter::once(&**value);
    Borrowed [C: Deref] C => C::Target, |value| core::iter::once(&**value);
    List [C: Collection + ?Sized] C => C::Item, |value| value.items();
    Set [C: Collection + ?Sized] C => C::Item, |value| value.items();
}

impl<M: Map, V: ?Sized, SK, SV> Walk<V, M> for In<kind::Map, (SK, SV)>
where
    SK: Walk<V, M::Key>,
    SV: Walk<V, M::Value>,
{
    fn walk(map: &M, visitor: &mut V) {
        for (key, value) in map.entries() {
            SK::walk(key, visitor);
            SV::walk(value, visitor);
        }
    }
}

macro_rules! tuple {
    ($($index:tt $ty:ident $shape:ident)+) => {
        impl<V: ?Sized, $($ty, $shape: Walk<V, $ty>),+> Walk<V, ($($ty,)+)>
            for In<kind::Tuple, ($($shape,)+)>
        {
            fn walk(value: &($($ty,)+), visitor: &mut V) {
                $($shape::walk(&value.$index, visitor);)+
            }
        }
    };
}

macro_rules! union {
    ($union:ident: $($ty:ident $shape:ident)+) => {
        impl<V: ?Sized, $($ty, $shape: Walk<V, $ty>),+> Walk<V, crate::$union<$($ty),+>>
            for In<kind::Union, ($($shape,)+)>
        {
            fn walk(value: &crate::$union<$($ty),+>, visitor: &mut V) {
                match value {
                    $(crate::$union::$ty(member) => $shape::walk(member, visitor),)+
                }
            }
        }
    };
}

for_each_tuple!(tuple);
for_each_union!(union);
