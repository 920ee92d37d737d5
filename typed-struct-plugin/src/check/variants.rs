//! Variants that do not fit their enum's tagging.

use crate::{
    mistakes::Mistakes,
    model::{Data, Definition, Identifier, Style, Tagging, Variant},
};

/// An identifier has no data. As in serde, a last variant may keep any other key.
fn identifiers(identifier: Identifier, variants: &mut [Variant], mistakes: &Mistakes) {
    let count = variants.len();
    for variant in variants.iter_mut() {
        let may_keep = identifier == Identifier::Field && variant.index + 1 == count;
        if variant.shape.style == Style::Newtype && may_keep {
            (variant.wire.untagged, variant.wire.other) = (true, false);
        } else if variant.shape.style != Style::Unit {
            let message = match identifier {
                Identifier::Field => {
                    "an identifier is only a name; remove the fields, or make this the last \
                     variant, with one field that keeps any other key"
                }
                Identifier::Variant => "an identifier is only a name; remove the fields",
            };
            mistakes.on(&variant.name, message);
            variant.wire.skip_deserializing = true;
        }
    }
}

pub(super) fn variants(definition: &mut Definition, mistakes: &Mistakes) {
    let Data::Enum(variants) = &mut definition.data else {
        return;
    };
    if let Some(identifier) = definition.wire.identifier {
        identifiers(identifier, variants, mistakes);
    }
    let tagging = &definition.wire.tagging;
    let (mut other, mut untagged) = (None, None);
    for variant in variants {
        let (name, wire) = (&variant.name, &mut variant.wire);
        if wire.other
            && let Some(first) = other.replace(name)
        {
            mistakes.on(
                name,
                format_args!("`{first}` and `{name}` are both `other`; keep it on one"),
            );
            wire.other = false;
        }
        if wire.untagged {
            untagged = Some(name);
            continue;
        }
        if let Some(earlier) = untagged.take().filter(|_| *tagging != Tagging::Untagged) {
            let message = format!(
                "the `untagged` variant `{earlier}` is tried last; move it below the tagged ones"
            );
            mistakes.on(earlier, message);
        }
        let is_skipped = wire.skip_serializing && wire.skip_deserializing;
        if matches!(tagging, Tagging::Internal { .. })
            && variant.shape.style == Style::Tuple
            && !is_skipped
        {
            let message = format!(
                "the tuple variant `{name}` has no keys for the tag to stand beside; name its \
                 fields, or add `content = \"..\"` to the enum"
            );
            mistakes.on(name, message);
            (wire.skip_serializing, wire.skip_deserializing) = (true, true);
        }
    }
}
