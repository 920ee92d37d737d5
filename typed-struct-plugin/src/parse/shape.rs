//! From a list of fields to a [`Shape`].

use std::collections::HashSet;

use syn::Fields;

use super::{
    across::Siblings,
    computed::computed,
    context::Context,
    field::{Owner, field},
};
use crate::{
    check,
    model::{Shape, Style},
    options::{Given, Options, Place},
};

pub(super) fn style(fields: &Fields) -> Style {
    match fields {
        Fields::Named(_) => Style::Named,
        Fields::Unnamed(list) if list.unnamed.len() == 1 => Style::Newtype,
        Fields::Unnamed(_) => Style::Tuple,
        Fields::Unit => Style::Unit,
    }
}

/// `own` are the options of the struct or the variant, from which this takes those that name
/// fields. `inherited` are options of a newtype, or of a newtype variant, that belong to its field.
pub(super) fn shape<'a>(
    context: &Context<'a>,
    owner: Owner<'_>,
    fields: &Fields,
    own: &mut Options<'a>,
    mut inherited: Vec<Given<'a>>,
) -> Shape {
    let (siblings, mut relations) = (Siblings { context, fields }, Vec::new());
    let mut parsed = Vec::with_capacity(fields.len());
    let mut names = HashSet::with_capacity(fields.len());
    for source in fields {
        // The compiler reports a field that is declared twice.
        if source
            .ident
            .as_ref()
            .is_some_and(|name| !names.insert(name.to_string()))
        {
            continue;
        }
        let (mut options, docs) = context.gatherer.attributes(&source.attrs, Place::Field);
        for outer in &inherited {
            if let Some(inner) = options.get(&outer.word).filter(|inner| !inner.is_rule()) {
                inner.refuse(format_args!("`{}` is given twice; keep one", inner.word));
            }
        }
        if !inherited.is_empty() {
            options.given.splice(..0, inherited.drain(..));
        }
        if !options.given.is_empty() {
            relations.extend(siblings.relations(&options, Some(parsed.len())));
        }
        parsed.push(field(
            context,
            siblings,
            owner,
            (parsed.len(), source),
            (options, docs),
        ));
    }
    relations.extend(siblings.relations(own, None));
    let mut shape = Shape {
        style: style(fields),
        fields: parsed,
        checks: siblings.take_checks(own),
        relations,
        computed: computed(context, own, owner.naming, style(fields)),
    };
    check::shape(&mut shape, context.mistakes);
    shape
}
