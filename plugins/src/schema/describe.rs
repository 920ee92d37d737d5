//! How the schema of a type is found from its shape, in the terms of `typed_struct::shape`.

use alloc::string::String;
use alloc::vec::Vec;
use core::marker::PhantomData;

use schemars::generate::SchemaSettings;
use schemars::{JsonSchema, SchemaGenerator};
use serde_json::Value;
use typed_struct::rules::Description;
use typed_struct::shape::{Enters, Known, ShapeOf};

/// Names the plugin `Schema` or `ToSchema`, which treat built-in types and containers alike.
#[doc(hidden)]
pub struct Schemas<D>(PhantomData<D>);

impl<C: ?Sized, K, D> Enters<C, K> for Schemas<D> {}

/// What differs between the two plugins, where a declared type is concerned.
pub trait Dialect {
    /// What a definition that `generator` asks for is to describe.
    fn purpose(generator: &SchemaGenerator) -> Purpose;

    /// The name of a type's definition.
    fn name(name: &str, arguments: &[String]) -> String;
}

/// The dialect of the plugin `Schema`.
pub enum Schemars {}

impl Dialect for Schemars {
    fn purpose(generator: &SchemaGenerator) -> Purpose {
        if generator.contract().is_serialize() {
            Purpose::Write
        } else {
            Purpose::Read
        }
    }

    fn name(name: &str, arguments: &[String]) -> String {
        match arguments {
            [] => name.into(),
            _ => alloc::format!("{name}_for_{}", arguments.join("_and_")),
        }
    }
}

/// A type whose JSON Schema is known: one with the plugin of this name, a built-in type, or a
/// container of such types.
///
/// The plugin also implements [`schemars::JsonSchema`], which is what OpenAPI tools ask for.
///
/// ```
/// use serde_json::json;
/// use typed_struct::TypedStruct;
/// use typed_struct_plugins::Schema;
///
/// #[derive(TypedStruct)]
/// #[typed(plugin(Schema))]
/// struct Post {
///     #[typed(max_len = 80, default = "untitled")]
///     title: String,
/// }
///
/// let title = json!({"type": "string", "maxLength": 80, "default": "untitled"});
/// assert_eq!(Post::read_schema().pointer("/properties/title"), Some(&title));
/// assert_eq!(Post::read_schema().get("required"), None);
/// assert_eq!(Post::write_schema().get("required"), Some(&json!(["title"])));
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no JSON Schema",
    label = "its schema is needed here",
    note = "add `#[typed(plugin(Schema))]` to it, or `#[typed(Schema(with = OtherType))]` to the field"
)]
pub trait Schema: Known<Schemas<Schemars>, Shape: Describe<Self>> {
    /// The schema, in draft 2020-12, of the documents that `from_json` accepts.
    #[must_use]
    fn read_schema() -> schemars::Schema
    where
        Self: JsonSchema,
    {
        let settings = SchemaSettings::draft2020_12().for_deserialize();
        settings.into_generator().into_root_schema_for::<Self>()
    }

    /// The schema, in draft 2020-12, of the documents that `to_json` writes.
    #[must_use]
    fn write_schema() -> schemars::Schema
    where
        Self: JsonSchema,
    {
        let settings = SchemaSettings::draft2020_12().for_serialize();
        settings.into_generator().into_root_schema_for::<Self>()
    }
}

#[diagnostic::do_not_recommend]
impl<T: Known<Schemas<Schemars>, Shape: Describe<T>> + ?Sized> Schema for T {}

/// Finds the schema of a `T` whose shape is `Self`.
pub trait Describe<T: ?Sized> {
    /// A field of this type may be left out when it is written.
    const MAY_BE_ABSENT: bool = false;

    /// Whether readers make a value of this type when its key is not there.
    fn takes_absence() -> bool {
        false
    }

    /// The schema, with the keywords of the rules.
    fn schema(cx: &mut Context<'_>, ask: Ask<'_>) -> Value;

    /// The schema of a value that is not `None`. An `Option<Option<T>>` may still be null.
    fn present_schema(cx: &mut Context<'_>, ask: Ask<'_>) -> Value {
        Self::schema(cx, ask)
    }

    /// What the name of a generic type calls it.
    fn name() -> String;
}

/// The state of making one definition.
pub struct Context<'a> {
    pub(super) generator: &'a mut SchemaGenerator,
    pub(super) purpose: Purpose,
    /// The declared types that are being written out. One that holds itself is referred to instead.
    pub(super) open: Vec<&'static str>,
}

impl<'a> Context<'a> {
    pub(super) fn new(generator: &'a mut SchemaGenerator, purpose: Purpose) -> Self {
        Context {
            generator,
            purpose,
            open: Vec::new(),
        }
    }

    pub(super) fn is_reading(&self) -> bool {
        self.purpose != Purpose::Write
    }
}

/// Which documents a schema describes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// Those that are accepted.
    Read,
    /// Those that are written.
    Write,
    /// Both, as an OpenAPI component must.
    Both,
    /// A request's parameters. Each has one name, and no schema refers to a definition.
    Parameters,
}

/// What is wanted of a shape.
#[derive(Clone, Copy)]
pub struct Ask<'a> {
    /// The rules on the value.
    pub(super) rules: &'a [Description],
    pub(super) form: Form,
}

/// What the schema is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    /// A value of its own, for which a reference will do.
    Value,
    /// The key of a map.
    Key,
    /// Keys that join those of another object.
    Entries,
}

impl Ask<'_> {
    pub(super) const PLAIN: Ask<'static> = Ask {
        rules: &[],
        form: Form::Value,
    };

    pub(super) fn without_rules(self) -> Ask<'static> {
        Ask {
            rules: &[],
            form: self.form,
        }
    }
}

/// A type and its shape, as a value.
#[derive(Clone, Copy)]
pub struct Type {
    pub(super) schema: fn(&mut Context<'_>, Ask<'_>) -> Value,
    pub(super) present_schema: fn(&mut Context<'_>, Ask<'_>) -> Value,
    pub(super) name: fn() -> String,
    pub(super) may_be_absent: bool,
    pub(super) takes_absence: fn() -> bool,
}

impl Type {
    /// The type that `shape_of!` was given.
    #[must_use]
    pub fn new<T: ?Sized, W: Describe<T>>(_: ShapeOf<T, W>) -> Type {
        Type::of::<T, W>()
    }

    pub(super) fn of<T: ?Sized, W: Describe<T>>() -> Type {
        Type {
            schema: W::schema,
            present_schema: W::present_schema,
            name: W::name,
            may_be_absent: W::MAY_BE_ABSENT,
            takes_absence: W::takes_absence,
        }
    }
}

/// Stands for the type of the argument of a `cast` function.
pub fn argument<T, R>(_cast: &impl FnOnce(T) -> R) -> PhantomData<T> {
    PhantomData
}
