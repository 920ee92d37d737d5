//! What `builder(into_builder)` and `builder(derive(..))` add.

use typed_struct_plugin::{
    Builder, Definition, Field,
    proc_macro2::{Span, TokenStream},
    quote::{quote, quote_spanned},
    syn::{Generics, ext::IdentExt},
};

use super::state::{Stateful, boxed};
use crate::api::{
    argument, constructor, debug,
    names::{own, visibility},
    patch::require_clone,
};

/// The function `into_builder`, for an impl of the struct.
pub(super) fn into_builder(
    def: &Definition,
    builder: &Builder,
    arguments: &TokenStream,
) -> Option<TokenStream> {
    let span = Span::call_site().located_at(builder.into_builder?);
    let moved = |field: &Field| {
        let member = field.member();
        quote_spanned!(span=> __ts::Some(self.#member))
    };
    let slots = boxed(
        def,
        constructor::slots(
            def.fields()
                .iter()
                .map(|field| (field, moved(field)))
                .collect(),
        ),
    );
    let (name, vis) = (own(&builder.name), visibility(&builder.vis));
    Some(quote! {
        #[doc = "A builder with every field set to its value in `self`."]
        #[inline]
        #vis fn into_builder(self) -> #name<#arguments __ts::builder::Set> {
            #name(#slots, __ts::PhantomData)
        }
    })
}

/// The impls of `Clone` and `Debug`. They are written out, since a derive would bound the state too.
pub(super) fn derives(def: &Definition, builder: &Builder, stateful: &Stateful) -> TokenStream {
    let (name, arguments) = (own(&builder.name), &stateful.arguments);
    let implement = |generics: Generics, name_of_trait: TokenStream, items: TokenStream| {
        let (params, _, clause) = generics.split_for_impl();
        quote!(#[automatically_derived] impl #params #name_of_trait for #name<#arguments _Given> #clause { #items })
    };
    let mut impls = TokenStream::new();
    if builder.clone.is_some() {
        let mut generics = stateful.with_state.clone();
        require_clone(def, &mut generics, def.fields().iter());
        let copies = def.fields().iter().map(|field| {
            let (index, span) = (
                argument::slot(field),
                Span::call_site().located_at(field.name().span()),
            );
            quote_spanned!(span=> __slots.#index = __ts::builder::cloned(&self.0.#index);)
        });
        let (ty, slots) = (def.ty(), boxed(def, quote!(__slots)));
        let items = quote! {
            fn clone(&self) -> Self {
                let mut __slots = <#ty as __ts::Fields<__ts::Nth<0>>>::start();
                #(#copies)*
                #name(#slots, __ts::PhantomData)
            }
        };
        impls.extend(implement(generics, quote!(__ts::builder::Clone), items));
    }
    if builder.debug.is_some() {
        let fields = def.fields().iter().map(|field| {
            let value = quote_spanned!(Span::call_site().located_at(field.name().span())=> __x);
            let (index, label, shown) = (
                argument::slot(field),
                field.label(),
                debug::shown(field, &value),
            );
            quote!(if let __ts::Some(__x) = &self.0.#index { __d.field(#label, #shown); })
        });
        let label = builder.name.unraw().to_string();
        let items = quote! {
            fn fmt(&self, __f: &mut __ts::builder::fmt::Formatter<'_>) -> __ts::builder::fmt::Result {
                let mut __d = __f.debug_struct(#label);
                #(#fields)*
                __d.finish()
            }
        };
        impls.extend(implement(
            debug::bounded(def, stateful.with_state.clone()),
            quote!(__ts::builder::fmt::Debug),
            items,
        ));
    }
    impls
}
