//! A whole JSON document as a source.

use alloc::borrow::Cow;

use crate::check::error_list::{Checkpoint, ErrorList};
use crate::check::findings::Findings;
use crate::error::{Error, Errors, Position};
use crate::read::json::encoding::Text;
use crate::read::json::locate::locate;
use crate::read::json::syntax::malformed;
use crate::read::json::tokenizer::{Document, Tokenizer};
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::limits::{BYTES_PER_VALUE, Limits};
use crate::read::protocol::native::{AnySlot, Native};
use crate::read::protocol::node::Node;
use crate::read::protocol::settings::Settings;

/// A document, and where it is in its file.
pub(crate) struct JsonText<'de> {
    text: Text<'de>,
    start: Position,
}

impl<'de> JsonText<'de> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn decode(bytes: Cow<'de, [u8]>, start: Position) -> Result<Self, Error> {
        Text::decode(bytes, start).map(|text| JsonText { text, start })
    }

    /// Gives the document to `slot`, whose errors are left in the context.
    ///
    /// # Errors
    /// If the text is not JSON. That is then the only error that counts.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn read(
        &self,
        slot: &mut dyn AnySlot<'de>,
        cx: &mut Context<'de>,
    ) -> Result<(), Error> {
        let (text, document) = (&*self.text.text, Document::default());
        let tokenizer = Tokenizer::new(text, &document);
        cx.set_borrowed_input(self.text.borrowed());
        cx.limits.allow_for(text.len() / BYTES_PER_VALUE);
        let result = slot
            .fill(Native::Json(&tokenizer), cx)
            .and_then(|()| Ok(tokenizer.end()?));
        let Some((cause, offset)) = document.syntax_error() else {
            debug_assert!(result.is_ok() || cx.errors.any_since(Checkpoint::START));
            return Ok(());
        };
        let mut error = malformed(text, cause, offset, self.start);
        if let Some(position) = error.position().filter(|_| self.text.was_utf16) {
            error.set_position(position.in_utf16(&text[..position.offset()]));
        }
        Err(error)
    }

    /// The errors, each with its position.
    #[cold]
    pub(crate) fn locate(&self, findings: Findings) -> Errors {
        findings.into_located(|errors| locate(errors, &self.text, self.start))
    }
}

impl<'de> AnySlot<'de> for Option<Node<'de>> {
    fn fill(&mut self, input: Native<'_, 'de>, cx: &mut Context<'de>) -> Flow {
        *self = Some(input.to_node(cx)?);
        Ok(())
    }

    fn is_filled(&self) -> bool {
        self.is_some()
    }

    fn takes_any_key(&self) -> bool {
        true
    }
}

/// The value of text that is known to be JSON.
pub(super) fn parse(text: &str, max_depth: usize) -> Result<Node<'static>, Errors> {
    let mut cx = Context::new(
        ErrorList::default(),
        Settings::EXACT,
        Limits::new(max_depth),
    );
    let (document, mut node) = (
        JsonText::decode(Cow::Owned(text.into()), Position::START)?,
        None,
    );
    document.read(&mut node, &mut cx)?;
    cx.errors.with_value(node)
}
