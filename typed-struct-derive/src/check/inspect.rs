//! The methods that clean and check a value.

use typed_struct_plugin::proc_macro2::{Ident, TokenStream};
use typed_struct_plugin::quote::{format_ident, quote};
use typed_struct_plugin::{DefaultValue, Definition, Field, Rule, Wrapper};

use crate::body::{Body, local, number};
use crate::codec::{self, Purpose};
use crate::spelling::is_named;
use crate::{rules, scope};

/// The one function that holds a body's rules. It gets each field as an `Option`, so that it also
/// serves a value that could not be made.
pub(super) struct Rules<'a> {
    name: Ident,
    fields: Vec<&'a Field>,
    pub(super) function: Option<TokenStream>,
}

impl<'a> Rules<'a> {
    pub(super) fn of(body: Body<'a>) -> Self {
        let (mut fields, mut statements) = (Vec::new(), TokenStream::new());
        for field in body.fields() {
            let check = rules::check(body.def, field.rules(), field.ty(), &quote!(__x));
            if !check.is_empty() {
                let (index, local) = (number(field.index()), local(field));
                // Only a collection can lack items, which `open` looks for.
                let open = if codec::may_hold_typed(field) {
                    quote!(open(#index))
                } else {
                    quote!(errors())
                };
                statements.extend(quote!(if let __ts::Some(__x) = #local { let __f = __c.#open; #check __c.close(#index); }));
            }
            let is_held_present =
                field.is_enforced() && matches!(field.wrapper(), Wrapper::Nilable(_));
            if is_held_present {
                let (index, local) = (number(field.index()), local(field));
                statements
                    .extend(quote!(if let __ts::Some(__x) = #local { __c.require(#index, __x); }));
            }
            if is_held_present
                || !check.is_empty()
                || field.rules().iter().any(Rule::needs_context)
                || body.is_named_by_option(field)
            {
                fields.push(field);
            }
        }
        for relation in body.shape.relations() {
            statements.extend(rules::relation(body.def, body.shape, relation));
        }
        for check in &body.shape.checks {
            let indexes = check.fields.iter().map(|index| number(*index));
            let given = check
                .fields
                .iter()
                .map(|index| local(&body.fields()[*index]));
            let (values, report) = rules::check_fields(check, body.fields());
            statements.extend(quote! {
                if let (true, #(__ts::Some(#values),)*) = (__c.passed(&[#(#indexes),*]), #(#given,)*) {
                    let __f = __c.errors();
                    #report
                    __c.close_check();
                }
            });
        }
        for field in &fields {
            let deferred = rules::defer(field.rules(), &quote!(__x), &[]);
            if !deferred.is_empty() {
                let (index, local) = (number(field.index()), local(field));
                statements.extend(quote! {
                    if let (true, __ts::Some(__x)) = (__c.passed(&[#index]), #local) {
                        let __f = __c.errors();
                        #deferred
                        __c.close(#index);
                    }
                });
            }
        }
        let name = format_ident!("__rules{}", body.number().to_string());
        let (locals, types) = (
            fields.iter().map(|field| local(field)),
            fields.iter().map(|field| field.ty()),
        );
        let allow = scope::allow_parameters(fields.len() + 1);
        let function = (!statements.is_empty())
            .then(|| quote!(#allow #[inline] fn #name(__c: &mut __ts::Scope<'_>, #(#locals: __ts::Option<&#types>),*) { #statements }));
        Rules {
            name,
            fields,
            function,
        }
    }

    pub(super) fn gets(&self, field: &Field) -> bool {
        self.fields.iter().any(|own| own.index() == field.index())
    }

    /// A statement that runs the rules, with `__c` in scope.
    pub(super) fn call(&self, argument: impl Fn(&Field) -> TokenStream) -> Option<TokenStream> {
        let (name, arguments) = (&self.name, self.fields.iter().map(|field| argument(field)));
        self.function
            .as_ref()
            .map(|_| quote!(Self::#name(__c, #(#arguments),*);))
    }
}

/// A statement that looks inside the field, for the runtime's `Fields::clean` and `Fields::inspect`.
/// Unless the field has a default with something in it, a reader needs none, and compiles none.
fn unless_read(field: &Field, statement: TokenStream) -> TokenStream {
    const EMPTY: [&str; 10] = [
        "Option", "Nilable", "String", "Vec", "VecDeque", "BTreeSet", "HashSet", "BTreeMap",
        "HashMap", "IndexMap",
    ];
    match field.default() {
        Some(DefaultValue::Trait(_)) if is_named(field.ty(), &EMPTY) => {}
        Some(_) => return statement,
        None => {}
    }
    quote!(if __ALL { #statement })
}

/// Statements that clean one field, with `__n` in scope.
pub(crate) fn clean_field(body: Body<'_>, field: &Field) -> Option<TokenStream> {
    cleaners(body, field, |_, statement| statement)
}

/// `guard` says when the inside of the field is cleaned.
fn cleaners(
    body: Body<'_>,
    field: &Field,
    guard: fn(&Field, TokenStream) -> TokenStream,
) -> Option<TokenStream> {
    let (index, is_deep) = (number(field.index()), codec::may_hold_typed(field));
    (is_deep || field.rules().iter().any(|rule| rule.cleans())).then(|| {
        body.changing(field, |value| {
            let deep = is_deep.then(|| {
                let codec = body.picker(Purpose::Clean).field(field);
                guard(field, quote!(__n.clean(#index, #value, #codec);))
            });
            let own = rules::clean(body.def, field.rules(), field.ty(), &value);
            quote!(#deep #own)
        })
    })
}

pub(super) fn clean(body: Body<'_>) -> Option<TokenStream> {
    let fields = body.fields().iter();
    let statements: TokenStream = fields
        .filter_map(|field| cleaners(body, field, unless_read))
        .collect();
    let opened = (!statements.is_empty()).then(|| body.opened(&statements))?;
    Some(
        quote!(#[inline] fn clean<const __ALL: __ts::bool>(&mut self, __n: __ts::AlreadyChecked<'_>) { #opened }),
    )
}

pub(super) fn inspect(body: Body<'_>, rules: &Rules<'_>) -> Option<TokenStream> {
    let mut statements = TokenStream::new();
    for field in body
        .fields()
        .iter()
        .filter(|field| codec::may_hold_typed(field))
    {
        let (index, value, codec) = (
            number(field.index()),
            body.shared(field),
            body.picker(Purpose::Check).field(field),
        );
        statements.extend(unless_read(
            field,
            quote!(__c.look_into(#index, #value, #codec);),
        ));
    }
    for field in body.fields().iter().filter(|field| field.is_readonly()) {
        let (index, value, ty) = (number(field.index()), body.shared(field), field.ty());
        statements.extend(quote! {
            if __c.errors().lists_readonly() {
                __ts::NoteReadonly::<#ty>::IT.note(#value, __c.errors());
                __c.close(#index);
            }
        });
    }
    statements.extend(rules.call(|field| {
        let value = body.shared(field);
        quote!(__ts::Some(#value))
    }));
    let opened = (!statements.is_empty()).then(|| body.opened(&statements))?;
    Some(
        quote!(#[inline] fn inspect<const __ALL: __ts::bool>(&self, __c: &mut __ts::Scope<'_>) { #opened }),
    )
}

/// The checks that get `&Self`.
pub(super) fn whole(def: &Definition) -> Option<TokenStream> {
    let check = rules::check_whole(def, def.rules(), &quote!(self), def.fields());
    (!check.is_empty())
        .then(|| quote!(const HAS_CHECKS: __ts::bool = true; #[inline] fn whole(&self, __f: &mut __ts::ErrorList) { #check }))
}
