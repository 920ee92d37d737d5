//! `debug`: `Debug` as the standard derive writes it, but without the values of `secret` fields.

use typed_struct_plugin::{
    Definition, Field, Style,
    proc_macro2::{Ident, Span, TokenStream},
    quote::{ToTokens, quote, quote_spanned},
    syn::{Generics, ext::IdentExt, parse_quote},
};

use crate::arguments::Arguments;
use crate::{
    body::{Body, local},
    rules::is_generic,
};

pub(super) fn emit(def: &Definition) -> TokenStream {
    if def.api().debug.is_none() {
        return TokenStream::new();
    }
    let body = match def.shape() {
        Some(shape) => fields(
            def.name(),
            Body {
                arguments: Arguments::Typed,
                def,
                variant: None,
                shape,
            },
        ),
        None if def.variants().is_empty() => quote!(match *self {}),
        None => {
            let arms = def.variants().iter().map(|variant| {
                let body = Body {
                    arguments: Arguments::Typed,
                    def,
                    variant: Some(variant),
                    shape: variant.shape(),
                };
                let (path, write) = (body.path(), fields(variant.name(), body));
                let (members, locals) = (
                    body.fields().iter().map(Field::member),
                    body.fields().iter().map(local),
                );
                quote!(#path { #(#members: #locals),* } => #write,)
            });
            quote!(match self { #(#arms)* })
        }
    };
    let generics = bounded(def, def.generics().clone());
    let ((params, _, clause), ty) = (generics.split_for_impl(), def.ty());
    quote! {
        #[automatically_derived]
        impl #params __ts::builder::fmt::Debug for #ty #clause {
            fn fmt(&self, __f: &mut __ts::builder::fmt::Formatter<'_>) -> __ts::builder::fmt::Result {
                #body
            }
        }
    }
}

/// Adds the bounds of the standard derive: each type parameter is `Debug`, as are associated types.
pub(super) fn bounded(def: &Definition, mut generics: Generics) -> Generics {
    let parameters = def
        .generics()
        .type_params()
        .map(|parameter| parameter.ident.to_token_stream());
    let may_be_associated = |field: &&Field| {
        let text = field.ty().to_token_stream().to_string();
        let is_projected = |name: &Ident| {
            text.contains(&format!("{name} ::")) || text.contains(&format!("{name}::"))
        };
        is_generic(def, field.ty())
            && (text.contains(" as ")
                || def
                    .generics()
                    .type_params()
                    .any(|own| is_projected(&own.ident)))
    };
    let associated = def
        .all_fields()
        .filter(|field| !field.is_secret())
        .filter(may_be_associated);
    for ty in parameters.chain(associated.map(|field| field.ty().to_token_stream())) {
        generics
            .make_where_clause()
            .predicates
            .push(parse_quote!(#ty: __ts::builder::fmt::Debug));
    }
    generics
}

/// What is printed for the field that `value` refers to.
pub(super) fn shown(field: &Field, value: &TokenStream) -> TokenStream {
    if field.is_secret() {
        return quote!(&__ts::builder::Secret);
    }
    let span = Span::call_site().located_at(field.name().span());
    quote_spanned!(span=> __ts::builder::debugged(#value))
}

fn fields(name: &Ident, body: Body<'_>) -> TokenStream {
    let name = name.unraw().to_string();
    let values = body
        .fields()
        .iter()
        .map(|field| shown(field, &body.shared(field)));
    match body.shape.style {
        Style::Unit => quote!(__f.write_str(#name)),
        Style::Tuple | Style::Newtype => quote!(__f.debug_tuple(#name)#(.field(#values))*.finish()),
        Style::Named => {
            let labels = body.fields().iter().map(Field::label);
            quote!(__f.debug_struct(#name)#(.field(#labels, #values))*.finish())
        }
    }
}
