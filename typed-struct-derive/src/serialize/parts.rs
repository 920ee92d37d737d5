//! Reaches a field, and makes a value of what has no `Serialize` impl of its own.

use typed_struct_plugin::proc_macro2::{Ident, Literal, Span, TokenStream};
use typed_struct_plugin::quote::{format_ident, quote, quote_spanned};
use typed_struct_plugin::syn::{ExprPath, spanned::Spanned};
use typed_struct_plugin::{Definition, Field, Variant};

/// The bodies of a type's `WritePart` impls.
#[derive(Default)]
pub(super) struct Parts(Vec<TokenStream>);

impl Parts {
    /// A reference to a value that is written by `body`, which has `place`'s fields in scope.
    pub(super) fn add(&mut self, place: Place, body: TokenStream) -> TokenStream {
        let number = Literal::usize_unsuffixed(self.0.len());
        self.0.push(match place.variant {
            None => body,
            Some(variant) => {
                let pattern = pattern(variant);
                let others = place.def.variants().len() > 1;
                let others = others.then(|| quote!(_ => __ts::no_such_part()));
                quote!(match self { #pattern => #body, #others })
            }
        });
        quote!(&__ts::Part::<Self, #number>(self))
    }

    pub(super) fn bodies(&self) -> impl Iterator<Item = (Literal, &TokenStream)> {
        (0..).map(Literal::usize_unsuffixed).zip(&self.0)
    }
}

/// The struct, or the variant matched by [`pattern`], whose fields are being written.
#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    pub(super) def: &'a Definition,
    pub(super) variant: Option<&'a Variant>,
}

impl Place<'_> {
    /// A reference to the field. A missing `Serialize` impl is reported on the field's name.
    pub(super) fn reference(self, field: &Field) -> TokenStream {
        let (span, member) = (located_at(field.name().span()), field.member());
        match self.variant {
            Some(_) => {
                let binding = binding(field);
                quote!(#binding)
            }
            // A field of a packed struct may be unaligned, so it is copied out.
            None if self.def.api().packed => quote_spanned!(span=> &{ self.#member }),
            None => quote_spanned!(span=> &self.#member),
        }
    }

    /// A reference to a value that is written as the field is.
    pub(super) fn value(self, field: &Field, parts: &mut Parts) -> TokenStream {
        let value = match &field.wire().serialize_with {
            // In a patch, the function is that of the type inside the `Option`.
            Some(function) if field.inside_patch().is_some() => {
                let (reference, write) = (self.reference(field), call(function, &[quote!(__x)]));
                let inside = quote!(match #reference { __ts::Some(__x) => #write, __ts::None => __ts::no_such_part() });
                let part = parts.add(self, inside);
                quote!(&__ts::Option::as_ref(#reference).and(__ts::Some(#part)))
            }
            Some(_) => parts.add(self, self.write(field)),
            None => self.reference(field),
        };
        marked(field, value)
    }

    /// Writes the field, and nothing around it, to `__s`.
    pub(super) fn write(self, field: &Field) -> TokenStream {
        let reference = self.reference(field);
        match &field.wire().serialize_with {
            Some(function) => call(function, &[reference]),
            None => {
                let value = marked(field, reference);
                quote!(__ts::serde::Serialize::serialize(#value, __s))
            }
        }
    }
}

/// A reference to the field's value, which says so if it is secret.
fn marked(field: &Field, value: TokenStream) -> TokenStream {
    if !field.is_secret() {
        return value;
    }
    quote_spanned!(located_at(field.name().span())=> &__ts::Secret(#value))
}

/// Calls a user's `serialize_with` function. A wrong signature is reported on its path.
pub(super) fn call(function: &ExprPath, values: &[TokenStream]) -> TokenStream {
    quote_spanned!(located_at(function.span())=> #function(#(#values,)* __s))
}

/// Matches `self` against the variant and binds its fields.
pub(super) fn pattern(variant: &Variant) -> TokenStream {
    let name = variant.name();
    let members = variant.fields().iter().map(Field::member);
    let bindings = variant.fields().iter().map(binding);
    quote!(Self::#name { #(#members: #bindings),* })
}

fn binding(field: &Field) -> Ident {
    let span = located_at(field.name().span());
    format_ident!("__f{}", field.index(), span = span)
}

/// Points at the user's tokens but stays generated code, to lints and to hygiene.
pub(super) fn located_at(span: Span) -> Span {
    Span::call_site().located_at(span)
}
