//! A key that is written from a method, and never read.

use syn::{Ident, Type};

use super::docs::Docs;

/// One entry of `computed(name: Type)`.
///
/// ```
/// use typed_struct_plugin::{Definition, syn::parse_quote};
///
/// let def: Definition = parse_quote! {
///     #[typed(rename_all = "camelCase", computed(word_count: usize))]
///     struct Post { text: String }
/// };
/// let computed = &def.shape().unwrap().computed()[0];
/// assert_eq!((computed.name().to_string().as_str(), computed.key()), ("word_count", "wordCount"));
/// ```
#[derive(Clone)]
pub struct Computed {
    pub(crate) name: Ident,
    pub(crate) key: String,
    pub(crate) ty: Type,
    pub(crate) docs: Docs,
}

impl Computed {
    /// The name of the method, which takes `&self`.
    pub fn name(&self) -> &Ident {
        &self.name
    }

    /// The key that the value is written under.
    pub fn key(&self) -> &str {
        &self.key
    }

    /// The type that the method returns, with `Self` replaced. It may borrow, as `&str` does.
    pub fn ty(&self) -> &Type {
        &self.ty
    }

    /// The doc comment and deprecation.
    pub fn docs(&self) -> &Docs {
        &self.docs
    }
}
