//! `patch(Base)`: `apply_to`, and the trait by which it and other patches reach the fields.

use typed_struct_plugin::{
    Definition, Field, PatchedField,
    proc_macro2::{Span, TokenStream},
    quote::{quote, quote_spanned},
    syn::{Generics, parse_quote, spanned::Spanned},
};

use crate::{
    body::number,
    generics::{self, Bound},
    rules::is_generic,
};

pub(super) fn emit(def: &Definition) -> TokenStream {
    let Some(patch) = &def.api().patch else {
        return TokenStream::new();
    };
    let (base, ty) = (&patch.base, def.ty());
    let mut slots = vec![quote!(__ts::None); patch.base_fields];
    let (mut changes, mut cleaners) = (TokenStream::new(), TokenStream::new());
    for (field, patched) in def
        .fields()
        .iter()
        .filter_map(|field| Some((field, field.patched()?)))
    {
        let (name, position, change) = (
            field.name(),
            number(patched.position),
            change(field, patched),
        );
        let span = Span::call_site().located_at(name.span());
        changes.extend(quote_spanned!(span=> #change.write(__fields.#position, __f);));
        cleaners.extend(
            quote!(if self.#name.is_some() { <#base>::__clean_field(__target, #position); }),
        );
        slots[patched.position] = quote_spanned!(span=> #change.create(__f));
    }

    let mut generics = generics::bounded(def, Bound::Typed);
    require_clone(
        def,
        &mut generics,
        def.fields()
            .iter()
            .filter(|field| field.patched().is_some_and(|own| own.redeclares.is_none())),
    );
    let (params, _, clause) = generics.split_for_impl();
    let mut applying = generics.clone();
    if !generics.params.is_empty() {
        applying
            .make_where_clause()
            .predicates
            .push(parse_quote!(#base: __ts::patch::Patchable + __ts::Typed));
    }
    let applying = &applying.where_clause;
    let apply = quote_spanned!(Span::call_site().located_at(base.span())=> __ts::patch::apply::<Self, #base>(self, target));
    quote! {
        #[automatically_derived]
        impl #params __ts::patch::PatchFields<#base> for #ty #clause {
            fn write(&self, __target: &mut #base, __f: &mut __ts::ErrorList) {
                let __fields = <#base>::__fields_mut(__target);
                #changes
                #cleaners
            }

            fn create(&self, __f: &mut __ts::ErrorList) -> __ts::Option<#base> {
                let __start = __f.checkpoint();
                let __given = (#(#slots,)*);
                if __f.any_since(__start) { __ts::None } else { <#base>::__create(__given, __f) }
            }
        }
        impl #params #ty #applying {
            #[doc = "Changes the fields that this patch holds, and runs every check on the result.\n\n# Errors\nEvery broken rule. The target is then as it was."]
            pub fn apply_to(&self, target: &mut #base) -> __ts::Result<(), __ts::Errors> {
                #apply
            }
        }
        #[automatically_derived]
        impl #params __ts::context::Patch<#base> for #ty #applying {
            fn apply_to(self, __target: &mut #base) -> __ts::Result<(), __ts::Errors> {
                Self::apply_to(&self, __target)
            }
        }
    }
}

/// The runtime's value that changes this field. For one that the patch declares itself, the types
/// decide whether it is replaced or patched in turn.
fn change(field: &Field, patched: &PatchedField) -> TokenStream {
    let span = Span::call_site().located_at(field.name().span());
    let key = if field.wire().flatten {
        quote!(__ts::None)
    } else {
        let key = field.key();
        quote!(__ts::Some(#key))
    };
    let (name, ty, how) = match &patched.redeclares {
        Some(ty) => (field.name(), quote!(#ty), quote!(_)),
        None => (field.name(), quote!(_), quote!(__ts::patch::Replace)),
    };
    quote_spanned!(span=> __ts::patch::Field::<#ty, #how>::of(#key, &self.#name))
}

/// Adds the bound `Clone` for those of `fields` whose types have a parameter.
pub(super) fn require_clone<'a>(
    def: &Definition,
    generics: &mut Generics,
    fields: impl Iterator<Item = &'a Field>,
) {
    for field in fields.filter(|field| is_generic(def, field.ty())) {
        let inside = field.inside_patch();
        let ty = inside.as_ref().unwrap_or(field).ty();
        generics
            .make_where_clause()
            .predicates
            .push(parse_quote!(#ty: __ts::builder::Clone));
    }
}
