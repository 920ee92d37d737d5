//! A use of each option that makes the macros implement another trait. `.ci/rustdoc` checks that this
//! crate's documentation lists no impl of an internal one.

#![allow(missing_docs)]

use std::net::Ipv4Addr;

use serde::{Deserialize, Deserializer, Serialize, Serializer};
use typed_struct::prelude::*;
use typed_struct_plugins::{
    Access, Accessors, Arbitrary, Lenses, Record, Reflect, Schema, ToSchema,
};

#[derive(Debug, Clone, TypedStruct)]
#[typed(
    includable,
    plugin(Access),
    plugin(Accessors),
    plugin(Arbitrary),
    plugin(Lenses)
)]
#[typed(plugin(Record), plugin(Reflect), plugin(Schema), plugin(ToSchema))]
pub struct User {
    #[typed(min = 1)]
    pub id: u64,
    #[typed(default = "127.0.0.1")]
    pub host: Ipv4Addr,
}

#[typed_struct(include(User, only(id), from))]
pub struct UserView {}

#[typed_struct(patch(User))]
pub struct UserPatch {}

#[derive(TypedStruct)]
pub struct Converted {
    #[typed(split = ",")]
    pub ports: Vec<u16>,
    #[typed(cast = str::parse::<u8>)]
    pub level: u8,
    #[typed(serialize_with = write, deserialize_with = read)]
    pub size: u8,
    #[typed(flatten)]
    pub user: User,
}

#[derive(TypedStruct)]
#[typed(tag = "kind", content = "data")]
pub enum Event {
    Ping,
    Login { user: User },
}

fn write<S: Serializer>(size: &u8, serializer: S) -> Result<S::Ok, S::Error> {
    size.serialize(serializer)
}

fn read<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u8, D::Error> {
    u8::deserialize(deserializer)
}
