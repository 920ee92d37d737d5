//! `ReadVariants`: from a variant's number to the variant, or to the codec of its data.

use typed_struct_plugin::proc_macro2::TokenStream;
use typed_struct_plugin::quote::{quote, quote_spanned};
use typed_struct_plugin::{Definition, Style, Tagging, Variant};

use super::custom::Customs;
use crate::body::{self, Content, Layout, local, number};
use crate::generics::Header;
use crate::{codec, defaults};

/// As in serde, a variant whose one field is skipped has no data.
fn is_unit(variant: &Variant) -> bool {
    let skipped =
        variant.shape().style == Style::Newtype && variant.fields()[0].wire().skip_deserializing;
    variant.wire().deserialize_with.is_none() && (skipped || variant.shape().style == Style::Unit)
}

/// Whether readers fill the variant's fields one by one.
pub(super) fn reads_fields(variant: &Variant) -> bool {
    !(variant.wire().skip_deserializing
        || variant.wire().deserialize_with.is_some()
        || is_unit(variant))
}

/// Whether a patch with no tag is merged into the current variant. Any other enum is replaced whole.
pub(super) fn are_merged(def: &Definition) -> bool {
    matches!(
        def.wire().tagging,
        Tagging::Internal { .. } | Tagging::Adjacent { .. }
    ) && !def.variants().iter().any(|variant| variant.wire().untagged)
}

pub(super) fn emit(def: &Definition, header: &Header, customs: &mut Customs<'_>) -> TokenStream {
    let (mut units, mut others, mut merges) = (TokenStream::new(), TokenStream::new(), Vec::new());
    for variant in def
        .variants()
        .iter()
        .filter(|variant| !variant.wire().skip_deserializing)
    {
        let (name, index) = (variant.name(), number(variant.index()));
        if is_unit(variant) {
            let skipped = variant
                .fields()
                .iter()
                .filter_map(|field| defaults::expression(def, field));
            units.extend(quote!(#index => __ts::Some(Self::#name { #(0: #skipped)* }),));
        } else {
            let read = read(def, variant, customs, &mut merges);
            others.extend(quote!(#index => #read,));
        }
    }
    let codecs = customs.arguments.codecs();
    let mut items = quote!(
        const VARIANTS: &'static __ts::Table = <Self as __ts::Variants<#codecs>>::TABLE;
    );
    if !units.is_empty() {
        items.extend(quote! {
            #[inline]
            fn unit(__i: __ts::usize) -> __ts::Option<Self> {
                match __i { #units _ => __ts::None }
            }
        });
    }
    if !others.is_empty() {
        items.extend(quote! {
            #[inline]
            fn variant<__S: __ts::SlotVisitor<'de>>(__i: __ts::usize, __o: &mut __ts::Option<Self>, __s: __S) -> __ts::Flow<__ts::bool> {
                match __i { #others _ => __ts::Ok(false) }
            }
        });
    }
    if are_merged(def) && !merges.is_empty() {
        let others =
            (merges.len() < def.variants().len()).then(|| quote!(_ => return __ts::Ok(false)));
        items.extend(quote! {
            #[inline]
            fn merge(__v: &mut Self, __s: __ts::Merge<'_, 'de>) -> __ts::Flow<__ts::bool> {
                match __v { #(#merges,)* #others }.map(|()| true)
            }
        });
    }
    header.of(&quote!(ReadVariants<'de, Self, #codecs>), &items)
}

/// The expression that reads a variant's data. The arm that merges into it is added to `merges`.
fn read(
    def: &Definition,
    variant: &Variant,
    customs: &mut Customs<'_>,
    merges: &mut Vec<TokenStream>,
) -> TokenStream {
    let name = variant.name();
    let (own, has_fields) = match body::content(def, variant, customs.arguments) {
        Content::Bare(field) => {
            let how = customs.how(field);
            let [codec, merging] = [false, true]
                .map(|merging| customs.codec(Some(variant), field, how.as_ref(), merging));
            merges.push(
                quote_spanned!(codec::at(field)=> Self::#name(__x) => __s.read(__x, #merging)),
            );
            return quote_spanned!(codec::at(field)=> __ts::wrap(__s, __o, #codec, Self::#name));
        }
        Content::Body(body) => (
            body.codec(),
            matches!(body.layout(), Layout::Named | Layout::Tuple),
        ),
        Content::Nothing => (quote!(__ts::Foreign<__ts::Unwritable>), false),
    };
    let Some(function) = &variant.wire().deserialize_with else {
        let method = if has_fields {
            quote!(fields)
        } else {
            quote!(read)
        };
        merges.push(quote!(Self::#name { .. } => __s.read(__v, __ts::codec::<#own>())));
        return quote!(__s.#method(__o, __ts::codec::<#own>()));
    };
    // The function gives the one field, or a tuple of them all.
    let (members, locals) = (
        variant.fields().iter().map(|field| field.member()),
        variant.fields().iter().map(local).collect::<Vec<_>>(),
    );
    let how = customs.with(
        function,
        &quote!(Self),
        &quote!(.map(|(#(#locals),*)| Self::#name { #(#members: #locals),* })),
    );
    quote!(__s.read(__o, __ts::codec::<__ts::Via<#how, #own>>()))
}
