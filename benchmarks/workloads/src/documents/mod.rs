//! The three documents of serde-rs/json-benchmark, with every key declared.

pub mod canada;
pub mod citm_catalog;
pub mod twitter;
pub mod twitter_8_keys;
