//! The text of a file, and its format.

use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;
use core::cell::OnceCell;

use super::value::{Origin, Value};
use crate::error::excerpt::Excerpt;
use crate::error::{Error, Position, codes};
use crate::read::json::encoding::Text;
use crate::read::protocol::key_tree::Describe;

pub(super) struct File {
    name: String,
    pub(super) text: Text<'static>,
    /// What may be shown of the text. It is known once the text has been parsed.
    excerpt: OnceCell<Excerpt>,
}

impl File {
    pub(super) fn blame(&self, error: &mut Error, offset: usize) {
        let text = &*self.text.text;
        let before = text.get(..offset).unwrap_or(text);
        let position = Position::START.after(before);
        error.set_origin(&self.name);
        error.set_position(match self.text.was_utf16 {
            true => position.in_utf16(before),
            false => position,
        });
        error.set_excerpt(self.excerpt.get().cloned().unwrap_or(Excerpt::Unknown));
    }
}

/// Why a text could not be parsed, and the offset at which that was found.
pub(super) type Failure = (Error, usize);

type Parse = fn(&str, &Rc<Origin>, usize) -> Result<Value, Failure>;

pub(super) fn parse(
    name: &str,
    bytes: Vec<u8>,
    describe: Describe,
    max_depth: usize,
) -> Result<Value, Error> {
    let parse = parser(name).map_err(|message| Error::new(codes::SYNTAX, message))?;
    let origin = Rc::new(Origin::File(File {
        name: name.into(),
        text: Text::decode(bytes.into(), Position::START)?,
        excerpt: OnceCell::new(),
    }));
    let Origin::File(file) = &*origin else {
        unreachable!("it has just been made")
    };
    let result = parse(&file.text.text, &origin, max_depth);
    #[cfg(feature = "miette")]
    (file.excerpt)
        .get_or_init(|| super::mask::excerpt(&file.text.text, result.as_ref().ok(), describe));
    #[cfg(not(feature = "miette"))]
    let _ = describe;
    result.map_err(|(mut error, offset)| {
        file.blame(&mut error, offset);
        error
    })
}

fn parser(name: &str) -> Result<Parse, &'static str> {
    let extension = name
        .rsplit_once('.')
        .map(|(_, extension)| extension.to_ascii_lowercase());
    match extension.as_deref() {
        #[cfg(feature = "json")]
        Some("json") => Ok(super::json::parse),
        #[cfg(not(feature = "json"))]
        Some("json") => Err("is JSON, which needs the feature `json` of typed-struct"),
        #[cfg(feature = "toml")]
        Some("toml") => Ok(super::toml::parse),
        #[cfg(not(feature = "toml"))]
        Some("toml") => Err("is TOML, which needs the feature `toml` of typed-struct"),
        _ => Err("has no known format; its name must end in `.toml` or `.json`"),
    }
}
