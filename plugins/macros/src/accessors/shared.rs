//! `implements`: one struct implements the trait that another made with `as_trait`.
//!
//! A macro cannot look into a trait. So `as_trait` also makes a `macro_rules!` of the trait's name,
//! which any import of the trait brings along. The implementing struct calls that with its own
//! fields. It adds the trait's fields, and passes both on to [`implement`].

use std::hash::{DefaultHasher, Hash, Hasher};

use typed_struct_plugin::proc_macro2::{Group, Ident, Span, TokenStream};
use typed_struct_plugin::quote::{format_ident, quote};
use typed_struct_plugin::syn::parse::{Parse, ParseStream, Parser};
use typed_struct_plugin::syn::{
    self, Error, LitBool, LitStr, Path, PathArguments, Visibility, ext::IdentExt,
};
use typed_struct_plugin::{Definition, Field};

use super::{Access, converts};
use crate::options::all;
use crate::{field, scope};

/// What both sides say of a field.
struct Summary {
    name: Ident,
    type_text: String,
    is_readonly: bool,
    converts: bool,
}

impl Summary {
    fn tokens(field: &Field, name: &Ident) -> TokenStream {
        let (type_text, is_readonly, converts) =
            (field.type_text(), field.is_readonly(), converts(field));
        quote!(#name #type_text #is_readonly #converts)
    }
}

impl Parse for Summary {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        Ok(Summary {
            name: Ident::parse_any(input)?,
            type_text: input.parse::<LitStr>()?.value(),
            is_readonly: input.parse::<LitBool>()?.value,
            converts: input.parse::<LitBool>()?.value,
        })
    }
}

/// The macro that goes with the trait `name`.
pub(super) fn companion(def: &Definition, name: &Ident, fields: &[(&Field, Ident)]) -> TokenStream {
    // Exported macros all live at the crate's root, where two traits of one name must not meet.
    // The span's debug text tells apart even two expansions of one `macro_rules!`.
    let mut hasher = DefaultHasher::new();
    format!("{name} {:?}", Span::mixed_site()).hash(&mut hasher);
    let unique = format_ident!("__typed_accessors_{:016x}", hasher.finish());
    let vis = def.vis();
    let export = matches!(vis, Visibility::Public(_))
        .then(|| quote!(#[macro_export] #[allow(non_local_definitions)]));
    let fields = fields
        .iter()
        .map(|(field, name)| Summary::tokens(field, name));
    quote! {
        #[doc(hidden)]
        #export
        macro_rules! #unique {
            ({ $($callback:tt)* } $($rest:tt)*) => { $($callback)*! { { #(#fields)* } $($rest)* } };
        }
        #[doc(hidden)]
        #vis use #unique as #name;
    }
}

/// The call of the trait's macro, for use where `__p` is in scope.
pub(super) fn request(def: &Definition, path: &Path, fields: &[(&Field, Ident)]) -> TokenStream {
    let mut companion = path.clone();
    for segment in &mut companion.segments {
        segment.arguments = PathArguments::None;
    }
    let header = scope::header(
        def,
        Some(quote!(#path)),
        &quote!(Self: __p::DeclaredFields,),
    );
    let fields = fields.iter().map(|(field, name)| {
        let (summary, ty, member) = (Summary::tokens(field, name), field.ty(), field.member());
        let handle = field::handle(def, field);
        quote!(#summary { #ty } { #member } { #handle })
    });
    quote!(#companion! { { __p::implement_accessors } { #path } { #header } { #(#fields)* } })
}

/// The impl, from the trait's fields and the struct's.
pub(crate) fn implement(input: TokenStream) -> syn::Result<TokenStream> {
    let group = |input: ParseStream<'_>| input.parse::<Group>().map(|group| group.stream());
    let groups =
        |input: ParseStream<'_>| Ok([group(input)?, group(input)?, group(input)?, group(input)?]);
    let [wanted, path, header, own] = groups.parse2(input)?;
    let path: Path = syn::parse2(path)?;
    let wanted = repeated(wanted, Summary::parse)?;
    let own = repeated(own, |input| {
        let summary: Summary = input.parse()?;
        let (ty, member, handle) = (group(input)?, group(input)?, group(input)?);
        Ok((
            summary,
            Access {
                ty,
                member,
                handle,
                private: quote!(__p),
            },
        ))
    })?;
    let methods = all(wanted.iter().map(|wanted| {
        let found = own
            .iter()
            .find(|(own, _)| own.name.unraw() == wanted.name.unraw());
        let access = matching(&path, wanted, found)?;
        let mut functions = vec![access.getter(&wanted.name)];
        if !wanted.is_readonly {
            functions.extend(access.setters(&wanted.name, wanted.converts));
        }
        Ok(functions
            .iter()
            .map(super::Function::definition)
            .collect::<TokenStream>())
    }))?;
    Ok(quote!(#header { #(#methods)* }))
}

fn matching<'a>(
    path: &Path,
    wanted: &Summary,
    found: Option<&'a (Summary, Access)>,
) -> syn::Result<&'a Access> {
    let owner = path
        .segments
        .last()
        .map(|last| last.ident.to_string())
        .unwrap_or_default();
    let (name, ty) = (wanted.name.unraw(), &wanted.type_text);
    let Some((own, access)) = found else {
        let message = format!(
            "`{owner}` needs a field `{name}: {ty}`; add it, or put `#[typed(Accessors(name = {name}))]` on the field that stands for it"
        );
        return Err(Error::new_spanned(path, message));
    };
    if own.is_readonly && !wanted.is_readonly {
        let message = format!(
            "`{owner}` has `set_{name}`, but this field is `readonly`; make it `readonly` in both structs or in neither"
        );
        return Err(Error::new(own.name.span(), message));
    }
    // The compiler would report another type once for each function. Only names that mean the same
    // in every module can be compared here.
    if own.type_text != *ty && is_standard(ty) && is_standard(&own.type_text) {
        let message = format!("`{owner}` needs `{name}` to be a `{ty}`; change the type");
        return Err(Error::new_spanned(&access.ty, message));
    }
    Ok(access)
}

fn is_standard(type_text: &str) -> bool {
    const NAMES: &str = "bool char f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize String Option Vec Box";
    let mut words = type_text.split(['<', '>']).filter(|word| !word.is_empty());
    words.all(|word| NAMES.split(' ').any(|name| name == word))
}

fn repeated<T>(
    tokens: TokenStream,
    one: impl Fn(ParseStream<'_>) -> syn::Result<T>,
) -> syn::Result<Vec<T>> {
    let parser = |input: ParseStream<'_>| {
        let mut items = Vec::new();
        while !input.is_empty() {
            items.push(one(input)?);
        }
        Ok(items)
    };
    parser.parse2(tokens)
}
