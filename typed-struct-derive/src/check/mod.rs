//! `Typed`, and what it rests on: the table, the slots, the cleaners and the rules.

mod declared;
mod derived;
mod fields;
mod finish;
mod inspect;
mod table;
mod variants;

use typed_struct_plugin::proc_macro2::TokenStream;
use typed_struct_plugin::quote::quote;
use typed_struct_plugin::{Definition, Tagging};

pub(crate) use self::inspect::clean_field;
use crate::body;
use crate::generics::{Bound, Header};

pub(crate) fn emit(def: &Definition) -> TokenStream {
    let (header, bodies) = (Header::new(def, Bound::Typed), body::bodies(def));
    let mut impls: TokenStream = bodies
        .iter()
        .map(|body| fields::emit(*body, &header))
        .collect();
    impls.extend(declared::emit(def, &bodies, &header));
    let own = match def.shape() {
        Some(_) => bodies[0].codec(),
        None => {
            impls.extend(variants::emit(def, &header));
            let form = form(def);
            quote!(__ts::Enum<#form>)
        }
    };
    let codec = match detour(def) {
        Some(how) => quote!(__ts::Via<#how, #own>),
        None => own,
    };
    impls.extend(header.of(&quote!(Typed), &quote!(type __Codec = #codec;)));
    impls
}

/// How the type is read, if not by its own fields.
fn detour(def: &Definition) -> Option<TokenStream> {
    let wire = def.wire();
    // With parameters there is no telling here whether it is `Serialize`.
    let can_write = wire.serialize && def.generics().type_params().next().is_none();
    let writes = if can_write {
        quote!(__ts::Writable)
    } else {
        quote!(__ts::Unwritable)
    };
    if !wire.deserialize {
        return Some(quote!(__ts::With<__ts::Handwritten, 0, #writes>));
    }
    (wire.from.is_some() || wire.try_from.is_some())
        .then(|| quote!(__ts::Converted<Self, 0, #writes>))
}

fn form(def: &Definition) -> TokenStream {
    let mut form = match def.wire().tagging {
        Tagging::Untagged => return quote!(__ts::form::Untagged),
        Tagging::Union => return quote!(__ts::form::Union),
        Tagging::Internal { .. } => quote!(__ts::form::Internal),
        Tagging::Adjacent { .. } => quote!(__ts::form::Adjacent),
        _ => quote!(__ts::form::External),
    };
    if def.variants().iter().any(table::keeps) {
        form = quote!(__ts::form::Keeping<#form>);
    }
    if def.variants().iter().any(|variant| variant.wire().untagged) {
        form = quote!(__ts::form::OrElse<#form>);
    }
    form
}
