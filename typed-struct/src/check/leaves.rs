//! The built-in types that hold no typed value.

use alloc::string::String;
use core::marker::PhantomData;
use core::{net, num};

use super::codec::{Foreign, Leaf, Typed};
use crate::types::Fixed;

macro_rules! typed {
    ($codec:ty: $($ty:ty),* $(,)?) => {$(
        impl Typed for $ty {
            type __Codec = $codec;
        }
    )*};
}

typed!(Leaf: (), bool, char, str, String, f32, f64);
typed!(Leaf: i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);
typed!(Foreign: num::NonZeroI8, num::NonZeroI16, num::NonZeroI32, num::NonZeroI64);
typed!(Foreign: num::NonZeroU8, num::NonZeroU16, num::NonZeroU32, num::NonZeroU64);
typed!(Foreign: num::NonZeroI128, num::NonZeroIsize, num::NonZeroU128, num::NonZeroUsize);
typed!(Foreign: net::IpAddr, net::Ipv4Addr, net::Ipv6Addr);
typed!(Foreign: net::SocketAddr, net::SocketAddrV4, net::SocketAddrV6);
typed!(Foreign: alloc::ffi::CString);
#[cfg(not(feature = "jiff"))]
typed!(Foreign: core::time::Duration);
#[cfg(feature = "std")]
typed!(Foreign: std::path::PathBuf, std::time::SystemTime);
#[cfg(feature = "json")]
typed!(Leaf: serde_json::Value, serde_json::Map<String, serde_json::Value>);
#[cfg(feature = "json")]
typed!(Foreign: serde_json::Number);

impl<T: ?Sized> Typed for PhantomData<T> {
    type __Codec = Foreign;
}

impl<const N: i64> Typed for Fixed<N> {
    type __Codec = Leaf;
}
