//! `Deserialize` for our own types.

use serde_core::de::{Deserialize, Deserializer};

use super::deserialize;
use crate::check::codec::{Each, Foreign, Leaf, Unwritable};
use crate::check::variants::for_each_union;
use crate::types::{Fixed, Nilable, Union2, Union3, Union4, Union5, Union6, Union7, Union8};

type Any = Foreign<Unwritable>;

impl<'de, const N: i64> Deserialize<'de> for Fixed<N> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserialize::<Self, Leaf, D>(deserializer)
    }
}

/// In a struct with serde's own derive, the field needs `#[serde(default)]` to be `Absent`.
impl<'de, T: Deserialize<'de>> Deserialize<'de> for Nilable<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserialize::<Self, Each<Any>, D>(deserializer)
    }
}

macro_rules! union {
    (@any $member:ident) => { Any };
    ($name:ident $($index:tt $member:ident $codec:ident)+) => {
        impl<'de, $($member: Deserialize<'de>),+> Deserialize<'de> for $name<$($member),+> {
            fn deserialize<X: Deserializer<'de>>(deserializer: X) -> Result<Self, X::Error> {
                deserialize::<Self, Each<($(union!(@any $member),)+)>, X>(deserializer)
            }
        }
    };
}

for_each_union!(union);
