//! The options that decide how a value is read and written.

use syn::{ExprPath, Lifetime, Path, Type, WherePredicate};

use super::expression::Expression;

/// The names of a field or a variant on the wire.
///
/// ```
/// use typed_struct_plugin::{Definition, syn::parse_quote};
///
/// let def: Definition = parse_quote! {
///     #[typed(accept_case = "camelCase")]
///     struct User { #[typed(alias = "uid")] user_id: u64 }
/// };
/// assert_eq!(def.fields()[0].wire().keys.accepted, ["user_id", "uid", "userId"]);
/// ```
#[derive(Clone, Default, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Keys {
    /// The name that is read, after `rename` and `rename_all`.
    pub read: String,
    /// The name that is written.
    pub write: String,
    /// Every name that is accepted, each once: `read`, the aliases, then `accept_case` spellings.
    pub accepted: Vec<String>,
    /// How many of `accepted`, from the front, are `read` and the aliases.
    pub declared: usize,
    /// Whether `rename` or `rename_all` applies, even one that changes nothing.
    #[doc(hidden)]
    pub renamed: bool,
    /// Whether `accept_case` names every case.
    #[doc(hidden)]
    pub any_case: bool,
}

/// The predicates of `bound = ".."`, which replace the inferred ones.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct Bounds {
    /// For writing.
    pub serialize: Option<Vec<WherePredicate>>,
    /// For reading. They may name the lifetime `'de`.
    pub deserialize: Option<Vec<WherePredicate>>,
}

/// How an enum's variants are told apart.
#[derive(Clone, Default, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Tagging {
    /// The variant's name is the key of its data. Also a struct without `tag`.
    #[default]
    External,
    /// `tag = ".."`. As in serde, a struct with it writes its own name under that key.
    #[non_exhaustive]
    Internal {
        /// The key of the tag.
        tag: String,
    },
    /// `tag = "..", content = ".."`
    #[non_exhaustive]
    Adjacent {
        /// The key of the tag.
        tag: String,
        /// The key of the data.
        content: String,
    },
    /// `untagged`: the first variant that fits.
    Untagged,
    /// `union`: the variant that fits best.
    Union,
}

/// What the variants of an identifier enum stand for.
#[doc(hidden)]
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Identifier {
    Field,
    Variant,
}

/// The wire options of a struct or an enum.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct TypeWire {
    /// The name given to a deserializer, after `rename`.
    pub read_name: String,
    /// The name given to a serializer.
    pub write_name: String,
    /// False for `serialize = false`.
    pub serialize: bool,
    /// False for `deserialize = false`.
    pub deserialize: bool,
    /// How variants are told apart.
    pub tagging: Tagging,
    /// With `transparent`, the position of the field that stands for the struct.
    pub transparent: Option<usize>,
    /// `deny_unknown_fields`
    pub deny_unknown_fields: bool,
    /// `from = Type`
    pub from: Option<Type>,
    /// `try_from = Type`
    pub try_from: Option<Type>,
    /// `into = Type`
    pub into: Option<Type>,
    /// `expecting = ".."`
    #[doc(hidden)]
    pub expecting: Option<String>,
    /// `remote = "Type"`, with the declaration's parameters filled in.
    #[doc(hidden)]
    pub remote: Option<Path>,
    /// `#[non_exhaustive]`, which matters to a `remote` enum.
    #[doc(hidden)]
    pub is_non_exhaustive: bool,
    /// `field_identifier` or `variant_identifier`
    #[doc(hidden)]
    pub identifier: Option<Identifier>,
    /// The path of `#[serde(crate = "..")]`.
    #[doc(hidden)]
    pub serde_path: Option<Path>,
    /// The derive is `Serialize`.
    pub(crate) writes_only: bool,
    /// The derive is `Serialize` or `Deserialize`, and so takes the slips that serde's derives take.
    pub(crate) follows_serde: bool,
    /// `bound = ".."`
    pub bounds: Bounds,
}

/// The wire options of a variant.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct VariantWire {
    /// Its names. Those of an integer or bool tag are the literal's text.
    pub keys: Keys,
    /// The values of `alias`, for errors to point at.
    pub(crate) aliases: Vec<Expression>,
    /// `untagged` on this variant itself.
    pub untagged: bool,
    /// `other`. The variant has no field or one.
    pub other: bool,
    /// `skip` or `skip_serializing`
    pub skip_serializing: bool,
    /// `skip` or `skip_deserializing`
    pub skip_deserializing: bool,
    /// `serialize_with`, or the `serialize` of `with`.
    pub serialize_with: Option<ExprPath>,
    /// `deserialize_with`, or the `deserialize` of `with`.
    pub deserialize_with: Option<ExprPath>,
    /// `bound = ".."`
    pub bounds: Bounds,
}

/// The wire options of a field. `Self` has been replaced in its paths.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct FieldWire {
    /// Its names. Those of a tuple field are its position.
    pub keys: Keys,
    /// The values of `alias` that the user wrote here, for errors to point at.
    pub(crate) aliases: Vec<Expression>,
    /// `skip` or `skip_serializing`
    pub skip_serializing: bool,
    /// `skip` or `skip_deserializing`
    pub skip_deserializing: bool,
    /// `skip_serializing_if = path`
    pub skip_serializing_if: Option<ExprPath>,
    /// `omit_none` on the field, or on its type if the field may be an `Option` and is not enforced.
    pub omit_none: bool,
    /// `deny_null` on the field, or on its type if the field can have it. It sets `omit_none` too.
    pub deny_null: bool,
    /// `omit_default` on the field, or on its type if the field may be absent.
    pub omit_default: bool,
    /// `flatten`
    pub flatten: bool,
    /// `serialize_with`, or the `serialize` of `with`.
    pub serialize_with: Option<ExprPath>,
    /// `deserialize_with`, or the `deserialize` of `with`.
    pub deserialize_with: Option<ExprPath>,
    /// `bound = ".."`
    pub bounds: Bounds,
    /// Whether `borrow` is given, on the field or on its newtype variant.
    #[doc(hidden)]
    pub borrow: bool,
    /// The lifetimes borrowed from the input: by `borrow`, or by being `&str` or `&[u8]`.
    #[doc(hidden)]
    pub borrowed: Vec<Lifetime>,
    /// `getter = "function"`
    #[doc(hidden)]
    pub getter: Option<ExprPath>,
    /// `foreign`
    pub foreign: bool,
    /// `split = ","`; never empty.
    pub split: Option<String>,
    /// `cast = function`
    pub cast: Option<Expression>,
    /// `deserialize_with` or `with` stands in `#[serde(..)]`, where it makes an `Option` need its key.
    #[doc(hidden)]
    pub has_serde_reader: bool,
    /// `cast` is a hidden function of an included struct, which does the reading too.
    #[doc(hidden)]
    pub cast_is_included: bool,
}
