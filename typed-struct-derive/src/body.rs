//! A list of fields, of a struct or of a variant, as the runtime's `Fields<V>` sees it.

use typed_struct_plugin::proc_macro2::{Ident, Literal, TokenStream};
use typed_struct_plugin::quote::{format_ident, quote};
use typed_struct_plugin::{Definition, Field, Shape, Style, Variant, Wrapper};

use crate::arguments::Arguments;
use crate::codec::{Picker, Purpose};

/// The fields of the struct, or of one variant.
#[derive(Clone, Copy)]
pub(crate) struct Body<'a> {
    pub(crate) def: &'a Definition,
    pub(crate) variant: Option<&'a Variant>,
    pub(crate) shape: &'a Shape,
    pub(crate) arguments: Arguments,
}

/// The runtime's `layout` types.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Layout {
    Named,
    Flat,
    Tuple,
    Newtype,
    Transparent,
    Unit,
}

/// How much generated code a variant needs.
pub(crate) enum Content<'a> {
    Nothing,
    /// One field with no option of its own, so that its type's codec is enough.
    Bare(&'a Field),
    Body(Body<'a>),
}

pub(crate) fn content<'a>(
    def: &'a Definition,
    variant: &'a Variant,
    arguments: Arguments,
) -> Content<'a> {
    let shape = variant.shape();
    let is_bare = |field: &Field| {
        let has_option = field.is_secret() || field.is_enforced() || field.default().is_some();
        !has_option
            && field.rules().is_empty()
            && shape.checks.is_empty()
            && variant.wire().deserialize_with.is_none()
    };
    match (shape.style, variant.fields()) {
        (Style::Unit, _) => Content::Nothing,
        (Style::Newtype, [field]) if is_bare(field) => Content::Bare(field),
        _ => Content::Body(Body {
            def,
            variant: Some(variant),
            shape,
            arguments,
        }),
    }
}

/// Every list of fields that gets a `Fields` impl.
pub(crate) fn bodies(def: &Definition, arguments: Arguments) -> Vec<Body<'_>> {
    let own = def.shape().map(|shape| Body {
        def,
        variant: None,
        shape,
        arguments,
    });
    let variants =
        def.variants()
            .iter()
            .filter_map(|variant| match content(def, variant, arguments) {
                Content::Body(body) => Some(body),
                _ => None,
            });
    own.into_iter().chain(variants).collect()
}

pub(crate) fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

/// The local that holds a field.
pub(crate) fn local(field: &Field) -> Ident {
    format_ident!("__f{}", field.index())
}

/// Whether the field is `None` or `Absent` unless it is given.
pub(crate) fn is_optional(field: &Field) -> bool {
    !field.is_enforced() && field.default().is_none() && !matches!(field.wrapper(), Wrapper::Plain)
}

impl<'a> Body<'a> {
    pub(crate) fn fields(self) -> &'a [Field] {
        &self.shape.fields
    }

    /// The `V` of `Fields<V>`.
    pub(crate) fn nth(self) -> TokenStream {
        let (number, codecs) = (self.number(), self.arguments.codecs());
        match self.arguments {
            Arguments::Typed => quote!(__ts::Nth<#number>),
            Arguments::Given | Arguments::Plain => quote!(__ts::Nth<#number, #codecs>),
        }
    }

    pub(crate) fn picker(self, purpose: Purpose) -> Picker<'a> {
        Picker::new(self.def, self.arguments, purpose)
    }

    /// The variant's index, or 0 for a struct.
    pub(crate) fn number(self) -> Literal {
        number(self.variant.map_or(0, Variant::index))
    }

    pub(crate) fn is_read(self, field: &Field) -> bool {
        !field.wire().skip_deserializing
            && self
                .def
                .wire()
                .transparent
                .is_none_or(|own| own == field.index())
    }

    /// Whether a check, a relation or a `default_from` gets the field.
    pub(crate) fn is_named_by_option(self, field: &Field) -> bool {
        let (shape, index) = (self.shape, &field.index());
        shape
            .checks
            .iter()
            .any(|check| check.fields.contains(index))
            || shape
                .relations()
                .iter()
                .any(|relation| relation.fields().contains(index))
            || shape
                .fields
                .iter()
                .any(|other| other.default_inputs().contains(index))
    }

    pub(crate) fn read_fields(self) -> impl Iterator<Item = &'a Field> {
        self.fields()
            .iter()
            .filter(move |field| self.is_read(field))
    }

    pub(crate) fn layout(self) -> Layout {
        match self.shape.style {
            _ if self.def.wire().transparent.is_some() => Layout::Transparent,
            Style::Named if self.read_fields().any(|field| field.wire().flatten) => Layout::Flat,
            Style::Named => Layout::Named,
            Style::Newtype if self.read_fields().next().is_none() && self.variant.is_none() => {
                Layout::Tuple
            }
            Style::Newtype if self.variant.is_some() => Layout::Transparent,
            Style::Newtype => Layout::Newtype,
            Style::Tuple => Layout::Tuple,
            Style::Unit => Layout::Unit,
        }
    }

    /// The type of its codec.
    pub(crate) fn codec(self) -> TokenStream {
        let layout = format_ident!("{}", format!("{:?}", self.layout()));
        let (variant, fields) = (self.nth(), number(self.fields().len()));
        quote!(__ts::Body<__ts::layout::#layout, #variant, #fields>)
    }

    /// The path that makes or matches a value.
    pub(crate) fn path(self) -> TokenStream {
        let name = self.variant.map(Variant::name).into_iter();
        quote!(Self #(::#name)*)
    }

    /// Runs `statements` with what [`Body::shared`] and [`Body::changing`] name in scope.
    pub(crate) fn opened(self, statements: &TokenStream) -> TokenStream {
        self.opened_or(statements, &quote!({}))
    }

    /// As [`Body::opened`], for an expression. Any other variant gives `otherwise`.
    pub(crate) fn opened_or(
        self,
        statements: &TokenStream,
        otherwise: &TokenStream,
    ) -> TokenStream {
        if self.variant.is_none() {
            return statements.clone();
        }
        let (path, members) = (self.path(), self.fields().iter().map(Field::member));
        let locals = self.fields().iter().map(local);
        let others = (self.def.variants().len() > 1).then(|| quote!(_ => #otherwise));
        quote!(match self { #path { #(#members: #locals),* } => { #statements } #others })
    }

    /// A reference to a field of `self`.
    pub(crate) fn shared(self, field: &Field) -> TokenStream {
        let member = field.member();
        match self.variant {
            Some(_) => {
                let local = local(field);
                quote!(#local)
            }
            // A field of a packed struct may be unaligned, so it is copied out.
            None if self.def.api().packed => quote!(&{ self.#member }),
            None => quote!(&self.#member),
        }
    }

    /// The expression that `change` makes of a mutable reference to a field of `self`.
    pub(crate) fn changing(
        self,
        field: &Field,
        change: impl FnOnce(TokenStream) -> TokenStream,
    ) -> TokenStream {
        let (member, local) = (field.member(), local(field));
        match self.variant {
            Some(_) => change(quote!(&mut *#local)),
            None if self.def.api().packed => {
                let change = change(quote!(&mut #local));
                quote!({ let mut #local = self.#member; let __r = { #change }; self.#member = #local; __r })
            }
            None => change(quote!(&mut self.#member)),
        }
    }
}
