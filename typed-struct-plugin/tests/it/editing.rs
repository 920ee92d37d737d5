//! The changes that a plugin can make to a definition.

use typed_struct_plugin::syn::{self, parse_quote};
use typed_struct_plugin::{Definition, Field, Wrapper};

fn span() -> Definition {
    parse_quote! {
        #[typed(rename_all = "camelCase", check = ordered(start, end))]
        struct Span { start: u8, #[typed(rename = "stop", max = 9)] end: u8 }
    }
}

fn keys(def: &Definition) -> Vec<&str> {
    def.fields().iter().map(Field::key).collect()
}

#[test]
fn a_renamed_field_keeps_its_checks_and_an_explicit_key() -> syn::Result<()> {
    let mut def = span();
    def.rename_field("start", parse_quote!(first_day))?;
    def.rename_field("end", parse_quote!(last_day))?;
    assert_eq!(keys(&def), ["firstDay", "stop"]);
    assert_eq!(def.shape().unwrap().checks[0].fields, [0, 1]);
    Ok(())
}

#[test]
fn a_retyped_field_keeps_its_rules() -> syn::Result<()> {
    let mut def = span();
    def.retype_field("end", parse_quote!(Option<u8>))?;
    let end = def.field("end").unwrap();
    assert!(matches!(end.wrapper(), Wrapper::Option(_)) && !end.is_required());
    assert_eq!(format!("{:?}", end.rules()[0].kind), "max(Expression(9))");
    Ok(())
}

#[test]
fn an_added_attribute_shows_at_once() -> syn::Result<()> {
    let mut def = span();
    def.push_field_attribute("start", parse_quote!(#[typed(readonly)]))?;
    def.push_attribute(parse_quote!(#[typed(deny_unknown_fields)]));
    assert!(def.fields()[0].is_readonly() && def.wire().deny_unknown_fields);
    Ok(())
}

#[test]
fn a_change_that_cannot_be_made_says_why_and_changes_nothing() {
    let mut def = span();
    let refusals = [
        (def.remove_field("strat"), "did you mean `start`?"),
        (
            def.push_field(parse_quote!(end: u8)),
            "adds a field `end` of its own",
        ),
        (def.push_field(parse_quote!(u8)), "without a name"),
        (def.insert_field(3, parse_quote!(id: u8)), "past the end"),
        (
            def.rename_field("start", parse_quote!(end)),
            "adds a field `end` of its own",
        ),
    ];
    for (result, reason) in refusals {
        let message = result.unwrap_err().to_string();
        assert!(message.contains(reason), "{message}");
    }
    assert_eq!(keys(&def), ["start", "stop"]);
}

#[test]
fn parsing_reports_every_mistake() {
    let text = "struct A { #[typed(mni = 1)] a: u8, #[typed(default =)] b: u8 }";
    assert_eq!(
        syn::parse_str::<Definition>(text)
            .unwrap_err()
            .into_iter()
            .count(),
        2
    );
}

#[test]
fn a_renamed_field_is_renamed_in_every_option_that_names_it() {
    let mut def: Definition = parse_quote! {
        #[typed(at_most_one(old, b))]
        struct A {
            old: Option<u8>,
            #[typed(same_as = old, required_if(old = 1))]
            b: Option<u8>,
            #[typed(default_from = f(old))]
            c: u8,
        }
    };
    def.rename_field("old", parse_quote!(new)).unwrap();
    let relations = def.shape().unwrap().relations().iter();
    let fields: Vec<_> = relations.map(|relation| relation.fields()).collect();
    assert_eq!(fields, [[1, 0], [1, 0], [0, 1]]);
    assert_eq!(def.fields()[2].default_inputs(), [0]);
}
