//! `--lossless`: whatever is read is written back equal.

use crate::model::{Body, Model, Presence, Ty};

pub(super) fn keep_everything(model: &mut Model) {
    for item in &mut model.items {
        let Body::Struct(body) = &mut item.body else {
            continue;
        };
        body.keep_others();
        for field in &mut body.fields {
            field.mention_default();
            // A plain `Option` reads both null and an absent key, and writes only one of them.
            let is_plain_option = match field.presence {
                Presence::Always => matches!(field.value.ty, Ty::Nullable(_)),
                Presence::Sometimes => true,
                Presence::Required | Presence::Optional => false,
            };
            if is_plain_option {
                field.presence = Presence::Sometimes;
                if !matches!(field.value.ty, Ty::Nullable(_) | Ty::Any) {
                    field.value = field.value.clone().or_null();
                }
            }
        }
    }
}
