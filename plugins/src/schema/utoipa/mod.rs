//! `ToSchema`: the same declarations as `Schema`, as utoipa's components and parameters.

mod convert;
mod parameters;

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use schemars::{JsonSchema, SchemaGenerator, generate::SchemaSettings};
use serde_json::{Value, json};
use typed_struct::shape::{Known, Unknown};
use utoipa::openapi::{RefOr, Schema};

use self::convert::convert;
pub use self::parameters::parameters;
use super::declared::{Declare, Definition};
use super::describe::{Ask, Context, Describe, Dialect, Form, Purpose, Schemas};
use super::keywords::{Keywords, with_rules};

const COMPONENTS: &str = "/components/schemas";

/// The dialect of the plugin `ToSchema`.
pub enum Utoipa {}

impl Dialect for Utoipa {
    fn purpose(_: &SchemaGenerator) -> Purpose {
        Purpose::Both
    }

    /// Joins the names as utoipa's macros do, and replaces what OpenAPI forbids in one.
    fn name(name: &str, arguments: &[String]) -> String {
        let joined = arguments
            .iter()
            .fold(String::from(name), |name, argument| name + "_" + argument);
        joined.replace(
            |letter: char| !letter.is_ascii_alphanumeric() && !".-_".contains(letter),
            "_",
        )
    }
}

/// The bound on a type parameter.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no OpenAPI schema",
    note = "add `#[typed(plugin(ToSchema))]` to it, or `#[typed(foreign)]` to the field whose type parameter it fills"
)]
pub trait Argument: Known<Schemas<Utoipa>, Shape: Describe<Self>> {}

#[diagnostic::do_not_recommend]
impl<T: Known<Schemas<Utoipa>, Shape: Describe<T>> + ?Sized> Argument for T {}

/// `utoipa::ToSchema`, under a name whose compile error gives our advice.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no OpenAPI schema",
    label = "its schema is needed here",
    note = "add `#[typed(plugin(ToSchema))]` to it, or `#[typed(ToSchema(with = OtherType))]` to the field"
)]
pub trait HasComponent: utoipa::ToSchema {}

#[diagnostic::do_not_recommend]
impl<T: utoipa::ToSchema + ?Sized> HasComponent for T {}

impl<T: HasComponent + ?Sized> Describe<T> for Unknown<Schemas<Utoipa>> {
    fn schema(cx: &mut Context<'_>, ask: Ask<'_>) -> Value {
        let mut components = Vec::new();
        T::schemas(&mut components);
        // utoipa's name for a generic type leaves out the arguments, so it may stand for several.
        let is_generic = core::any::type_name::<T>().contains('<');
        let schema = if ask.form != Form::Value || cx.purpose == Purpose::Parameters || is_generic {
            json!(T::schema())
        } else {
            components.push((T::name().into(), T::schema()));
            json!({"$ref": reference(&T::name())})
        };
        for (name, schema) in components {
            let definitions = cx.generator.definitions_mut();
            definitions.entry(name).or_insert(json!(schema));
        }
        with_rules(schema, ask.rules)
    }

    fn name() -> String {
        T::name().into()
    }
}

fn reference(name: &str) -> String {
    format!("#{COMPONENTS}/{name}")
}

fn generator() -> SchemaGenerator {
    let settings = SchemaSettings::draft2020_12();
    settings
        .with(|settings| settings.definitions_path = COMPONENTS.into())
        .into_generator()
}

/// The name of `T`'s definition, and the definitions of `T` and of all that it refers to.
fn definitions<T: Declare<Utoipa>>() -> (String, Keywords) {
    let mut generator = generator();
    generator.subschema_for::<Definition<T, Utoipa>>();
    let name = Definition::<T, Utoipa>::schema_name();
    (name.into(), generator.take_definitions(false))
}

/// `ToSchema::name`. utoipa's macros add the names of a generic type's arguments.
#[must_use]
pub fn name<T: Declare<Utoipa>>() -> Cow<'static, str> {
    Utoipa::name(T::declaration().name, &[]).into()
}

/// `PartialSchema::schema`
#[must_use]
pub fn schema<T: Declare<Utoipa>>() -> RefOr<Schema> {
    let (name, mut definitions) = definitions::<T>();
    convert(definitions.remove(&name).unwrap_or_default())
}

/// `ToSchema::schemas`: every component that `T` refers to, which may include its own.
pub fn components<T: Declare<Utoipa>>(components: &mut Vec<(String, RefOr<Schema>)>) {
    let (name, mut definitions) = definitions::<T>();
    let own = reference(&name);
    if !definitions.values().any(|schema| refers_to(schema, &own)) {
        definitions.remove(&name);
    }
    let converted = definitions
        .into_iter()
        .map(|(name, schema)| (name, convert(schema)));
    components.extend(converted);
}

fn refers_to(schema: &Value, target: &str) -> bool {
    match schema {
        Value::Array(items) => items.iter().any(|item| refers_to(item, target)),
        Value::Object(keywords) => keywords.iter().any(|(keyword, value)| {
            keyword == "$ref" && value == target || refers_to(value, target)
        }),
        _ => false,
    }
}
