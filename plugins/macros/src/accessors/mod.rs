//! `Accessors`

mod shared;

use std::collections::HashMap;

use typed_struct_plugin::proc_macro2::{Ident, TokenStream};
use typed_struct_plugin::quote::{ToTokens, quote};
use typed_struct_plugin::syn::{self, Error, ext::IdentExt};
use typed_struct_plugin::{Definition, Field, Plugin};

pub(crate) use self::shared::implement;
use crate::options::{Options, all};
use crate::{field, scope};

const NAME: &str = "Accessors";

pub(crate) struct Accessors(Options);

/// How generated code reaches one field.
struct Access {
    ty: TokenStream,
    member: TokenStream,
    /// An expression for the runtime's `Field`.
    handle: TokenStream,
    /// The path of the runtime's hidden module, as a signature must write it.
    private: TokenStream,
}

struct Function {
    name: Ident,
    /// What follows the name.
    signature: TokenStream,
    /// A trait keeps its getters usable as `dyn` by confining the others to sized types.
    needs_size: bool,
    body: TokenStream,
}

/// A function of the struct that declares the field.
struct Method<'a> {
    field: &'a Field,
    /// The docs and other attributes, which a trait's impl does not repeat.
    attributes: TokenStream,
    function: Function,
}

impl Access {
    fn getter(&self, name: &Ident) -> Function {
        let Access { ty, member, .. } = self;
        Function {
            name: field::function("", name, ""),
            signature: quote!((&self) -> &#ty),
            needs_size: false,
            body: quote!(&self.#member),
        }
    }

    fn setters(&self, name: &Ident, converts: bool) -> [Function; 2] {
        let Access {
            ty,
            handle,
            private,
            ..
        } = self;
        let (ty, value) = match converts {
            true => (
                quote!(impl #private::Into<#ty>),
                quote!(__p::Into::into(__value)),
            ),
            false => (quote!(#ty), quote!(__value)),
        };
        let set = Function {
            name: field::function("set_", name, ""),
            signature: quote!((&mut self, __value: #ty) -> #private::Result<(), #private::Errors>),
            needs_size: converts,
            body: quote!(#handle.set(self, #value)),
        };
        let with = Function {
            name: field::function("with_", name, ""),
            signature: quote!((self, __value: #ty) -> #private::Result<Self, #private::Errors>),
            needs_size: true,
            body: quote!(#handle.with(self, #value)),
        };
        [set, with]
    }
}

impl Function {
    /// The function as a trait's impl has it.
    fn definition(&self) -> TokenStream {
        let Function {
            name,
            signature,
            body,
            ..
        } = self;
        quote!(#[inline] fn #name #signature { #body })
    }
}

/// Whether the field's setters take `impl Into<T>`.
fn converts(field: &Field) -> bool {
    field.type_text().rsplit("::").next() == Some("String") || field.setter_into()
}

impl Plugin for Accessors {
    fn init(options: TokenStream) -> syn::Result<Self> {
        Options::of_type(NAME, options, &["as_trait", "implements"]).map(Accessors)
    }

    fn after_definition(&self, def: &Definition) -> syn::Result<TokenStream> {
        scope::require_names(NAME, def)?;
        let fields = Options::of_fields(NAME, def, &["skip", "name"])?.into_iter();
        let fields: Vec<(&Field, Ident)> = fields
            .filter(|(_, options)| !options.skip)
            .map(|(field, options)| (field, options.name.unwrap_or_else(|| field.name().clone())))
            .collect();
        let methods: Vec<Method<'_>> = fields
            .iter()
            .flat_map(|(field, name)| self.methods(def, field, name))
            .collect();
        refuse_clashes(&methods)?;
        let mut items = match &self.0.as_trait {
            Some(name) => {
                let name = field::function("", name, "");
                let mut items = self.as_trait(def, &name, &methods);
                items.extend(shared::companion(def, &name, &fields));
                items
            }
            None => self.inherent(def, &methods),
        };
        for path in &self.0.implements {
            items.extend(scope::enclose(
                def,
                &self.0,
                &shared::request(def, path, &fields),
            ));
        }
        Ok(items)
    }
}

impl Accessors {
    fn methods<'a>(&self, def: &Definition, field: &'a Field, name: &Ident) -> Vec<Method<'a>> {
        let access = Access {
            ty: field.ty().to_token_stream(),
            member: field.member().to_token_stream(),
            handle: field::handle(def, field),
            private: scope::private(&self.0),
        };
        let (label, mut methods) = (field.label(), Vec::new());
        let has_getter = def.is_opaque() && self.0.as_trait.is_none() && name == field.name();
        if !has_getter {
            let docs = field::docs(field, &format!("The field `{label}`."));
            methods.push(Method {
                field,
                attributes: quote!(#docs #[must_use]),
                function: access.getter(name),
            });
        }
        if !field.is_readonly() {
            let setters = access.setters(name, converts(field)).into_iter();
            for (function, summary) in setters.zip(["Stores another", "The struct with another"]) {
                let docs =
                    field::docs(field, &format!("{summary} `{label}`, cleaned and checked."));
                let attributes =
                    quote!(#docs #[doc = ""] #[doc = "# Errors"] #[doc = "Every broken rule."]);
                methods.push(Method {
                    field,
                    attributes,
                    function,
                });
            }
        }
        methods
    }

    fn inherent(&self, def: &Definition, methods: &[Method<'_>]) -> TokenStream {
        let header = scope::header(def, None, &quote!(Self: __p::DeclaredFields,));
        let methods = methods.iter().map(|method| {
            let (attributes, deprecated) = (&method.attributes, method.field.docs().deprecated());
            let Function {
                name,
                signature,
                body,
                ..
            } = &method.function;
            quote!(#attributes #deprecated #[inline] pub fn #name #signature { #body })
        });
        scope::enclose(def, &self.0, &quote!(#header { #(#methods)* }))
    }

    fn as_trait(&self, def: &Definition, name: &Ident, methods: &[Method<'_>]) -> TokenStream {
        let (generics, vis, private) = (def.generics(), def.vis(), scope::private(&self.0));
        let (_, arguments, clause) = generics.split_for_impl();
        let declared = methods.iter().map(|method| {
            let (attributes, deprecated) = (&method.attributes, method.field.docs().deprecated());
            let Function {
                name,
                signature,
                needs_size,
                ..
            } = &method.function;
            let sized = needs_size.then(|| quote!(where Self: #private::Sized));
            quote!(#attributes #deprecated fn #name #signature #sized;)
        });
        let defined = methods.iter().map(|method| method.function.definition());
        let header = scope::header(
            def,
            Some(quote!(#name #arguments)),
            &quote!(Self: __p::DeclaredFields,),
        );
        let impls = scope::enclose(def, &self.0, &quote!(#header { #(#defined)* }));
        let doc = format!("The accessors of `{}`.", def.name().unraw());
        quote! {
            #[doc = #doc]
            #vis trait #name #generics #clause { #(#declared)* }
            #impls
        }
    }
}

fn refuse_clashes(methods: &[Method<'_>]) -> syn::Result<Vec<()>> {
    let mut owners = HashMap::new();
    all(methods.iter().map(|method| {
        let (name, field) = (&method.function.name, method.field);
        let Some(other) = owners.insert(name.unraw().to_string(), field.label()) else {
            return Ok(());
        };
        let message = format!(
            "the fields `{other}` and `{}` both get a function `{name}`; \
             add `#[typed(Accessors(name = ..))]` or `#[typed(Accessors(skip))]` to one",
            field.label()
        );
        Err(Error::new(field.name().span(), message))
    }))
}
