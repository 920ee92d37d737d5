//! The options that change how a field, a variant or a whole type is read. Each user's function
//! goes into a numbered impl, which a codec can name.

use typed_struct_plugin::proc_macro2::{Literal, Span, TokenStream};
use typed_struct_plugin::quote::{ToTokens, quote, quote_spanned};
use typed_struct_plugin::syn::{ExprPath, Type, spanned::Spanned};
use typed_struct_plugin::{Definition, Expression, Field};

use crate::body::number;
use crate::generics::Header;
use crate::{codec, spelling};

pub(super) struct Customs<'a> {
    header: &'a Header,
    count: usize,
    pub(super) impls: TokenStream,
}

fn at(span: Span) -> Span {
    Span::call_site().located_at(span)
}

impl<'a> Customs<'a> {
    pub(super) fn new(header: &'a Header) -> Self {
        Customs {
            header,
            count: 0,
            impls: TokenStream::new(),
        }
    }

    /// Adds an impl of the trait that `name` makes of the next number.
    fn add(&mut self, name: impl FnOnce(&Literal) -> TokenStream, items: &TokenStream) -> Literal {
        let number = number(self.count);
        self.count += 1;
        self.impls.extend(self.header.of(&name(&number), items));
        number
    }

    /// How the field is read, if not as its type is.
    pub(super) fn how(&mut self, field: &Field) -> Option<TokenStream> {
        if let Some(inside) = field.inside_patch() {
            return self.how(&inside);
        }
        let (wire, ty) = (field.wire(), field.ty());
        if let Some(function) = &wire.deserialize_with {
            return Some(self.with(function, &ty.to_token_stream(), &TokenStream::new()));
        }
        if let Some(function) = &wire.cast {
            let number = self.convert(&ty.to_token_stream(), &cast(function, field));
            return Some(quote!(__ts::Cast<Self, #number>));
        }
        if let Some(separator) = &wire.split {
            let number = self.add(
                |number| quote!(Separator<#number>),
                &quote!(const TEXT: &'static __ts::str = #separator;),
            );
            return Some(quote!(__ts::Split<Self, #number>));
        }
        if wire.deny_null {
            return Some(quote!(__ts::DenyNull));
        }
        (wire.borrow && is_borrowable_cow(ty)).then(|| quote!(__ts::Borrowed))
    }

    /// Reads a `ty` with `function`, whose result gets the method call `then`.
    pub(super) fn with(
        &mut self,
        function: &ExprPath,
        ty: &TokenStream,
        then: &TokenStream,
    ) -> TokenStream {
        let call = quote_spanned!(at(function.span())=> #function(__d));
        let items = quote! {
            fn read_with<__D: __ts::serde::Deserializer<'de>>(__d: __D) -> __ts::Result<#ty, __D::Error> {
                #call #then
            }
        };
        let number = self.add(|number| quote!(ReadWith<'de, #number, #ty>), &items);
        quote!(__ts::With<Self, #number, __ts::Unwritable>)
    }

    fn convert(&mut self, ty: &TokenStream, body: &TokenStream) -> Literal {
        let rest = conversion(ty, body);
        let items = quote!(fn convert #rest);
        self.add(|number| quote!(Convert<'de, #number, #ty>), &items)
    }

    /// Adds the conversion of `from` or `try_from` as number 0, and says whether there is one.
    pub(super) fn convert_whole(&mut self, def: &Definition) -> bool {
        let (other, call) = match (&def.wire().from, &def.wire().try_from) {
            (Some(other), _) => (
                other,
                quote_spanned!(at(other.span())=> __ts::Ok(__ts::From::from(__x))),
            ),
            (_, Some(other)) => (
                other,
                quote_spanned! {at(other.span())=>
                    <Self as __ts::TryFrom<#other>>::try_from(__x).map_err(|__e| __ts::Cause::new(__e).refusal())
                },
            ),
            _ => return false,
        };
        let codec = codec::of_type(other, false, at(other.span()));
        self.convert(
            &quote!(Self),
            &quote!(__ts::convert(__s, #codec, |__x: #other| #call)),
        );
        true
    }
}

/// All that follows the name of a function that reads a `ty` from the source `__s`.
pub(crate) fn conversion(ty: &TokenStream, body: &TokenStream) -> TokenStream {
    quote! {
        <__S: __ts::SlotVisitor<'de>>(__s: __S) -> __ts::Flow<__ts::Option<__ts::Result<#ty, __ts::Refusal>>> {
            #body
        }
    }
}

/// The body of the [`conversion`] for `cast = function`.
pub(crate) fn cast(function: &Expression, field: &Field) -> TokenStream {
    // The function may give an optional field's inside, or all of it.
    let is_optional = spelling::is_named(field.ty(), &["Option", "Nilable"]);
    let wrap = is_optional.then(|| quote!(.map(__ts::Into::into)));
    if field.wire().cast_is_included {
        return quote!(#function(__s).map(|__x| __x.map(|__x| __x #wrap)));
    }
    let ty = field.ty();
    quote_spanned! {at(function.span())=>
        let __c = __ts::Conversion::new(#function);
        let __c = __c.owning();
        __ts::convert(__s, __ts::Pick::argument(&__c).codec(), |__x| {
            let __r: __ts::Result<#ty, _> = __c(__x) #wrap;
            __r.map_err(|__e| __ts::Cause::new(__e).refusal())
        })
    }
}

/// As in serde, only a type that is spelt `Cow<str>` or `Cow<[u8]>` borrows.
fn is_borrowable_cow(ty: &Type) -> bool {
    spelling::is_named(ty, &["Cow"])
        && spelling::content(ty)
            .first()
            .is_some_and(|inner| match spelling::bare(inner) {
                Type::Slice(slice) => spelling::is_named(&slice.elem, &["u8"]),
                other => spelling::is_named(other, &["str"]),
            })
}

/// The codec that reads a field in the way `how`. See [`codec::is_written`] for the last argument.
pub(super) fn codec(
    field: &Field,
    how: Option<&TokenStream>,
    merging: bool,
    is_written: bool,
) -> TokenStream {
    // In a patch, `how` is that of the type inside the `Option`, which also decides about null.
    if let Some(inside) = field.inside_patch() {
        let (ty, inside) = (field.ty(), codec(&inside, how, merging, is_written));
        return quote!(__ts::via::<__ts::DenyNull, _>(__ts::Pick::<#ty>::NESTED.nest(#inside)));
    }
    if is_written && how.is_none() {
        return codec::of_written_field(field, merging);
    }
    let own = codec::of_field(field, merging && (how.is_none() || field.wire().deny_null));
    match how {
        Some(how) => quote!(__ts::via::<#how, _>(#own)),
        None => own,
    }
}
