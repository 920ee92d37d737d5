//! The anonymous block that holds generated impls.

use typed_struct_plugin::Definition;
use typed_struct_plugin::proc_macro2::TokenStream;
use typed_struct_plugin::quote::quote;

/// Puts `impls` where `__ts` names the runtime's hidden module.
pub(crate) fn enclose(def: &Definition, impls: &TokenStream) -> TokenStream {
    let root = def.crate_path();
    // An `allow` is an error under `forbid`, so only a declaration that needs it gets one.
    let allow = has_deprecated_part(def).then(|| quote!(#[allow(deprecated)]));
    // We need nothing of serde's own crate, but a path to it must at least exist.
    let serde = def.wire().serde_path.iter();
    quote! {
        #allow
        const _: () = {
            use #root::__private as __ts;
            #(#[allow(unused_imports)] use #serde as _;)*
            #impls
        };
    }
}

/// What a function with this many parameters needs, since Clippy counts them in generated code too.
pub(crate) fn allow_parameters(count: usize) -> Option<TokenStream> {
    (count > 7).then(|| quote!(#[allow(clippy::too_many_arguments)]))
}

fn has_deprecated_part(def: &Definition) -> bool {
    let variants = def.variants().iter().map(|variant| variant.docs());
    let fields = def.all_fields().map(|field| field.docs());
    let mut docs = variants.chain(fields).chain([def.docs()]);
    docs.any(|docs| docs.deprecated().is_some())
}
