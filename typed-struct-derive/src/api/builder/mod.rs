//! The builder: the struct's slots, and a type parameter that records which required fields have
//! been given.

mod docs;
mod extras;
mod finish;
mod push;
mod setters;
mod state;

use typed_struct_plugin::{
    Builder, Definition, proc_macro2::TokenStream, quote::quote, syn::ext::IdentExt,
};

use self::state::{Stateful, Tree, boxed, is_boxed};
use super::names::{own, visibility};

/// The builder's type, and the function that finishes it.
pub(super) fn emit_items(def: &Definition) -> TokenStream {
    let Some(builder) = &def.api().builder else {
        return TokenStream::new();
    };
    let (root, ty, name) = (def.crate_path(), def.ty(), &builder.name);
    let (name, vis) = (own(name), visibility(&builder.vis));
    let params = def.generics().params.iter();
    let mut slots = quote!(<#ty as #root::__private::Fields<#root::__private::Nth<0>>>::Slots);
    if is_boxed(def) {
        slots = quote!(#root::__private::builder::Box<#slots>);
    }
    let clause = (!def.generics().params.is_empty()).then(|| {
        let own = def.generics().where_clause.iter();
        let own = own.flat_map(|clause| &clause.predicates);
        quote!(where #(#own,)* #ty: #root::__private::Fields<#root::__private::Nth<0>>)
    });
    let allow = def
        .docs()
        .deprecated()
        .map(|_| quote!(#[allow(deprecated)]));
    let finish = finish::emit_items(def, builder);
    let doc = format!("The builder of `{}`.", def.name().unraw());
    quote! {
        #[doc = #doc]
        #[must_use]
        #allow
        #vis struct #name<#(#params,)* _Given = #root::__private::builder::Unset>(
            #slots,
            #root::__private::PhantomData<_Given>,
        ) #clause;
        #finish
    }
}

/// The function that starts the builder, and its setters.
pub(super) fn emit(def: &Definition) -> TokenStream {
    let Some(builder) = &def.api().builder else {
        return TokenStream::new();
    };
    let stateful = Stateful::new(def, builder);
    let Stateful {
        arguments, header, ..
    } = &stateful;
    let (tree, name) = (Tree::of(def), own(&builder.name));
    let (mut setters, mut leaf) = (TokenStream::new(), 0);
    for field in def.fields() {
        match field.setter() {
            Some(setter) if field.is_required() => {
                let next = tree.with_set(leaf);
                setters.extend(setters::required(
                    def,
                    field,
                    setter,
                    &name,
                    &quote!(#arguments #next),
                ));
                leaf += 1;
            }
            Some(setter) => setters.extend(setters::optional(def, field, setter)),
            None => {}
        }
        setters.extend(field.push().map(|name| push::setter(def, field, name)));
    }
    let (start, derives) = (
        start(def, builder, &stateful),
        extras::derives(def, builder, &stateful),
    );
    quote!(#start #header { #setters } #derives)
}

/// The struct's own functions that serve the builder.
fn start(def: &Definition, builder: &Builder, stateful: &Stateful) -> TokenStream {
    let (params, arguments, clause) = stateful.generics.split_for_impl();
    let (ty, vis) = (def.ty(), visibility(&builder.vis));
    let (name, start) = (own(&builder.name), own(&builder.start));
    let slots = boxed(def, quote!(<Self as __ts::Fields<__ts::Nth<0>>>::start()));
    let into_builder = extras::into_builder(def, builder, &stateful.arguments);
    let pushed = def.fields().iter().filter(|field| field.push().is_some());
    let (defaults, assemble) = (
        pushed.map(|field| push::start(def, field)),
        finish::assemble(def, builder),
    );
    quote! {
        impl #params #ty #clause {
            #[doc = "Starts a builder."]
            #[inline]
            #vis fn #start() -> #name #arguments {
                __ts::builder::own(#name(#slots, __ts::PhantomData))
            }
            #into_builder #(#defaults)* #assemble
        }
    }
}
