//! A field of a struct or of a variant.

use proc_macro2::{Span, TokenStream};
use syn::{ExprPath, Ident, Member, Type, Visibility};

use super::{
    api::PatchedField, docs::Docs, expression::Expression, relation::FieldsCall, rule::Rule,
    wire::FieldWire,
};

/// Where the value of an absent field comes from.
#[derive(Clone)]
#[non_exhaustive]
pub enum DefaultValue {
    /// `Default::default()`: a bare `default`, or a field that is never read.
    Trait(Span),
    /// `default = value` or `fixed = value`. A string literal converts into the field's type.
    Expression(Expression),
    /// `#[serde(default = "function")]`
    Function(ExprPath),
    /// This field of the struct's own default, [`Definition::default`](crate::Definition::default).
    Container,
    /// `default_from = function(a, b)`
    FromFields(FieldsCall),
}

impl DefaultValue {
    /// A value of any type. It stands in after a mistake, so the code is never run.
    pub(crate) fn placeholder(span: Span) -> Self {
        let tokens = quote::quote_spanned!(span=> ::core::option::Option::None.unwrap());
        DefaultValue::Expression(Expression { tokens })
    }
}

/// How a field's type is spelt. An alias of `Option` is [`Wrapper::Plain`].
#[derive(Clone)]
#[non_exhaustive]
pub enum Wrapper {
    /// Any other type.
    Plain,
    /// `Option<T>`, with its `T`.
    Option(Type),
    /// `Nilable<T>`, with its `T`.
    Nilable(Type),
}

impl Wrapper {
    /// The `T` of the wrapper, or else `ty` itself.
    pub(crate) fn inside<'a>(&'a self, ty: &'a Type) -> &'a Type {
        match self {
            Wrapper::Option(inner) | Wrapper::Nilable(inner) => inner,
            Wrapper::Plain => ty,
        }
    }
}

/// `Name(options)` for a plugin.
#[derive(Clone)]
pub(crate) struct PluginOptions {
    pub(crate) name: Ident,
    pub(crate) options: TokenStream,
}

/// A field of a struct or of a variant.
///
/// ```
/// use typed_struct_plugin::{Definition, syn::parse_quote};
///
/// let def: Definition = parse_quote!(struct Job { r#loop: Option<u8> });
/// let field = &def.fields()[0];
/// assert_eq!(field.name(), "r#loop");
/// assert_eq!((field.key(), field.is_required()), ("loop", false));
/// assert_eq!(field.type_text(), "Option<u8>");
/// ```
#[derive(Clone)]
pub struct Field {
    pub(crate) name: Ident,
    pub(crate) member: Member,
    pub(crate) index: usize,
    pub(crate) vis: Visibility,
    pub(crate) ty: Type,
    pub(crate) wrapper: Wrapper,
    pub(crate) docs: Docs,
    pub(crate) enforced: bool,
    pub(crate) default: Option<DefaultValue>,
    pub(crate) rules: Vec<Rule>,
    pub(crate) wire: FieldWire,
    pub(crate) readonly: bool,
    pub(crate) secret: bool,
    pub(crate) setter: Option<Ident>,
    pub(crate) setter_into: bool,
    pub(crate) push: Option<Ident>,
    pub(crate) patched: Option<PatchedField>,
    /// The type as it was spelt in the struct that the field is included from.
    pub(crate) spelt: Option<String>,
    pub(crate) plugin_options: Vec<PluginOptions>,
    /// The name of the plugin whose hook is running.
    pub(crate) running_plugin: Option<String>,
}

impl Field {
    /// The Rust name, which may be raw (`r#loop`). Tuple fields are named `_0`, `_1`, ..
    pub fn name(&self) -> &Ident {
        &self.name
    }

    /// What follows the dot in `value.field`: the name or the position.
    pub fn member(&self) -> &Member {
        &self.member
    }

    /// The position among the declared fields, skipped ones included.
    pub fn index(&self) -> usize {
        self.index
    }

    /// The field's visibility.
    pub fn vis(&self) -> &Visibility {
        &self.vis
    }

    /// The type, with `Self` replaced by the declared type.
    pub fn ty(&self) -> &Type {
        &self.ty
    }

    /// The type as text, for people to read. For an included field it is the type as the base
    /// spelt it, whereas [`ty`](Self::ty) is a path that reaches it through the base.
    pub fn type_text(&self) -> String {
        self.spelt
            .clone()
            .unwrap_or_else(|| crate::tokens::type_text(&self.ty))
    }

    /// Whether the type is spelt `Option<T>` or `Nilable<T>`.
    pub fn wrapper(&self) -> &Wrapper {
        &self.wrapper
    }

    /// The name on the wire. If reading and writing differ, it is the one that is read.
    pub fn key(&self) -> &str {
        &self.wire.keys.read
    }

    /// Whether the field must be given: it is enforced, or has no default and is spelt neither
    /// `Option` nor `Nilable`.
    pub fn is_required(&self) -> bool {
        self.enforced || (self.default.is_none() && matches!(self.wrapper, Wrapper::Plain))
    }

    /// Whether a reader demands its key. That of a required field it does. As in serde, it also does
    /// for an `Option` with `#[serde(deserialize_with)]` and no default, unless writing may leave the key out.
    pub fn needs_key(&self) -> bool {
        let wire = &self.wire;
        let may_omit = wire.omit_none
            || wire.omit_default
            || wire.skip_serializing
            || wire.skip_serializing_if.is_some();
        let is_custom_option = matches!(self.wrapper, Wrapper::Option(_)) && wire.has_serde_reader;
        self.is_required()
            || is_custom_option && self.default.is_none() && !may_omit && !wire.flatten
    }

    /// Whether `enforce` holds for this field, by its own option or by the struct's.
    pub fn is_enforced(&self) -> bool {
        self.enforced
    }

    /// Whether the field is `readonly`.
    pub fn is_readonly(&self) -> bool {
        self.readonly
    }

    /// Whether the field is `secret`.
    pub fn is_secret(&self) -> bool {
        self.secret
    }

    /// The default. That of an enforced field serves only `Default` and reflection.
    pub fn default(&self) -> Option<&DefaultValue> {
        self.default.as_ref()
    }

    /// The positions of the fields that its `default_from` gets; empty without that option.
    #[doc(hidden)]
    pub fn default_inputs(&self) -> &[usize] {
        if let Some(DefaultValue::FromFields(call)) = &self.default {
            return &call.fields;
        }
        &[]
    }

    /// The rules and cleaners, in the order written. A newtype's are on its field.
    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    /// The doc comment and deprecation.
    pub fn docs(&self) -> &Docs {
        &self.docs
    }

    /// The keys and the other options for reading and writing.
    pub fn wire(&self) -> &FieldWire {
        &self.wire
    }

    /// The `options` of `#[typed(Name(options))]`, for the plugin called `Name`.
    pub fn plugin_options(&self, plugin: &str) -> Option<&TokenStream> {
        let found = self
            .plugin_options
            .iter()
            .find(|given| given.name == plugin);
        found.map(|given| &given.options)
    }

    /// The field's options for the plugin whose hook is running, under whatever name the user
    /// imported it.
    pub fn options(&self) -> Option<&TokenStream> {
        self.plugin_options(self.running_plugin.as_deref()?)
    }

    /// The name without `r#`, or the position of a tuple field.
    pub fn label(&self) -> String {
        match &self.member {
            Member::Named(name) => syn::ext::IdentExt::unraw(name).to_string(),
            Member::Unnamed(_) => self.index.to_string(),
        }
    }

    /// The setter's name; `None` for `setter = false`.
    #[doc(hidden)]
    pub fn setter(&self) -> Option<&Ident> {
        self.setter.as_ref()
    }

    /// The name of the setter that adds one item.
    #[doc(hidden)]
    pub fn push(&self) -> Option<&Ident> {
        self.push.as_ref()
    }

    /// What the field changes, if it is a field of a patch.
    #[doc(hidden)]
    pub fn patched(&self) -> Option<&PatchedField> {
        self.patched.as_ref()
    }

    /// For a field of a patch, the field as it is without the `Option` that says whether its key was
    /// given. Options such as `with` and `split` apply to that one.
    #[doc(hidden)]
    pub fn inside_patch(&self) -> Option<Field> {
        let (Some(_), Wrapper::Option(inner), false) =
            (&self.patched, &self.wrapper, self.wire.flatten)
        else {
            return None;
        };
        let mut inside = self.clone();
        (inside.ty, inside.wrapper) = (inner.clone(), crate::parse::wrapper(inner));
        (inside.patched, inside.wire.deny_null) = (None, false);
        Some(inside)
    }

    /// Whether the field says `into`, so that its setters take `impl Into<T>`.
    pub fn setter_into(&self) -> bool {
        self.setter_into
    }
}
