//! A user's expression, kept as tokens so that syn's `full` feature is not needed.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::Lit;

/// An expression from an attribute, as written. It may say `Self`, so use it inside an `impl` of
/// the declared type, and in parentheses where precedence matters.
///
/// ```
/// use typed_struct_plugin::{Definition, quote::quote, syn::parse_quote};
///
/// let def: Definition = parse_quote!(struct Page { #[typed(max = LAST)] number: u8 });
/// let bound = &def.fields()[0].rules()[0].arguments()[0];
/// assert!(bound.literal().is_none());
/// assert_eq!(quote!(#bound).to_string(), "LAST");
/// ```
#[derive(Clone)]
pub struct Expression {
    pub(crate) tokens: TokenStream,
}

impl Expression {
    /// The span of the first token.
    pub fn span(&self) -> Span {
        let first = self.tokens.clone().into_iter().next();
        first.map_or_else(Span::call_site, |token| token.span())
    }

    /// The literal, if that is all the expression is. A negative number counts as one.
    pub fn literal(&self) -> Option<Lit> {
        literal(self.tokens.clone())
    }

    /// The text, if the expression is a string literal.
    pub fn text(&self) -> Option<String> {
        match self.literal()? {
            Lit::Str(text) => Some(text.value()),
            _ => None,
        }
    }

    /// The expression as text, for people to read.
    #[doc(hidden)]
    pub fn written(&self) -> String {
        let text = self.tokens.to_string();
        match self.literal() {
            Some(Lit::Int(_) | Lit::Float(_)) => text.replace(' ', ""),
            _ => text,
        }
    }
}

fn literal(tokens: TokenStream) -> Option<Lit> {
    let mut trees = tokens.clone().into_iter();
    match (trees.next()?, trees.next()) {
        (TokenTree::Literal(literal), None) => Some(Lit::new(literal)),
        (TokenTree::Group(group), None) if group.delimiter() == Delimiter::None => {
            literal(group.stream())
        }
        (TokenTree::Ident(_), None) | (TokenTree::Punct(_), Some(_)) => syn::parse2(tokens).ok(),
        _ => None,
    }
}

impl ToTokens for Expression {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }
}
