//! What a builder holds: its slots, and `_Given`, a tree of types with one leaf for each required field.

use typed_struct_plugin::{
    Builder, Definition,
    proc_macro2::{Ident, Span, TokenStream},
    quote::{ToTokens, quote},
    syn::{GenericParam, Generics, TypeParam, TypeParamBound},
};

use crate::api::names::own;
use crate::generics::{self, Bound};

/// With more fields than this, the slots are boxed. Each setter moves the builder, and an
/// unoptimized build keeps every copy on the stack.
const MOST_INLINE: usize = 64;

pub(super) fn is_boxed(def: &Definition) -> bool {
    def.fields().len() > MOST_INLINE
}

/// `slots` as the builder holds them.
pub(super) fn boxed(def: &Definition, slots: TokenStream) -> TokenStream {
    if is_boxed(def) {
        quote!(__ts::builder::Box::new(#slots))
    } else {
        slots
    }
}

/// The builder in any state.
pub(super) struct Stateful {
    /// Those of the struct, with their bounds.
    pub(super) generics: Generics,
    /// Those and the state.
    pub(super) with_state: Generics,
    /// Those of the struct as arguments, each followed by a comma.
    pub(super) arguments: TokenStream,
    /// The start of an inherent impl.
    pub(super) header: TokenStream,
}

impl Stateful {
    pub(super) fn new(def: &Definition, builder: &Builder) -> Stateful {
        let generics = generics::bounded(def, Bound::Typed);
        let names = generics.params.iter().map(|param| match param {
            GenericParam::Lifetime(param) => param.lifetime.to_token_stream(),
            GenericParam::Type(param) => param.ident.to_token_stream(),
            GenericParam::Const(param) => param.ident.to_token_stream(),
        });
        let arguments = quote!(#(#names,)*);

        let mut with_state = generics.clone();
        let mut state = TypeParam::from(Ident::new("_Given", Span::call_site()));
        state
            .bounds
            .push(TypeParamBound::Verbatim(quote!(__ts::builder::State)));
        with_state.params.push(GenericParam::Type(state));
        let ((params, _, clause), name) = (with_state.split_for_impl(), own(&builder.name));
        let header = quote!(impl #params #name<#arguments _Given> #clause);
        Stateful {
            generics,
            with_state,
            arguments,
            header,
        }
    }
}

/// The children of a node, as in the runtime's `State`.
const WIDTH: usize = 16;

/// A tree with all its leaves at the same depth.
pub(super) struct Tree {
    /// How many leaves lie below each child of the root.
    stride: usize,
}

impl Tree {
    pub(super) fn of(def: &Definition) -> Tree {
        let leaves = def
            .fields()
            .iter()
            .filter(|field| field.is_required())
            .count();
        let mut stride = 1;
        while stride * WIDTH < leaves {
            stride *= WIDTH;
        }
        Tree { stride }
    }

    /// The type of one leaf.
    pub(super) fn leaf(&self, leaf: usize) -> TokenStream {
        descend(None, self.stride, leaf)
    }

    /// The whole tree, with one leaf set.
    pub(super) fn with_set(&self, leaf: usize) -> TokenStream {
        replace(None, self.stride, leaf)
    }
}

fn descend(node: Option<&TokenStream>, stride: usize, leaf: usize) -> TokenStream {
    let child = member(node, "Part", leaf / stride);
    match stride {
        1 => child,
        _ => descend(Some(&child), stride / WIDTH, leaf % stride),
    }
}

fn replace(node: Option<&TokenStream>, stride: usize, leaf: usize) -> TokenStream {
    let with = member(node, "With", leaf / stride);
    if stride == 1 {
        return quote!(#with<__ts::builder::Set>);
    }
    let child = member(node, "Part", leaf / stride);
    let child = replace(Some(&child), stride / WIDTH, leaf % stride);
    quote!(#with<#child>)
}

/// An associated type of `node`, or of the root.
fn member(node: Option<&TokenStream>, stem: &str, position: usize) -> TokenStream {
    let name = Ident::new(&format!("{stem}{position}"), Span::call_site());
    match node {
        Some(node) => quote!(<#node as __ts::builder::State>::#name),
        None => quote!(_Given::#name),
    }
}
