//! `includable`: a macro that describes the struct to those that include it.
//!
//! Whatever the description cannot say in literals, it reaches through hidden items of the struct,
//! so that every name resolves where it was written. typed-struct-plugin reads the description.

mod checks;
mod field;
mod hidden;
mod patching;
mod reach;
mod rule;

use std::hash::{DefaultHasher, Hash, Hasher};

use typed_struct_plugin::Definition;
use typed_struct_plugin::proc_macro2::{Ident, Span, TokenStream};
use typed_struct_plugin::quote::{format_ident, quote};
use typed_struct_plugin::syn::Visibility;

use self::hidden::Hidden;

pub(crate) fn emit_items(def: &Definition) -> TokenStream {
    if def.api().includable.is_none() {
        return TokenStream::new();
    }
    let mut hidden = Hidden::new(def);
    let checks = checks::describe(def, &mut hidden);
    let fields: Vec<_> = def
        .fields()
        .iter()
        .map(|field| field::describe(def, field, &mut hidden))
        .collect();
    let parameters = reach::parameters(def, &mut hidden);
    let plugins = def.plugins().map(|name| format_ident!("{name}"));
    let plugins = quote!(#(#[typed(plugin(#plugins))])*);

    let (vis, unique, impls) = (def.vis(), unique_name(def), hidden.into_impls());
    let names = [def.name()].into_iter().chain(&def.api().type_name);
    let export = matches!(vis, Visibility::Public(_))
        .then(|| quote!(#[macro_export] #[allow(non_local_definitions)]));
    // A struct that is only included would count as dead code.
    let name = def.name();
    let mention = def
        .generics()
        .params
        .is_empty()
        .then(|| quote!(let _: __ts::PhantomData<#name>;));
    let patching = patching::emit(def);
    let impls = crate::scope::enclose(def, &quote!(#impls #patching #mention));
    let (opaque, packed) = (
        def.is_opaque().then(|| quote!(#[opaque])),
        def.api().packed.then(|| quote!(#[packed])),
    );
    quote! {
        #impls
        #[doc(hidden)]
        #export
        macro_rules! #unique {
            ({ $($callback:tt)* } $($rest:tt)*) => {
                $($callback)*! { { #checks #plugins #opaque #packed struct Base<#parameters> { #(#fields,)* } } $($rest)* }
            };
        }
        #(#[doc(hidden)] #vis use #unique as #names;)*
    }
}

/// Exported macros all live at the crate's root, where two structs of one name must not meet.
fn unique_name(def: &Definition) -> Ident {
    let mut hasher = DefaultHasher::new();
    // The span's debug text tells apart even two expansions of one `macro_rules!`.
    format!("{} {:?}", def.name(), Span::mixed_site()).hash(&mut hasher);
    format_ident!("__typed_struct_{:016x}", hasher.finish())
}
