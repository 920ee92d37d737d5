//! Passes over a JSON value, and checks its syntax on the way.

use alloc::vec::Vec;

use super::ends::Observer;
use super::tokenizer::{Malformed, Tokenizer};

/// The arrays and objects that are open, one bit each, so that any depth takes no call stack.
struct Open {
    /// The innermost ones, above a 1 that marks where they begin. A set bit is an object.
    bits: u64,
    outer: Vec<u64>,
}

impl Open {
    const NONE: u64 = 1;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn push(&mut self, is_object: bool) {
        if self.bits >> 63 == 1 {
            self.outer.push(self.bits);
            self.bits = Open::NONE;
        }
        self.bits = self.bits << 1 | u64::from(is_object);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pop(&mut self) {
        self.bits >>= 1;
        if self.bits == Open::NONE {
            self.bits = self.outer.pop().unwrap_or(Open::NONE);
        }
    }
}

/// Where an object's entry is.
pub(crate) struct EntryAhead {
    pub(crate) key: usize,
    pub(crate) value: usize,
    /// No entry comes between the tokenizer and this one.
    pub(crate) is_next: bool,
}

impl Tokenizer<'_> {
    /// Passes over the next value.
    #[inline(never)]
    pub(crate) fn skip_value(&self) -> Result<(), Malformed> {
        // Nothing else can see this copy, so its offset stays in a register.
        let own = self.at(self.offset());
        if !own.skip_scalar()? {
            self.seek(own.offset());
            return self.skip_nested();
        }
        self.seek(own.offset());
        Ok(())
    }

    /// The entry with this key, if the rest of this object has it. It consumes nothing.
    #[inline(never)]
    pub(crate) fn find_entry(
        &self,
        key: &str,
        mut first: bool,
    ) -> Result<Option<EntryAhead>, Malformed> {
        let own = self.at(self.offset());
        let mut is_next = true;
        while own.next_entry(first)? {
            let start = own.offset();
            if own.is_key(key)? {
                return Ok(Some(EntryAhead {
                    key: start,
                    value: own.offset(),
                    is_next,
                }));
            }
            if !own.skip_scalar()? {
                let nested = own.at(own.offset());
                nested.skip_nested()?;
                own.seek(nested.offset());
            }
            (first, is_next) = (false, false);
        }
        Ok(None)
    }

    /// Passes over the next value unless it is an array or an object, and says whether it did.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn skip_scalar(&self) -> Result<bool, Malformed> {
        match self.peek() {
            b'"' => self.seek(self.string_end(self.offset())?),
            b'-' | b'0'..=b'9' => self.seek(self.number_end(self.offset())?),
            b'[' | b'{' => return Ok(false),
            _ if self.eat_null() || self.eat_bool().is_some() => {}
            _ => return Err(self.no_value()),
        }
        Ok(true)
    }

    /// Passes over the array or object that is next.
    #[inline(never)]
    fn skip_nested(&self) -> Result<(), Malformed> {
        if self.offset() < self.document.passed.get() {
            return self.skip_again();
        }
        self.scan(&mut ())?;
        self.document.passed.set(self.offset());
        Ok(())
    }

    #[inline(never)]
    fn skip_again(&self) -> Result<(), Malformed> {
        self.document.passed.set(usize::MAX);
        let mut ends = self.document.ends.take().unwrap_or_default();
        if ends.is_new(self.offset()) {
            self.scan(&mut *ends)?;
        } else if let Some(end) = ends.find(self.offset()) {
            self.seek(end);
        } else {
            self.scan(&mut ())?;
        }
        self.document.ends.set(Some(ends));
        Ok(())
    }

    #[inline(never)]
    fn scan(&self, observer: &mut impl Observer) -> Result<(), Malformed> {
        let own = self.at(self.offset());
        let mut open = Open {
            bits: Open::NONE,
            outer: Vec::new(),
        };
        loop {
            let mut first = !own.skip_scalar()?;
            if first {
                observer.open(own.offset());
                open.push(own.byte(own.offset()) == b'{');
                own.seek(own.offset() + 1);
            }
            // Close all that ends here, up to the start of the next value.
            loop {
                if open.bits == Open::NONE {
                    self.seek(own.offset());
                    return Ok(());
                }
                if open.bits & 1 == 0 {
                    if own.next_item(first)? {
                        break;
                    }
                } else if own.next_entry(first)? {
                    own.seek(own.string_end(own.offset())?);
                    own.colon()?;
                    break;
                }
                observer.close(own.offset());
                open.pop();
                first = false;
            }
        }
    }
}
