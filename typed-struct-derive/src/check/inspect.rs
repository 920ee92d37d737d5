//! The methods that clean and check a value.

use typed_struct_plugin::proc_macro2::{Ident, TokenStream};
use typed_struct_plugin::quote::{format_ident, quote};
use typed_struct_plugin::{DefaultValue, Definition, Field, Rule, Wrapper};

use crate::body::{Body, local, number};
use crate::codec::{self, Purpose};
use crate::picks::Picks;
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

/// Whether a reader has looked inside the field, so that it need not compile the statement that does so in
/// the runtime's `Fields::clean` and `Fields::inspect`. It has, unless a default with something in it applies.
fn is_seen_by_reader(field: &Field) -> bool {
    const EMPTY: [&str; 10] = [
        "Option", "Nilable", "String", "Vec", "VecDeque", "BTreeSet", "HashSet", "BTreeMap",
        "HashMap", "IndexMap",
    ];
    match field.default() {
        Some(DefaultValue::Trait(_)) => is_named(field.ty(), &EMPTY),
        Some(_) => false,
        None => true,
    }
}

/// The statements that look inside the fields, with those that a reader does not need under one condition.
fn look_inside(
    body: Body<'_>,
    purpose: Purpose,
    statement: impl Fn(&Field, &TokenStream) -> TokenStream,
) -> TokenStream {
    let (mut picks, mut unless_read, mut always) =
        (Picks::new(body), TokenStream::new(), TokenStream::new());
    for field in body
        .fields()
        .iter()
        .filter(|field| codec::may_hold_typed(field))
    {
        let pick = || body.picker(purpose).field(field);
        match is_seen_by_reader(field) {
            true => unless_read.extend(statement(field, &picks.codec(field, pick))),
            false => always.extend(statement(field, &pick())),
        }
    }
    if unless_read.is_empty() {
        return always;
    }
    let picks = picks.statements;
    quote!(if __ALL { #picks #unless_read } #always)
}

/// Statements that clean one field, with `__n` in scope.
pub(crate) fn clean_field(body: Body<'_>, field: &Field) -> Option<TokenStream> {
    let inside = codec::may_hold_typed(field)
        .then(|| clean_inside(body, field, &body.picker(Purpose::Clean).field(field)));
    let own = own_cleaners(body, field);
    (inside.is_some() || own.is_some()).then(|| quote!(#inside #own))
}

fn clean_inside(body: Body<'_>, field: &Field, codec: &TokenStream) -> TokenStream {
    let index = number(field.index());
    body.changing(field, |value| quote!(__n.clean(#index, #value, #codec);))
}

fn own_cleaners(body: Body<'_>, field: &Field) -> Option<TokenStream> {
    let clean = |value: TokenStream| rules::clean(body.def, field.rules(), field.ty(), &value);
    (field.rules().iter().any(|rule| rule.cleans())).then(|| body.changing(field, clean))
}

pub(super) fn clean(body: Body<'_>) -> Option<TokenStream> {
    let mut statements = look_inside(body, Purpose::Clean, |field, codec| {
        clean_inside(body, field, codec)
    });
    statements.extend(
        body.fields()
            .iter()
            .filter_map(|field| own_cleaners(body, field)),
    );
    let opened = (!statements.is_empty()).then(|| body.opened(&statements))?;
    Some(
        quote!(#[inline] fn clean<const __ALL: __ts::bool>(&mut self, __n: __ts::AlreadyChecked<'_>) { #opened }),
    )
}

pub(super) fn inspect(body: Body<'_>, rules: &Rules<'_>) -> Option<TokenStream> {
    let mut statements = look_inside(body, Purpose::Check, |field, codec| {
        let (index, value) = (number(field.index()), body.shared(field));
        quote!(__c.look_into(#index, #value, #codec);)
    });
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
