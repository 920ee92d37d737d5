//! The few serde formats that must be told from the rest.
//!
//! The one thing that serde lets us ask a format is `is_human_readable`, and CSV, YAML and RON answer it as
//! JSON does. Trying a call to see whether it works is no way out, since a call consumes the serializer
//! or the deserializer. So they are known by the crate of their error type, which adapters such as
//! serde_path_to_error pass on. The optimizer settles the comparisons.

use core::any::type_name;

/// Whether `D` is the buffer of serde's derive, filled from MessagePack. It says that it is human-readable,
/// whatever the format that filled it said.
#[inline]
pub(crate) fn is_buffered_message_pack<D, E>() -> bool {
    type_name::<E>().starts_with("rmp_serde::")
        && type_name::<D>().starts_with("serde::private::de::")
}

/// What kind of format a serializer or a deserializer is for.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Format {
    /// Any format that needs no care, and each of our own sources.
    #[default]
    Other,
    /// Its cells are positional, it has no maps, and only the target knows the type of a cell.
    Csv,
    /// It has merge keys, shows an empty section as null, and guesses the type of a key.
    Yaml,
    /// It writes a tag as text, which it does not take for a name, and shows a variant without its name.
    Ron,
}

impl Format {
    /// The format whose error type is `E`.
    #[inline]
    pub(crate) fn of<E>() -> Format {
        let name = type_name::<E>();
        if name.starts_with("csv::") || name.starts_with("csv_async::") {
            Format::Csv
        } else if name.starts_with("serde_yaml")
            || name.starts_with("serde_norway::")
            || name.starts_with("serde_yml::")
            || name.starts_with("yaml_serde::")
        {
            Format::Yaml
        } else if name.starts_with("ron::") {
            Format::Ron
        } else {
            Format::Other
        }
    }
}
