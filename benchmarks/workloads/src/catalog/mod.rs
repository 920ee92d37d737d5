//! The types of a library that describes web services, under each pair of derives.

pub mod ours {
    use typed_struct::{Deserialize, Serialize};

    include!("types.rs");
}

pub mod peer {
    use serde::{Deserialize, Serialize};

    include!("types.rs");
}
