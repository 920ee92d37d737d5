//! typed-struct with real formats.

mod additions;
mod adoption;
mod cells;
mod differences;
mod differential;
mod format;
mod readers;
mod wire_forms;
mod yaml;
