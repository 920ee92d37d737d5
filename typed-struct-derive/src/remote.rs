//! `remote`: a declaration that describes another type, and gets two functions in place of serde's
//! traits. With `remote = "Self"` the type is its own, and its traits are written by hand around them.

use typed_struct_plugin::proc_macro2::TokenStream;
use typed_struct_plugin::quote::{ToTokens, quote};
use typed_struct_plugin::syn::Path;
use typed_struct_plugin::{Definition, Field};

use crate::body::local;

/// The type that is described, unless it is the declared one.
pub(crate) fn other(def: &Definition) -> Option<&Path> {
    let remote = def.wire().remote.as_ref();
    remote.filter(|path| !path.is_ident("Self"))
}

/// The type that is read and written, for use inside an impl of the declared one.
pub(crate) fn this(def: &Definition) -> TokenStream {
    other(def).map_or_else(|| quote!(Self), ToTokens::to_token_stream)
}

/// Whether the other enum may have variants that the declaration lacks.
pub(crate) fn may_have_more(def: &Definition) -> bool {
    other(def).is_some() && def.wire().is_non_exhaustive
}

/// An expression that moves the fields of `__x`, a `Self`, into a value of the type `to`.
fn moved(def: &Definition, to: &TokenStream) -> TokenStream {
    let arm = |variant: TokenStream, fields: &[Field]| {
        let (members, locals) = (fields.iter().map(Field::member), fields.iter().map(local));
        let fields = quote!({ #(#members: #locals),* });
        quote!(Self #variant #fields => #to #variant #fields,)
    };
    let own = def.shape().map(|shape| arm(quote!(), &shape.fields));
    let variants = def.variants().iter().map(|variant| {
        let name = variant.name();
        arm(quote!(::#name), variant.fields())
    });
    quote!(match __x { #own #(#variants)* })
}

/// A function from the declared type to the one that it describes.
pub(crate) fn conversion(def: &Definition) -> TokenStream {
    // A getter stands for a private field, which only the user's own `From` can set.
    let has_getter = def.all_fields().any(|field| field.wire().getter.is_some());
    match other(def) {
        None => quote!(__ts::identity),
        Some(_) if has_getter => quote!(__ts::Into::into),
        Some(other) => {
            let moved = moved(def, &other.to_token_stream());
            quote!(|__x| #moved)
        }
    }
}

/// A statement that makes and reads every field, since writing the other type uses none of them and
/// the compiler would call them dead.
pub(crate) fn pretend_to_use(def: &Definition) -> Option<TokenStream> {
    other(def)?;
    let moved = moved(def, &quote!(Self));
    Some(quote!(let _ = |__x: Self| #moved;))
}
