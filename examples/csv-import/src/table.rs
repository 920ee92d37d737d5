//! From the bytes of a file, as a spreadsheet saves it, to rows of cells. It knows nothing of products.

/// What may stand between cells. A spreadsheet chooses by the language of its user.
const SEPARATORS: [u8; 4] = *b",;\t|";

/// The text of a file in UTF-8 or UTF-16, with `\n` at the end of each line.
///
/// Any other encoding is refused, since nothing in the file says which one it is.
pub fn decode(bytes: &[u8]) -> Result<String, String> {
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let units = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]));
        let text = char::decode_utf16(units)
            .collect::<Result<String, _>>()
            .ok();
        text.filter(|text| bytes.len().is_multiple_of(2) && !text.contains('\0'))
            .ok_or("is not valid UTF-16; save it as \"CSV UTF-8\"")
    };
    let text = match bytes {
        [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            return Err("is a workbook; save it as \"CSV UTF-8\"".into());
        }
        [0xff, 0xfe, ..] | [_, 0, ..] => utf16(u16::from_le_bytes)?,
        [0xfe, 0xff, ..] | [0, ..] => utf16(u16::from_be_bytes)?,
        _ => String::from_utf8(bytes.into()).map_err(|error| {
            let valid = &bytes[..error.utf8_error().valid_up_to()];
            let line = valid.split(|byte| *byte == b'\n').count();
            format!("line {line} is not UTF-8; save the file as \"CSV UTF-8\"")
        })?,
    };
    let text = text
        .trim_start_matches('\u{feff}')
        .trim_end_matches('\u{1a}');
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}

/// The text after Excel's `sep=;` line, if there is one, and the separators that it may have.
pub fn separators(text: &str) -> (&str, Vec<u8>) {
    let (first, rest) = text.split_once('\n').unwrap_or((text, ""));
    match first.trim_matches('"').as_bytes() {
        [b's', b'e', b'p', b'=', separator, ..] if separator.is_ascii() => (rest, vec![*separator]),
        _ => (text, SEPARATORS.into()),
    }
}

/// The rows of a table.
pub struct Table {
    /// All of them, blank ones too, so that they count as in a spreadsheet. Cells are trimmed.
    pub rows: Vec<csv::StringRecord>,
    /// The last row opens a quote and never closes it, so that it has the rest of the file.
    pub is_cut: bool,
}

impl Table {
    pub fn split(text: &str, separator: u8) -> Result<Table, csv::Error> {
        let (text, is_cut) = tidy(text, separator.into());
        let mut reader = csv::ReaderBuilder::new()
            .delimiter(separator)
            .has_headers(false)
            .flexible(true)
            .trim(csv::Trim::All)
            .from_reader(text.as_bytes());
        let rows = reader.records().collect::<Result<_, _>>()?;
        Ok(Table { rows, is_cut })
    }
}

/// Mends two things that the csv crate has no option for. It takes a quote after a space for text, as in
/// `a, "b, c"`, so such spaces go. It drops an empty line, so that gets a separator. The result also says
/// whether the text ends inside quotes.
fn tidy(text: &str, separator: char) -> (String, bool) {
    #[derive(Clone, Copy, PartialEq)]
    enum At {
        StartOfCell,
        Text,
        Quoted,
        AfterQuote,
    }
    let (mut tidy, mut at) = (String::with_capacity(text.len()), At::StartOfCell);
    for letter in text.chars() {
        if at == At::StartOfCell && letter == '\n' && (tidy.is_empty() || tidy.ends_with('\n')) {
            tidy.push(separator);
        }
        at = match (at, letter) {
            (At::Quoted, '"') => At::AfterQuote,
            (At::Quoted, _) | (At::StartOfCell | At::AfterQuote, '"') => At::Quoted,
            _ if letter == separator || letter == '\n' => At::StartOfCell,
            (At::StartOfCell, _) if letter.is_whitespace() => continue,
            _ => At::Text,
        };
        tidy.push(letter);
    }
    (tidy, at == At::Quoted)
}
