//! Making and changing a [`Definition`]. A change is made to the source, which is parsed again.

use std::fmt::Display;

use proc_macro2::{Span, TokenStream, TokenTree};
use syn::{
    Attribute, DeriveInput, Ident, Type, Visibility,
    parse::{Parse, ParseStream},
};

use crate::{
    mistakes::{Mistakes, suggest},
    model::{Data, Definition, Field},
    options::Value,
    parse,
    rewrite::{named_fields, retain_entries},
    tokens::{regroup, replace},
};

/// Parses a struct or an enum with its attributes, which is handy in a plugin's tests.
///
/// ```
/// use typed_struct_plugin::{Definition, syn};
///
/// let def: Definition = syn::parse_str("#[typed(rename_all = \"camelCase\")] struct A { user_id: u8 }")?;
/// assert_eq!(def.fields()[0].key(), "userId");
/// assert!(syn::parse_str::<Definition>("struct A { #[typed(min = 2, max = 1)] n: u8 }").is_err());
/// # Ok::<(), syn::Error>(())
/// ```
impl Parse for Definition {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let mistakes = Mistakes::default();
        let definition = parse::definition(input.parse()?, &mistakes);
        mistakes.into_result()?;
        definition.ok_or_else(|| input.error("expected a struct or an enum"))
    }
}

/// Changes, for [`Plugin::before_definition`](crate::Plugin::before_definition). The definition
/// shows each at once. Mistakes in new attributes are reported when the type is defined.
///
/// ```
/// use typed_struct_plugin::{Definition, syn::{self, parse_quote}};
///
/// let mut def: Definition = parse_quote!(struct Post { title: String, draft: bool });
/// def.insert_field(0, parse_quote!(#[typed(readonly)] pub id: u64))?;
/// def.rename_field("title", parse_quote!(heading))?;
/// def.remove_field("draft")?;
/// let keys: Vec<&str> = def.fields().iter().map(|field| field.key()).collect();
/// assert_eq!(keys, ["id", "heading"]);
/// # Ok::<(), syn::Error>(())
/// ```
impl Definition {
    /// Adds a field after the others. In an `opaque` struct it becomes private.
    ///
    /// # Errors
    ///
    /// If the type is no struct with named fields, or has a field of that name.
    pub fn push_field(&mut self, field: syn::Field) -> syn::Result<()> {
        self.insert_field(self.fields().len(), field)
    }

    /// Adds a field at `index`.
    ///
    /// # Errors
    ///
    /// As [`push_field`](Self::push_field), and if `index` is past the end.
    pub fn insert_field(&mut self, index: usize, mut field: syn::Field) -> syn::Result<()> {
        let Some(name) = &field.ident else {
            return Err(self.refusal("adds a field without a name"));
        };
        self.require_free(name)?;
        if index > self.fields().len() {
            return Err(self.refusal(format_args!(
                "adds `{name}` at position {index}, which is past the end"
            )));
        }
        if self.api.opaque.is_some() {
            field.vis = Visibility::Inherited;
        }
        self.edit_fields(|fields| fields.insert(index, field))
    }

    /// Removes the field called `name`.
    ///
    /// # Errors
    ///
    /// If the type is no struct with a field of that name.
    pub fn remove_field(&mut self, name: impl Display) -> syn::Result<()> {
        let index = self.position(name)?;
        self.edit_fields(|fields| drop(fields.remove(index)))
    }

    /// Renames a field, also where a check or another option names it. Its key follows, unless it has `rename`.
    ///
    /// # Errors
    ///
    /// If the type is no struct with a field called `name`, or another field has the new name.
    pub fn rename_field(&mut self, name: impl Display, new_name: Ident) -> syn::Result<()> {
        let index = self.position(name)?;
        let old_name = self.fields()[index].name.to_string();
        if new_name != old_name {
            self.require_free(&new_name)?;
        }
        rename_in_options(&mut self.source.attrs, &old_name, &new_name);
        self.edit_fields(|fields| {
            for field in fields.iter_mut() {
                rename_in_options(&mut field.attrs, &old_name, &new_name);
            }
            fields[index].ident = Some(new_name);
        })
    }

    /// Gives the field called `name` another type. Its options stay.
    ///
    /// # Errors
    ///
    /// If the type is no struct with a field of that name.
    pub fn retype_field(&mut self, name: impl Display, ty: Type) -> syn::Result<()> {
        let index = self.position(name)?;
        self.edit_fields(|fields| {
            retain_entries(
                &mut fields[index].attrs,
                &Mistakes::default(),
                "__spelt",
                &mut |_| false,
            );
            fields[index].ty = ty;
        })
    }

    /// Adds an attribute, such as `#[typed(trim)]`, to the field called `name`.
    ///
    /// # Errors
    ///
    /// If the type is no struct with a field of that name.
    pub fn push_field_attribute(
        &mut self,
        name: impl Display,
        attribute: Attribute,
    ) -> syn::Result<()> {
        let index = self.position(name)?;
        self.edit_fields(|fields| fields[index].attrs.push(attribute))
    }

    /// Adds an attribute to the type, such as `#[typed(check = f)]` or `#[derive(Clone)]`.
    pub fn push_attribute(&mut self, attribute: Attribute) {
        let mut source = self.source.clone();
        source.attrs.push(attribute);
        self.replace_source(source);
    }

    pub(crate) fn set_running_plugin(&mut self, name: Option<String>) {
        let shapes = match &mut self.data {
            Data::Struct(shape) => vec![shape],
            Data::Enum(variants) => variants
                .iter_mut()
                .map(|variant| &mut variant.shape)
                .collect(),
        };
        for field in shapes.into_iter().flat_map(|shape| &mut shape.fields) {
            field.running_plugin.clone_from(&name);
        }
        self.running_plugin = name;
    }

    fn edit_fields(&mut self, change: impl FnOnce(&mut Vec<syn::Field>)) -> syn::Result<()> {
        let mut source = self.source.clone();
        let Some(named) = named_fields(&mut source) else {
            return Err(self.refusal("changes fields, so it needs a struct with named fields"));
        };
        let mut fields = std::mem::take(named).into_iter().collect();
        change(&mut fields);
        named.extend(fields);
        self.replace_source(source);
        Ok(())
    }

    fn replace_source(&mut self, source: DeriveInput) {
        if let Some(mut edited) = parse::definition(source, &Mistakes::default()) {
            edited.set_running_plugin(self.running_plugin.take());
            edited.is_edited = true;
            *self = edited;
        }
    }

    fn position(&self, name: impl Display) -> syn::Result<usize> {
        let name = name.to_string();
        self.field(&name).map(Field::index).ok_or_else(|| {
            let names: Vec<String> = self.fields().iter().map(Field::label).collect();
            let advice = suggest(&name, &names);
            self.refusal(format_args!(
                "needs a field `{name}`, which `{}` lacks; {advice}",
                self.name
            ))
        })
    }

    fn require_free(&self, name: &Ident) -> syn::Result<()> {
        let Some(taken) = self.field(&name.to_string()) else {
            return Ok(());
        };
        let message = format!(
            "{} adds a field `{name}` of its own; rename or remove this one",
            self.editor()
        );
        Err(syn::Error::new(taken.name.span(), message))
    }

    fn refusal(&self, what: impl Display) -> syn::Error {
        syn::Error::new(Span::call_site(), format!("{} {what}", self.editor()))
    }

    fn editor(&self) -> String {
        let named = |name| format!("the plugin `{name}`");
        self.running_plugin
            .as_ref()
            .map_or_else(|| "a plugin".to_owned(), named)
    }
}

/// Renames a field in each option that names fields.
fn rename_in_options(attributes: &mut [Attribute], old_name: &str, new_name: &Ident) {
    let renamed = |tokens| {
        replace(tokens, old_name, &|_| {
            TokenTree::from(new_name.clone()).into()
        })
    };
    let mut edit = |options: &[&str], change: &dyn Fn(&mut Value)| {
        for option in options {
            retain_entries(attributes, &Mistakes::default(), option, &mut |entry| {
                change(&mut entry.value);
                true
            });
        }
    };
    edit(
        &["check", "check_with", "check_async", "default_from"],
        &|value| {
            if let Value::Assigned(tokens) = value
                && let Some(TokenTree::Group(list)) = tokens.last_mut()
                && list.delimiter() == proc_macro2::Delimiter::Parenthesis
            {
                *list = regroup(list, renamed(list.stream()));
            }
        },
    );
    edit(
        &["same_as", "exactly_one", "at_least_one", "at_most_one"],
        &|value| match value {
            Value::Assigned(tokens) => {
                *tokens = renamed(tokens.drain(..).collect()).into_iter().collect()
            }
            Value::List(list) => *list = regroup(list, renamed(list.stream())),
            Value::None | Value::Incomplete(_) => {}
        },
    );
    edit(&["required_if"], &|value| {
        if let Value::List(list) = value {
            // Only the first token is a field. What follows is a value.
            let mut tokens = list.stream().into_iter();
            let mut condition: TokenStream = renamed(tokens.next().into_iter().collect());
            condition.extend(tokens);
            *list = regroup(list, condition);
        }
    });
}
