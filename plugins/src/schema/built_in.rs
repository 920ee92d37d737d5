//! The types that hold no other, and those that bring their own `JsonSchema`.

use alloc::boxed::Box;
use alloc::format;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::sync::Arc;
use core::marker::PhantomData;
use core::num;

use schemars::JsonSchema;
use serde_json::{Value, json};
use typed_struct::Fixed;
use typed_struct::shape::{Known, Unknown};

use super::describe::{Ask, Context, Describe, Form, Purpose, Schemars, Schemas};
use super::keywords::{self, both, with_rules};

/// The shape of a type whose schema is that of its `JsonSchema` impl.
type Theirs = Unknown<Schemas<Schemars>>;

/// `JsonSchema`, under a name whose compile error gives our advice.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no JSON Schema",
    label = "its schema is needed here",
    note = "add `#[typed(plugin(Schema))]` to it, or `#[typed(Schema(with = OtherType))]` to the field"
)]
pub trait HasSchema: JsonSchema {}

#[diagnostic::do_not_recommend]
impl<T: JsonSchema + ?Sized> HasSchema for T {}

impl<T: HasSchema + ?Sized> Describe<T> for Theirs {
    fn schema(cx: &mut Context<'_>, ask: Ask<'_>) -> Value {
        let schema = if ask.form != Form::Value || cx.purpose == Purpose::Parameters {
            T::json_schema(cx.generator)
        } else {
            cx.generator.subschema_for::<T>()
        };
        with_rules(with_range(schema.to_value()), ask.rules)
    }

    fn name() -> String {
        T::schema_name().into()
    }
}

/// schemars states the range of a wide number only by its `format`, which validators pass over.
fn with_range(mut schema: Value) -> Value {
    let more = match schema.get("format").and_then(Value::as_str) {
        Some("int32") => json!({"minimum": i32::MIN, "maximum": i32::MAX}),
        Some("int64") => json!({"minimum": i64::MIN, "maximum": i64::MAX}),
        Some("int") => json!({"minimum": isize::MIN, "maximum": isize::MAX}),
        Some("uint32") => json!({"maximum": u32::MAX}),
        Some("uint64") => json!({"maximum": u64::MAX}),
        Some("uint") => json!({"maximum": usize::MAX}),
        Some("float") => json!({"minimum": -LARGEST_F32, "maximum": LARGEST_F32}),
        Some("ip") => {
            schema
                .as_object_mut()
                .map(|keywords| keywords.remove("format"));
            json!({"anyOf": [{"format": "ipv4"}, {"format": "ipv6"}]})
        }
        _ => return schema,
    };
    both(schema, more)
}

/// `f32::MAX` as it is written, which is a little above its exact value.
const LARGEST_F32: f64 = 3.402_823_5e38;

macro_rules! theirs {
    ($($ty:ty),* $(,)?) => {$(
        impl<D> Known<Schemas<D>> for $ty {
            type Shape = Theirs;
        }
    )*};
}

theirs!((), bool, char, f32, f64);
theirs!(str, String, Box<str>, Rc<str>, Arc<str>);
theirs!(
    i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize
);
theirs!(
    num::NonZeroI8,
    num::NonZeroI16,
    num::NonZeroI32,
    num::NonZeroI64,
    num::NonZeroI128,
    num::NonZeroIsize
);
theirs!(
    num::NonZeroU8,
    num::NonZeroU16,
    num::NonZeroU32,
    num::NonZeroU64,
    num::NonZeroU128,
    num::NonZeroUsize
);
theirs!(core::time::Duration, Value, serde_json::Number, serde_json::Map<String, Value>);
#[cfg(feature = "std")]
theirs!(
    std::net::IpAddr,
    std::net::Ipv4Addr,
    std::net::Ipv6Addr,
    std::path::PathBuf,
    std::time::SystemTime
);
#[cfg(feature = "std")]
theirs!(
    std::net::SocketAddr,
    std::net::SocketAddrV4,
    std::net::SocketAddrV6
);

impl<T: ?Sized, D> Known<Schemas<D>> for PhantomData<T> {
    type Shape = Theirs;
}

/// The shape of a built-in type that schemars does not know.
pub enum Ours {}

impl<const N: i64, D> Known<Schemas<D>> for Fixed<N> {
    type Shape = Ours;
}

impl<const N: i64> Describe<Fixed<N>> for Ours {
    fn schema(_: &mut Context<'_>, ask: Ask<'_>) -> Value {
        with_rules(keywords::among([N.into()].into()), ask.rules)
    }

    fn name() -> String {
        format!("Fixed_{N}")
    }
}
