//! States a definition as the runtime's `Declaration`.

use std::ptr;

use typed_struct_plugin::proc_macro2::{Span, TokenStream};
use typed_struct_plugin::quote::{ToTokens, quote, quote_spanned};
use typed_struct_plugin::syn::{self, Error, ExprPath, Type, spanned::Spanned};
use typed_struct_plugin::{Definition, Field, Shape, Style, Tag, Tagging, Variant};

use super::Dialect;
use super::facts::{docs, omission, relations};
use crate::options::{Options, all};
use crate::{field, scope};

pub(super) struct Stater<'a> {
    def: &'a Definition,
    dialect: &'a Dialect,
    options: Vec<(&'a Field, Options)>,
    /// The type parameters whose schemas are used, and whether in a `foreign` field.
    parameters: Vec<(TokenStream, bool)>,
}

/// Whether something is read, and whether it is written.
#[derive(Clone, Copy)]
struct Halves(bool, bool);

impl Halves {
    fn without(self, reading: bool, writing: bool) -> Halves {
        Halves(self.0 && !reading, self.1 && !writing)
    }

    fn any(self) -> bool {
        self.0 || self.1
    }

    /// The function, if any, that gives a half a form which no type tells.
    fn custom<'p>(
        self,
        read: Option<&'p ExprPath>,
        write: Option<&'p ExprPath>,
    ) -> Option<&'p ExprPath> {
        read.filter(|_| self.0).or(write.filter(|_| self.1))
    }
}

impl<'a> Stater<'a> {
    pub(super) fn new(def: &'a Definition, dialect: &'a Dialect) -> syn::Result<Self> {
        Ok(Stater {
            def,
            dialect,
            options: Options::of_fields(dialect.plugin, def, &["with"])?,
            parameters: Vec::new(),
        })
    }

    pub(super) fn bounds(&self) -> TokenStream {
        let (typed, foreign) = (&self.dialect.typed_bound, &self.dialect.foreign_bound);
        let bound = |(parameter, is_foreign): &(TokenStream, bool)| match is_foreign {
            true => quote!(#parameter: #foreign,),
            false => quote!(#parameter: #typed + __p::TypedStruct,),
        };
        self.parameters.iter().map(bound).collect()
    }

    pub(super) fn declaration(&mut self) -> syn::Result<TokenStream> {
        let (def, wire) = (self.def, self.def.wire());
        let halves = Halves(wire.deserialize, wire.serialize);
        let read_as = wire
            .from
            .as_ref()
            .or(wire.try_from.as_ref())
            .filter(|_| halves.0);
        let written_as = wire.into.as_ref().filter(|_| halves.1);
        let own = halves.without(read_as.is_some(), written_as.is_some());
        let body = option(own.any().then(|| self.body(own)).transpose()?);
        let [read_as, written_as] =
            [read_as, written_as].map(|ty| option(ty.map(|ty| self.ty(ty, false))));
        let halves = match halves {
            Halves(true, true) => quote!(Both),
            Halves(true, false) => quote!(Read),
            Halves(false, _) => quote!(Write),
        };
        let tagging = match &wire.tagging {
            Tagging::External => quote!(External),
            Tagging::Internal { tag, .. } => quote!(Internal(#tag)),
            Tagging::Adjacent { tag, content, .. } => quote!(Adjacent(#tag, #content)),
            _ => quote!(Untagged),
        };
        let is_used = |name: &&syn::Ident| {
            self.parameters
                .iter()
                .any(|(used, _)| *name == &used.to_string())
        };
        let arguments = def
            .generics()
            .type_params()
            .map(|parameter| &parameter.ident)
            .filter(is_used)
            .map(|parameter| self.described(parameter));
        let (name, docs, denies_unknown) =
            (&wire.read_name, docs(def.docs()), wire.deny_unknown_fields);
        Ok(quote! {
            __s::Declaration {
                name: #name,
                arguments: __s::vec![#(#arguments),*],
                docs: #docs,
                halves: __s::Halves::#halves,
                denies_unknown: #denies_unknown,
                tagging: __s::Tagging::#tagging,
                read_as: #read_as,
                written_as: #written_as,
                body: #body,
            }
        })
    }

    fn body(&mut self, halves: Halves) -> syn::Result<TokenStream> {
        match self.def.shape() {
            Some(shape) => {
                let (shape, name) = (self.shape(shape, 0, halves)?, &self.def.wire().write_name);
                Ok(quote!(__s::Body::Struct(#shape, #name)))
            }
            None => {
                let variants = self.def.variants();
                let variants = all(variants.iter().map(|variant| self.variant(variant, halves)))?;
                Ok(quote!(__s::Body::Enum(__s::vec![#(#variants),*])))
            }
        }
    }

    fn variant(&mut self, variant: &Variant, halves: Halves) -> syn::Result<TokenStream> {
        let wire = variant.wire();
        let halves = halves.without(wire.skip_deserializing, wire.skip_serializing);
        let is_stated =
            variant.shape().style == Style::Newtype && self.with(&variant.fields()[0]).is_some();
        if let Some(function) =
            halves.custom(wire.deserialize_with.as_ref(), wire.serialize_with.as_ref())
            && !is_stated
        {
            let plugin = self.dialect.plugin;
            let message = format!(
                "`{plugin}` cannot tell what form this function gives the variant; give the \
                 variant one field, and put `#[typed({plugin}(with = Type))]` on that"
            );
            return Err(Error::new_spanned(function, message));
        }
        let tags = |keys: &[String], is_used: bool| match variant.tag() {
            _ if !is_used => TokenStream::new(),
            Tag::Integer(tag) => quote!(__s::Tag::Integer(#tag)),
            Tag::Bool(tag) => quote!(__s::Tag::Bool(#tag)),
            _ => quote!(#(__s::Tag::Text(#keys)),*),
        };
        let read = tags(&wire.keys.accepted, halves.0);
        let written = tags(std::slice::from_ref(&wire.keys.write), halves.1);
        let (docs, is_untagged, is_other) = (docs(variant.docs()), wire.untagged, wire.other);
        let shape = self.shape(variant.shape(), variant.index(), halves)?;
        Ok(quote! {
            __s::Variant {
                read: &[#read],
                written: &[#written],
                docs: #docs,
                is_untagged: #is_untagged,
                is_other: #is_other,
                shape: #shape,
            }
        })
    }

    fn shape(&mut self, shape: &Shape, variant: usize, halves: Halves) -> syn::Result<TokenStream> {
        let transparent = self.def.wire().transparent;
        let style = match shape.style {
            _ if transparent.is_some() => quote!(Transparent),
            Style::Named => quote!(Named),
            Style::Tuple => quote!(Tuple),
            Style::Newtype => quote!(Newtype),
            Style::Unit => quote!(Unit),
        };
        let fields = shape
            .fields
            .iter()
            .filter(|field| transparent.is_none_or(|index| index == field.index()));
        let fields = all(fields.filter_map(|field| {
            let halves = halves.without(
                field.wire().skip_deserializing,
                field.wire().skip_serializing,
            );
            halves.any().then(|| self.field(field, variant, halves))
        }))?;
        let computed = shape
            .computed()
            .iter()
            .filter(|_| halves.1)
            .map(|computed| {
                let (key, ty, docs) = (
                    computed.key(),
                    self.ty(computed.ty(), false),
                    docs(computed.docs()),
                );
                quote!(__s::Field::computed(&[#key], #ty, #docs))
            });
        let relations = relations(shape);
        Ok(quote! {
            __s::Shape {
                style: __s::Style::#style,
                fields: __s::vec![#(#fields,)* #(#computed,)*],
                relations: &[#(__s::Relation::#relations),*],
            }
        })
    }

    fn field(&mut self, field: &Field, variant: usize, halves: Halves) -> syn::Result<TokenStream> {
        let (wire, index, with) = (field.wire(), field.index(), self.with(field));
        let custom = halves.custom(wire.deserialize_with.as_ref(), wire.serialize_with.as_ref());
        if let (Some(function), None) = (custom, &with) {
            let plugin = self.dialect.plugin;
            let message = format!(
                "`{plugin}` cannot tell what form this function gives the field; name a type \
                 of that form with `#[typed({plugin}(with = Type))]`"
            );
            return Err(Error::new_spanned(function, message));
        }
        let ty = self.ty(with.as_ref().unwrap_or(field.ty()), wire.foreign);
        let read = wire.keys.accepted.iter().filter(|_| halves.0);
        let written = halves.1.then_some(&wire.keys.write);
        let cast = wire.cast.as_ref().filter(|_| halves.0);
        let cast_from = option(cast.map(|cast| self.described(quote!(in __s::argument(&(#cast))))));
        // The rules and the default are of the Rust value, which such a function may write in any way.
        let (rules, is_secret) = (
            quote!(<Self as __p::DeclaredRules>::field_rules(#variant, #index)),
            field.is_secret(),
        );
        let rules = match custom {
            None => quote!(__p::shown_rules(#rules, #is_secret)),
            Some(_) => quote!(__s::vec![]),
        };
        let default = match custom.is_none() && !field.is_enforced() && halves.0 {
            true => quote!(<Self as __p::DeclaredFields>::field_default(#variant, #index)),
            false => quote!(__p::None),
        };
        let omission = omission(field, custom.is_some() || with.is_some());
        let (denies_null, is_readonly) = (wire.deny_null, field.is_readonly());
        let separator = option(wire.split.as_ref());
        let absence = match (field.needs_key(), field.default()) {
            (true, _) if field.is_enforced() || wire.deserialize_with.is_some() => quote!(Refused),
            (true, _) => quote!(ByType),
            (false, Some(_)) => quote!(Defaulted),
            (false, None) => quote!(Empty),
        };
        let (docs, is_flattened) = (docs(field.docs()), wire.flatten);
        Ok(quote! {
            __s::Field {
                index: __p::Some(#index),
                read: &[#(#read),*],
                written: &[#written],
                ty: #ty,
                cast_from: #cast_from,
                denies_null: #denies_null,
                is_flattened: #is_flattened,
                absence: __s::Absence::#absence,
                omission: __s::Omission::#omission,
                is_readonly: #is_readonly,
                separator: #separator,
                docs: #docs,
                rules: #rules,
                default: || #default,
            }
        })
    }

    fn with(&self, field: &Field) -> Option<Type> {
        let (_, options) = self.options.iter().find(|(own, _)| ptr::eq(*own, field))?;
        // A field that has both plugins need name its form only once.
        let shared = || {
            let tokens = ["Schema", "ToSchema"]
                .iter()
                .find_map(|plugin| field.plugin_options(plugin))?;
            Options::parse(self.dialect.plugin, tokens.clone(), &["with"], "")
                .ok()?
                .with
        };
        options.with.clone().or_else(shared)
    }

    fn ty(&mut self, ty: &Type, is_foreign: bool) -> TokenStream {
        let parameters = scope::parameters_in(self.def, ty).into_iter();
        self.parameters
            .extend(parameters.map(|parameter| (parameter, is_foreign)));
        self.described(ty)
    }

    /// An expression for the runtime's `Type`. A type without a schema is reported on `ty`.
    fn described(&self, ty: impl ToTokens) -> TokenStream {
        let (span, marker) = (
            Span::call_site().located_at(ty.span()),
            &self.dialect.marker,
        );
        let shape = field::shape(&quote!(__s::Schemas<#marker>), &ty);
        quote_spanned!(span=> __s::Type::new(#shape))
    }
}

fn option(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or_else(|| quote!(__p::None), |value| quote!(__p::Some(#value)))
}
