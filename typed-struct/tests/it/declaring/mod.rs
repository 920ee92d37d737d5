//! Declarations of every kind, and the forms that rewrite them.

mod define;
mod derived;
mod include;
mod include_checks;
mod include_options;
mod module;
mod optional;
mod parameter;
mod under_attribute;
mod under_derive;
