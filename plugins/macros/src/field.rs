//! What several plugins generate for one field.

use typed_struct_plugin::proc_macro2::{Ident, Span, TokenStream};
use typed_struct_plugin::quote::{ToTokens, quote, quote_spanned};
use typed_struct_plugin::syn::{ext::IdentExt, spanned::Spanned};
use typed_struct_plugin::{Definition, Field, Shape, Style};

/// An expression for the runtime's `Field`, inside an impl of the struct.
pub(crate) fn handle(def: &Definition, field: &Field) -> TokenStream {
    let (index, member, ty) = (field.index(), field.member(), field.ty());
    let step = def.shape().and_then(|shape| step(def, shape, field));
    let step = step.unwrap_or_else(|| quote!(Unseen));
    let is_readonly = field.is_readonly();
    quote! {
        __p::Field::<Self, #ty>::new(
            #index,
            __p::Step::#step,
            #is_readonly,
            |__root| &__root.#member,
            |__root| &mut __root.#member,
        )
    }
}

/// What the path of an error calls the field, as `Key(..)` or `Index(..)`, if it takes a step.
pub(crate) fn step(def: &Definition, shape: &Shape, field: &Field) -> Option<TokenStream> {
    let key = field.key();
    match shape.style {
        _ if field.wire().flatten || def.wire().transparent.is_some() => None,
        Style::Newtype => None,
        Style::Tuple => {
            let before = shape.fields[..field.index()].iter();
            let position = before
                .filter(|field| !field.wire().skip_deserializing)
                .count();
            Some(quote!(Index(#position)))
        }
        Style::Named | Style::Unit => Some(quote!(Key(#key))),
    }
}

/// An expression for the shape that `ty` has for `plugin`. A bound that it fails is reported on `ty`.
pub(crate) fn shape(plugin: &TokenStream, ty: &impl ToTokens) -> TokenStream {
    let span = Span::call_site().located_at(ty.span());
    // The compiler would blame the macro's own tokens for an argument that is only a macro call.
    quote_spanned!(span=> __p::identity(__p::shape_of!(#plugin, #ty)))
}

/// The keys that readers take for the field.
pub(crate) fn accepted_keys(field: &Field) -> &[String] {
    match field.wire() {
        wire if wire.flatten || wire.skip_deserializing => &[],
        wire => &wire.keys.accepted,
    }
}

/// The name of a function for the field `name`. It is the macro's own token, because the compiler
/// would call one made of the user's tokens dead code when it is not used.
pub(crate) fn function(prefix: &str, name: &Ident, suffix: &str) -> Ident {
    let mut function = match (prefix, suffix) {
        // The token becomes one of our edition, in which this is a keyword.
        ("", "") if name == "gen" => Ident::new_raw("gen", name.span()),
        ("", "") => name.clone(),
        _ => Ident::new(&format!("{prefix}{}{suffix}", name.unraw()), name.span()),
    };
    function.set_span(Span::call_site().located_at(name.span()));
    function
}

/// `summary`, then the field's docs.
pub(crate) fn docs(field: &Field, summary: &str) -> TokenStream {
    let own = field.docs().attributes();
    quote!(#[doc = #summary] #[doc = ""] #(#own)*)
}
