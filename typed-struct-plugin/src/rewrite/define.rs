//! `define!`: shared attributes, inline defaults and nested types become `#[typed_struct]` items.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::{Attribute, Data, DeriveInput, Fields, Visibility, parse::ParseStream, parse::Parser};

use super::{
    attributes::{adopt, crate_path, says},
    shared::Shared,
};
use crate::{
    mistakes::Mistakes,
    options::{expression_length, typed_tokens},
    tokens::{is_punct, regroup},
};

/// `define! { #![shared] items }`
pub fn define(input: TokenStream) -> TokenStream {
    let parser = |input: ParseStream<'_>| {
        Ok((
            Attribute::parse_inner(input)?,
            input.parse::<TokenStream>()?,
        ))
    };
    let (shared, items) = match parser.parse2(input) {
        Ok(parsed) => parsed,
        Err(error) => return error.into_compile_error(),
    };
    let mut lowering = Lowering {
        shared: Shared::new(shared),
        mistakes: Mistakes::default(),
        output: TokenStream::new(),
    };
    let tokens: Vec<TokenTree> = items.into_iter().collect();
    for item in
        tokens.split_inclusive(|token| is_group(token, Delimiter::Brace) || is_punct(token, ';'))
    {
        if !matches!(item, [only] if is_punct(only, ';')) {
            lowering.item(item, None);
        }
    }
    lowering.shared.finish(&lowering.mistakes);
    let mut output = lowering.mistakes.into_tokens();
    output.extend(lowering.output);
    output
}

fn is_group(token: &TokenTree, delimiter: Delimiter) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == delimiter)
}

fn is_word(token: &TokenTree, words: &[&str]) -> bool {
    matches!(token, TokenTree::Ident(ident) if words.iter().any(|word| ident == word))
}

struct Lowering {
    shared: Shared,
    mistakes: Mistakes,
    output: TokenStream,
}

impl Lowering {
    /// Emits one struct or enum, then those nested in it. `parent` is the type around a nested one.
    fn item(&mut self, tokens: &[TokenTree], parent: Option<&DeriveInput>) {
        if !tokens
            .iter()
            .any(|token| is_word(token, &["struct", "enum"]))
        {
            let message = "`define!` takes only structs and enums; move this out of it";
            return self
                .mistakes
                .on(TokenStream::from_iter(tokens.iter().cloned()), message);
        }
        let mut nested = Vec::new();
        let is_struct = tokens.iter().any(|token| is_word(token, &["struct"]));
        let lowered = tokens.iter().map(|token| match token {
            TokenTree::Group(body) if body.delimiter() != Delimiter::Bracket => {
                let fields = hoist(body.stream(), &[], &mut nested);
                let fields = match body.delimiter() {
                    Delimiter::Brace if is_struct => inline_defaults(fields, &self.mistakes),
                    Delimiter::Brace => variant_defaults(fields, &self.mistakes),
                    _ => fields,
                };
                regroup(body, fields).into()
            }
            _ => token.clone(),
        });
        let mut source: DeriveInput = match syn::parse2(lowered.collect()) {
            Ok(source) => source,
            Err(error) => return self.mistakes.add(error),
        };
        if let Some(parent) = parent {
            let conditions = parent
                .attrs
                .iter()
                .filter(|attribute| attribute.path().is_ident("cfg"));
            source.attrs.splice(..0, conditions.cloned());
            if matches!(source.vis, Visibility::Inherited) {
                source.vis = parent.vis.clone();
            }
        }
        let guards_its_field = is_guarded_newtype(&source);
        adopt(&mut source.attrs);
        self.shared.apply(&mut source, &self.mistakes);
        if !guards_its_field && !says(&source, "opaque", true) {
            share_visibility(&mut source);
        }
        let root = crate_path(&source);
        self.output.extend(quote!(#[#root::typed_struct] #source));
        for item in nested {
            self.item(&item, Some(&source));
        }
    }
}

/// A newtype with options keeps its field private, so that its rules cannot be got around.
fn is_guarded_newtype(source: &DeriveInput) -> bool {
    let Data::Struct(syn::DataStruct {
        fields: Fields::Unnamed(fields),
        ..
    }) = &source.data
    else {
        return false;
    };
    let mut attributes = fields
        .unnamed
        .iter()
        .flat_map(|field| &field.attrs)
        .chain(&source.attrs);
    fields.unnamed.len() == 1 && attributes.any(|attribute| typed_tokens(attribute).is_some())
}

fn share_visibility(source: &mut DeriveInput) {
    if let Data::Struct(data) = &mut source.data {
        for field in data
            .fields
            .iter_mut()
            .filter(|field| matches!(field.vis, Visibility::Inherited))
        {
            field.vis = source.vis.clone();
        }
    }
}

/// Moves each `struct Name { .. }` or `enum Name { .. }` to `nested`, leaving its name. It gets the
/// `#[cfg]` attributes of its field, and those in `outer`.
fn hoist(
    tokens: TokenStream,
    outer: &[TokenTree],
    nested: &mut Vec<Vec<TokenTree>>,
) -> TokenStream {
    let mut kept: Vec<TokenTree> = Vec::new();
    let mut tokens = tokens.into_iter().peekable();
    while let Some(token) = tokens.next() {
        if is_word(&token, &["struct", "enum"])
            && let Some(name) = tokens.next_if(|name| matches!(name, TokenTree::Ident(_)))
        {
            let mut item = kept.split_off(kept.len() - prefix_length(&kept));
            item.splice(..0, conditions(&kept, outer));
            item.extend([token, name.clone()]);
            item.extend(tokens.next_if(|body| matches!(body, TokenTree::Group(_))));
            if !item
                .last()
                .is_some_and(|body| is_group(body, Delimiter::Brace))
            {
                item.extend(quote_spanned!(name.span()=> ;));
            }
            nested.push(item);
            kept.push(name);
            continue;
        }
        // An attribute or a block may use those words for something else.
        let is_opaque = match kept.last() {
            Some(last) => is_punct(last, '#') || is_punct(last, '=') || is_punct(last, '!'),
            None => false,
        };
        kept.push(match &token {
            TokenTree::Group(group) if !is_opaque => regroup(
                group,
                hoist(group.stream(), &conditions(&kept, outer), nested),
            )
            .into(),
            _ => token,
        });
    }
    kept.into_iter().collect()
}

/// `outer`, and the `#[cfg]` attributes of the last field in `fields`.
fn conditions(mut fields: &[TokenTree], outer: &[TokenTree]) -> Vec<TokenTree> {
    while let [_, rest @ ..] = &fields[declaration_length(fields)..] {
        fields = rest;
    }
    let is_cfg = |pair: &&[TokenTree]| {
        matches!(pair, [pound, TokenTree::Group(body)] if is_punct(pound, '#')
            && body.stream().into_iter().next().is_some_and(|name| is_word(&name, &["cfg"])))
    };
    let own = fields.windows(2).filter(is_cfg).flatten();
    outer.iter().chain(own).cloned().collect()
}

/// How many of the last tokens are the attributes and visibility of what follows.
fn prefix_length(tokens: &[TokenTree]) -> usize {
    let mut rest = match tokens {
        [rest @ .., vis, scope]
            if is_word(vis, &["pub"]) && is_group(scope, Delimiter::Parenthesis) =>
        {
            rest
        }
        [rest @ .., vis] if is_word(vis, &["pub"]) => rest,
        _ => tokens,
    };
    while let [earlier @ .., pound, body] = rest
        && is_punct(pound, '#')
        && is_group(body, Delimiter::Bracket)
    {
        rest = earlier;
    }
    tokens.len() - rest.len()
}

/// Turns `name: Type = value` into `#[typed(default = value)] name: Type`.
fn inline_defaults(fields: TokenStream, mistakes: &Mistakes) -> TokenStream {
    let tokens: Vec<TokenTree> = fields.into_iter().collect();
    let mut lowered = TokenStream::new();
    let mut rest = tokens.as_slice();
    while !rest.is_empty() {
        let (field, tail) = rest.split_at(declaration_length(rest));
        rest = tail;
        let mut default = None;
        if let [equals, tail @ ..] = rest
            && is_punct(equals, '=')
        {
            let (value, tail) = tail.split_at(expression_length(tail, false));
            default = Some(quote_spanned!(equals.span()=> #[typed(default = #(#value)*)]));
            rest = tail;
        }
        match untyped_name(field) {
            Some(name) => mistakes.at(
                name.span(),
                format_args!("the field `{name}` needs a type, as in `{name}: String`"),
            ),
            None => lowered.extend(quote!(#default #(#field)*,)),
        }
        match rest {
            [] => break,
            [comma, tail @ ..] if is_punct(comma, ',') => rest = tail,
            [next, ..] => mistakes.at(next.span(), format_args!("expected `,` before `{next}`")),
        }
    }
    lowered
}

/// [`inline_defaults`] for each variant with named fields.
fn variant_defaults(variants: TokenStream, mistakes: &Mistakes) -> TokenStream {
    // Braces after `=` are part of a discriminant.
    let mut in_discriminant = false;
    let lowered = variants.into_iter().map(|token| {
        in_discriminant = is_punct(&token, '=') || in_discriminant && !is_punct(&token, ',');
        match &token {
            TokenTree::Group(body) if body.delimiter() == Delimiter::Brace && !in_discriminant => {
                regroup(body, inline_defaults(body.stream(), mistakes)).into()
            }
            _ => token,
        }
    });
    lowered.collect()
}

/// The name of a field that has nothing after it, or only `:`.
fn untyped_name(field: &[TokenTree]) -> Option<&TokenTree> {
    let field = match field {
        [rest @ .., colon] if is_punct(colon, ':') => rest,
        _ => field,
    };
    let (name, before) = field.split_last()?;
    (matches!(name, TokenTree::Ident(_)) && prefix_length(before) == before.len()).then_some(name)
}

/// How many tokens come before the `,` or `=` that ends a field's type.
fn declaration_length(tokens: &[TokenTree]) -> usize {
    let mut angles = 0_usize;
    let mut after_minus = false;
    let end = tokens.iter().position(|token| {
        angles += usize::from(is_punct(token, '<'));
        angles = angles.saturating_sub(usize::from(is_punct(token, '>') && !after_minus));
        after_minus = is_punct(token, '-');
        angles == 0 && (is_punct(token, ',') || is_punct(token, '='))
    });
    end.unwrap_or(tokens.len())
}
