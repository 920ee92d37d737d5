//! Rules on a value whose own type may be secret. The runtime's `rules::secret` says why they matter.

use typed_struct_plugin::macros::is_primitive;
use typed_struct_plugin::proc_macro2::TokenStream;
use typed_struct_plugin::quote::quote;
use typed_struct_plugin::syn::Type;
use typed_struct_plugin::{Rule, RuleKind as K, Takes};

use crate::spelling::{content, is_named};

/// Whether the type is spelt with any name other than those of text, numbers and standard containers.
pub(super) fn may_be_secret(ty: &Type) -> bool {
    match content(ty).as_slice() {
        [] => !is_primitive(ty) && !is_named(ty, &["String", "str"]),
        parts => parts.iter().any(|part| may_be_secret(part)),
    }
}

/// Runs `statements`, which check `__v` against `rules`. If `__v` is a secret, their errors then do not
/// say what it was compared with.
pub(super) fn hiding_operands(rules: &[Rule], statements: TokenStream) -> TokenStream {
    if !rules.iter().any(may_quote_operand) {
        return statements;
    }
    quote! {
        let __first = __f.checkpoint();
        #statements
        __ts::rules::secrecy(__v).hide_operands(__f, __first);
    }
}

fn may_quote_operand(rule: &Rule) -> bool {
    match &rule.kind {
        K::Builtin(rule, _) => match rule.spec().takes {
            Takes::Substring | Takes::Pattern | Takes::Choice | Takes::Choices => true,
            Takes::Nothing | Takes::Bound | Takes::Step | Takes::Count | Takes::Schemes => false,
        },
        K::Custom(_) => true,
        // A secret newtype may deref to a collection, whose items do not know that they are secret.
        K::Each(rules) | K::Keys(rules) => rules.iter().any(may_quote_operand),
        K::Included(_) | K::Check(..) | K::Unique | K::Clean(_) => false,
    }
}
