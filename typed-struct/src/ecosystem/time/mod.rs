//! Reads dates and times in one way for both crates that have them.

pub(super) mod iso;
pub(super) mod moment;
mod parts;

/// Makes each type built-in, as one that holds this `Kind`.
macro_rules! moments {
    ($($ty:ty: $kind:ident),*) => {
        const _: () = {
            use $crate::check::codec::{Leaf, Typed};
            use $crate::ecosystem::time::{iso::Kind, moment};
            use $crate::read::protocol::{context::Context, context::Flow, input::Input, key_tree::KeyTree};
            use $crate::read::targets::read::Read;

            $(
                impl Typed for $ty {
                    type __Codec = Leaf;
                }

                impl<'de> Read<'de, $ty> for Leaf {
                    fn read<I: Input<'de>>(input: I, out: &mut Option<$ty>, cx: &mut Context<'de>) -> Flow {
                        moment::read(Kind::$kind, input, out, cx)
                    }

                    fn keys(keys: &mut KeyTree) {
                        moment::keys(Kind::$kind, keys);
                    }
                }
            )*
        };
    };
}

pub(super) use moments;
