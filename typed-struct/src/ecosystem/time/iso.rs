//! The spellings of dates and times that lax readers take.
//!
//! jiff and chrono each take extras: one drops the time from a date-time to get a date, the other
//! reads `03-04-25` as a day in the year 3. So this settles the shape for both, and leaves the
//! calendar to them.

use alloc::format;
use alloc::string::String;

use crate::error::term;

/// What a type holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Date,
    Time,
    /// A date and a time, in no zone.
    Civil,
    /// An instant, which is in UTC unless the input has an offset.
    Utc,
    /// An instant that keeps its offset, and so needs one.
    Offset,
}

impl Kind {
    pub(super) fn expected(self) -> &'static str {
        match self {
            Kind::Date => term::DATE,
            Kind::Time => term::TIME,
            Kind::Civil => term::LOCAL_DATE_TIME,
            Kind::Utc | Kind::Offset => term::DATE_TIME,
        }
    }
}

/// `text` in the one spelling that both crates read alike, if it has the shape of a `kind`.
pub(super) fn normal(text: &str, kind: Kind) -> Option<String> {
    let mut rest = Rest(text.trim());
    let normal = match kind {
        Kind::Date => rest.date()?,
        Kind::Time => rest.time()?,
        Kind::Civil => rest.date_time()?,
        Kind::Utc | Kind::Offset => {
            let civil = rest.date_time()?;
            let implied = kind == Kind::Utc && rest.0.is_empty();
            civil + &if implied { "Z".into() } else { rest.offset()? }
        }
    };
    rest.0.is_empty().then_some(normal)
}

pub(super) fn is_offset(text: &str) -> bool {
    let mut rest = Rest(text.trim());
    rest.offset().is_some() && rest.0.is_empty()
}

/// Both crates read a year outside 0 to 9999 when it has a sign and six digits.
pub(super) fn year(year: i32) -> String {
    if (0..=9999).contains(&year) {
        format!("{year:04}")
    } else {
        format!("{year:+07}")
    }
}

/// The text that is yet to be read.
struct Rest<'a>(&'a str);

impl<'a> Rest<'a> {
    fn one_of(&mut self, marks: &[char]) -> Option<char> {
        let mark = self.0.chars().next().filter(|mark| marks.contains(mark))?;
        self.0 = &self.0[mark.len_utf8()..];
        Some(mark)
    }

    fn digits(&mut self, least: usize, most: usize) -> Option<&'a str> {
        let count = self
            .0
            .bytes()
            .take(most)
            .take_while(u8::is_ascii_digit)
            .count();
        let digits;
        (digits, self.0) = self.0.split_at(count);
        (count >= least).then_some(digits)
    }

    fn two_after(&mut self, mark: char) -> Option<&'a str> {
        self.one_of(&[mark])?;
        self.digits(2, 2)
    }

    fn date(&mut self) -> Option<String> {
        let sign = self.one_of(&['+', '-']);
        let size: i32 = self
            .digits(4, if sign.is_some() { 6 } else { 4 })?
            .parse()
            .ok()?;
        let year = year(if sign == Some('-') { -size } else { size });
        Some(format!(
            "{year}-{}-{}",
            self.two_after('-')?,
            self.two_after('-')?
        ))
    }

    fn time(&mut self) -> Option<String> {
        let (hour, minute) = (self.digits(2, 2)?, self.two_after(':')?);
        if !self.0.starts_with(':') {
            return Some(format!("{hour}:{minute}:00"));
        }
        let time = format!("{hour}:{minute}:{}", self.two_after(':')?);
        match self.one_of(&['.', ',']) {
            Some(_) => Some(format!("{time}.{}", self.digits(1, 9)?)),
            None => Some(time),
        }
    }

    fn date_time(&mut self) -> Option<String> {
        let date = self.date()?;
        self.one_of(&['T', 't', ' '])?;
        Some(format!("{date}T{}", self.time()?))
    }

    fn offset(&mut self) -> Option<String> {
        self.one_of(&[' ']);
        if matches!(self.0, "Z" | "z" | "UTC") {
            self.0 = "";
            return Some("Z".into());
        }
        let (sign, hours) = (self.one_of(&['+', '-'])?, self.digits(2, 2)?);
        let minutes = if self.0.is_empty() {
            "00"
        } else {
            self.one_of(&[':']);
            self.digits(2, 2)?
        };
        Some(format!("{sign}{hours}:{minutes}"))
    }
}
