//! `message = ".."` on any rule.

use crate::check::error_list::{Checkpoint, ErrorList};

/// Replaces the message of the errors since `mark`.
#[inline]
pub fn reword(errors: &mut ErrorList, mark: Checkpoint, message: &'static str) {
    if errors.any_since(mark) {
        errors.rewrite(mark, &|error| error.with_message(message));
    }
}
