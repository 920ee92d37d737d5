//! How a step of a path finds an item in each kind of container.

use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::sync::Arc;

use serde_core::de::DeserializeOwned;
use typed_struct::shape::{Indexed, Keyed, kind};
use typed_struct::{Nilable, Segment};

use super::{path, read};

/// A container of the kind `K` that holds items of one type.
pub trait Container<K>: Sized {
    type Item;

    /// It holds at most one item, and takes no step of a path to enter.
    const IS_WRAPPER: bool = false;

    fn item(&self, step: &str) -> Option<&Self::Item>;

    fn item_mut(&mut self, step: &str) -> Option<&mut Self::Item>;

    /// What an error calls the item at `step`.
    fn segment(step: &str) -> Segment {
        path::index(step).map_or_else(|| step.into(), Segment::Index)
    }

    /// Stores an item, and says whether `step` is a place for one.
    fn store(&mut self, step: &str, item: Self::Item) -> bool {
        self.item_mut(step).map(|place| *place = item).is_some()
    }

    /// What an optional field holds once it has been popped.
    fn empty() -> Option<Self> {
        None
    }

    /// What `pop` gives for the field's old value.
    fn into_item(self) -> Option<Self::Item> {
        None
    }
}

macro_rules! wrapper {
    ($($kind:ident [$($bound:tt)*] $ty:ty, |$this:ident| $get:expr, $get_mut:expr $(, $empty:expr, $take:expr)?;)*) => {$(
        impl<T: $($bound)*> Container<kind::$kind> for $ty {
            type Item = T;

            const IS_WRAPPER: bool = true;

            fn item(&self, _: &str) -> Option<&T> {
                let $this = self;
                $get
            }

            fn item_mut(&mut self, _: &str) -> Option<&mut T> {
                let $this = self;
                $get_mut
            }

            $(
                fn empty() -> Option<Self> {
                    Some($empty)
                }

                fn into_item(self) -> Option<T> {
                    let $this = self;
                    $take
                }
            )?
        }
    )*};
}

wrapper! {
    Optional [Sized] Option<T>, |this| this.as_ref(), this.as_mut(), None, this;
    Optional [Sized] Nilable<T>, |this| this.value(), this.value_mut(), Nilable::Absent, this.into_option();
    Pointer [Sized] Box<T>, |this| Some(this), Some(this);
    Pointer [Clone] Rc<T>, |this| Some(this), Some(Rc::make_mut(this));
    Pointer [Clone] Arc<T>, |this| Some(this), Some(Arc::make_mut(this));
}

impl<C: Indexed> Container<kind::List> for C {
    type Item = C::Item;

    fn item(&self, step: &str) -> Option<&C::Item> {
        Indexed::item(self, path::index(step)?)
    }

    fn item_mut(&mut self, step: &str) -> Option<&mut C::Item> {
        Indexed::item_mut(self, path::index(step)?)
    }
}

impl<M: Keyed<Key: DeserializeOwned>> Container<kind::Map> for M {
    type Item = M::Value;

    fn item(&self, step: &str) -> Option<&M::Value> {
        self.value(&read::key(step)?)
    }

    fn item_mut(&mut self, step: &str) -> Option<&mut M::Value> {
        self.value_mut(&read::key(step)?)
    }

    fn segment(step: &str) -> Segment {
        step.into()
    }

    fn store(&mut self, step: &str, item: M::Value) -> bool {
        read::key(step)
            .map(|key| self.set_value(key, item))
            .is_some()
    }
}
