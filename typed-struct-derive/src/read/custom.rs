//! The options that change how a field, a variant or a whole type is read. Each user's function
//! goes into a numbered impl, which a codec can name.

use typed_struct_plugin::proc_macro2::{Literal, Span, TokenStream};
use typed_struct_plugin::quote::{ToTokens, quote, quote_spanned};
use typed_struct_plugin::syn::{ExprPath, Type, spanned::Spanned};
use typed_struct_plugin::{Definition, Expression, Field, Variant};

use crate::arguments::{Arguments, Reading};
use crate::body::number;
use crate::codec::{self, Picker, Purpose};
use crate::generics::{Bound, Header};
use crate::spelling;

pub(super) struct Customs<'a> {
    def: &'a Definition,
    /// Which set of impls is being made.
    pub(super) arguments: Arguments,
    header: Header,
    count: usize,
    pub(super) impls: TokenStream,
}

fn at(span: Span) -> Span {
    Span::call_site().located_at(span)
}

impl<'a> Customs<'a> {
    pub(super) fn new(def: &'a Definition) -> Self {
        Customs {
            def,
            arguments: Arguments::Typed,
            header: Header::new(def, Bound::Decode),
            count: 0,
            impls: TokenStream::new(),
        }
    }

    pub(super) fn start_second_set(&mut self) {
        self.arguments = Arguments::Given;
        self.header = Header::new(self.def, Bound::Deserialize);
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

    /// Adds the conversion of `from` or `try_from`. Its number is 0, or 1 in the second set.
    pub(super) fn convert_whole(&mut self) {
        let def = self.def;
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
            _ => return,
        };
        let arguments = match self.arguments {
            Arguments::Typed => Arguments::Typed,
            Arguments::Given | Arguments::Plain => Arguments::Plain,
        };
        let codec = Picker::new(def, arguments, Purpose::Read).of_type(other, at(other.span()));
        self.convert(
            &quote!(Self),
            &quote!(__ts::convert(__s, #codec, |__x: #other| #call)),
        );
    }

    /// The codec that reads a field in the way `how`. With `merging`, shared pointers are cloned.
    pub(super) fn codec(
        &self,
        variant: Option<&Variant>,
        field: &Field,
        how: Option<&TokenStream>,
        merging: bool,
    ) -> TokenStream {
        // In a patch, `how` is that of the type inside the `Option`, which also decides about null.
        if let Some(inside) = field.inside_patch() {
            let (ty, inside) = (field.ty(), self.codec(variant, &inside, how, merging));
            return quote!(__ts::via::<__ts::DenyNull, _>(__ts::Pick::<#ty>::NESTED.nest(#inside)));
        }
        let (def, is_custom) = (self.def, field.wire().deserialize_with.is_some());
        let reading = Reading::of(def, variant, field, self.arguments);
        let purpose = match how {
            None if codec::is_written(def, variant, field) => Purpose::ReadWritten,
            _ if is_custom => Purpose::Check,
            _ => Purpose::Read,
        };
        let picker = Picker {
            merging: merging && (how.is_none() || field.wire().deny_null),
            unreadable: &reading.unreadable,
            ..Picker::new(def, self.arguments, purpose)
        };
        match how {
            Some(how) => {
                let own = picker.field(field);
                quote!(__ts::via::<#how, _>(#own))
            }
            None if reading.is_whole => quote!(__ts::codec::<__ts::Argument>()),
            None => picker.field(field),
        }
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
