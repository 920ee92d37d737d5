//! `DeclaredFields`. Only plugins ask for it, so other types do not pay for it.

use typed_struct_plugin::Definition;
use typed_struct_plugin::proc_macro2::TokenStream;
use typed_struct_plugin::quote::quote;

use super::inspect;
use crate::body::{Body, number};
use crate::defaults;
use crate::generics::Header;
use crate::rules::is_generic;

pub(super) fn emit(def: &Definition, bodies: &[Body<'_>], header: &Header) -> TokenStream {
    if def.plugins().len() == 0 {
        return TokenStream::new();
    }
    let (mut cleaners, mut values) = (TokenStream::new(), TokenStream::new());
    for (body, field) in bodies
        .iter()
        .flat_map(|body| body.fields().iter().map(move |field| (*body, field)))
    {
        let (variant, index, ty) = (body.number(), number(field.index()), field.ty());
        if let Some(clean) = inspect::clean_field(body, field).filter(|_| body.variant.is_none()) {
            cleaners.extend(quote!(if __i == #index { #clean }));
        }
        // The impl has the bounds that a default needs only if readers use that default.
        let is_shown = !(field.is_secret() || field.is_enforced() && is_generic(def, ty));
        if let Some(value) = defaults::expression(def, field).filter(|_| is_shown) {
            values.extend(quote!(if (__v, __i) == (#variant, #index) { return __ts::Shown::<#ty>(#value).param(); }));
        }
    }
    let items = quote! {
        fn clean_field(&mut self, __i: __ts::usize) {
            let __n = __ts::AlreadyChecked::NONE;
            #cleaners
        }

        fn field_default(__v: __ts::usize, __i: __ts::usize) -> __ts::Option<__ts::Param> {
            #values
            __ts::None
        }
    };
    header.of(&quote!(DeclaredFields), &items)
}
