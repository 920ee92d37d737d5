//! Rules across fields that ask whether a field is present, of a field that always is.

use crate::{
    mistakes::Mistakes,
    model::{Relation, RelationKind, Shape},
    parse::is_never_absent,
};

pub(super) fn relations(shape: &mut Shape, mistakes: &Mistakes) {
    let fields = &shape.fields;
    shape.relations.retain(|relation| {
        let mut named = relation.fields.iter().zip(&relation.spans).enumerate();
        let wrong = named.find(|(position, (field, _))| {
            asks_for_presence(relation, *position) && is_never_absent(&fields[**field].ty)
        });
        let Some((position, (field, span))) = wrong else {
            return true;
        };
        let (option, name) = (relation.name(), fields[*field].label());
        let fix = if relation.kind == RelationKind::RequiredIf && position == 1 {
            format!("compare it with a value, as in `required_if({name} = ..)`")
        } else {
            "make it an `Option`".to_owned()
        };
        let message =
            format!("`{option}` asks whether `{name}` is present, and it always is; {fix}");
        mistakes.at(*span, message);
        false
    });
}

/// Whether the relation needs its field at `position` to be one that can be absent.
fn asks_for_presence(relation: &Relation, position: usize) -> bool {
    match relation.kind {
        RelationKind::SameAs => false,
        RelationKind::RequiredIf => position == 0 || relation.value.is_none(),
        RelationKind::ExactlyOne | RelationKind::AtLeastOne | RelationKind::AtMostOne => true,
    }
}
