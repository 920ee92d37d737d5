//! Passes over the whole model, between lowering and printing.

mod boxing;
mod fidelity;
mod inclusion;
mod lossless;
mod spelling;

use crate::model::Model;

pub(crate) fn finish(model: &mut Model) {
    if model.is_lossless {
        lossless::keep_everything(model);
    }
    fidelity::preserve_what_checks_see(model);
    boxing::break_cycles(model);
    boxing::shrink_unions(model);
    spelling::spell_equal_members_alike(model);
    inclusion::include_bases(model);
}
