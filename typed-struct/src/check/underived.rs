//! One compile error for a field whose type has no derive at all.
//!
//! Such a type lacks both `Serialize` and `Deserialize`, and the compiler would report that three times,
//! each with advice to use serde's derive. Where a field is written anyway, the writer's bound
//! [`FieldType`] gives the one error, and reading uses a stand-in that adds none.

use serde_core::{Deserializer, Serialize};

use super::codec::{Foreign, Unwritable, Via};
use crate::__private::{ReadWith, With};

/// `Serialize`, with an error that fits a field.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot be written",
    label = "add `#[derive(TypedStruct)]` to this type, or to the one inside it",
    note = "for a type of another crate, turn on its `serde` feature, or put `with` or `skip` on the field"
)]
pub trait FieldType: Serialize {}

#[diagnostic::do_not_recommend]
impl<T: Serialize + ?Sized> FieldType for T {}

/// The codec of a type that must be `Serialize` and is not. A program that picks it does not compile.
pub type StandIn = Via<With<Underived, 0, Unwritable>, Foreign<Unwritable>>;

/// Claims to read any type.
pub enum Underived {}

impl<'de, T> ReadWith<'de, 0, T> for Underived {
    fn read_with<D: Deserializer<'de>>(_: D) -> Result<T, D::Error> {
        // This is evaluated only if the function is instantiated, which would be a bug in the derive.
        const { panic!("a field that is not written was taken for one that is") }
    }
}
