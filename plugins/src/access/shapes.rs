//! Which types a path enters, in the terms of `typed_struct::shape`.

use alloc::borrow::{Cow, ToOwned};
use alloc::boxed::Box;
use alloc::collections::BTreeSet;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::sync::Arc;
use core::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr};
use core::time::Duration;

use typed_struct::shape::{Enters, Known, Unknown, kind};
use typed_struct::{Fixed, Union2, Union3, Union4};

use super::container::Container;
use super::navigate::Navigate;

/// Names this plugin. With `STRUCTS` off, as for a field marked `leaf`, it knows no struct.
#[doc(hidden)]
pub enum Paths<const STRUCTS: bool = true> {}

macro_rules! enters {
    ($($kind:ident),*) => {$(
        impl<C: Container<kind::$kind>, const STRUCTS: bool> Enters<C, kind::$kind> for Paths<STRUCTS> {}
    )*};
}

enters!(Optional, Pointer, List, Map);

/// The bound on a type parameter, whose values are read as `R` reads.
#[diagnostic::on_unimplemented(
    message = "`Access` cannot follow a path into `{Self}`",
    note = "add `#[typed(plugin(Access))]` to it, or `#[typed(Access(leaf))]` to the field whose type parameter it fills"
)]
pub trait Enter<R>: Known<Paths, Shape: Navigate<Self, R>> + Sized {}

#[diagnostic::do_not_recommend]
impl<T: Known<Paths, Shape: Navigate<T, R>>, R> Enter<R> for T {}

/// Lets these types, where a path ends, be the argument for a type parameter.
macro_rules! leaves {
    ($([$($param:tt)*] $ty:ty),* $(,)?) => {$(
        impl<$($param)*> Known<Paths> for $ty {
            type Shape = Unknown<Paths>;
        }
    )*};
    ($($ty:ty),*) => {
        leaves!($([] $ty),*);
    };
}

leaves!((), bool, char, f32, f64);
leaves!(String, &str, Box<str>, Rc<str>, Arc<str>);
leaves!(i8, i16, i32, i64, i128, isize);
leaves!(u8, u16, u32, u64, u128, usize);
leaves!(Duration, IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr);
leaves!([T] BTreeSet<T>, [T: ToOwned + ?Sized] Cow<'_, T>, [A, B] (A, B), [A, B, C] (A, B, C));
leaves!([const N: i64] Fixed<N>, [A, B] Union2<A, B>, [A, B, C] Union3<A, B, C>, [A, B, C, D] Union4<A, B, C, D>);
#[cfg(feature = "std")]
leaves!([T, S] std::collections::HashSet<T, S>, [] std::path::PathBuf);

#[allow(
    unused_macros,
    reason = "it is called for the features of typed-struct that are on"
)]
macro_rules! formatted {
    ($ty:ty, $format:literal) => {
        leaves!($ty);
    };
}

typed_struct::for_each_format!(formatted);
