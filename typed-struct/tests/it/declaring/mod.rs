//! Declarations of every kind, and the forms that rewrite them.

mod builder_options;
mod conversion;
mod define;
mod derived;
mod include;
mod include_checks;
mod include_options;
mod module;
mod optional;
mod parameter;
mod patch;
mod under_attribute;
mod under_derive;
