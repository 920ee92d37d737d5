//! Imports products from a CSV file, and lists every bad cell by row and column.
//!
//! `csv-import [FILE [OUTPUT]]` reads `FILE`, or else the sample beside this crate's manifest, and writes
//! the good rows to `OUTPUT` as JSON Lines.
//!
//! The file may be UTF-8 or UTF-16, with commas, semicolons, tabs or bars between its cells, a `sep=` line,
//! a title above its header and blank rows. What is wrong with the file as a whole is said once.

mod table;

use std::error::Error;
use std::process::ExitCode;

use csv::StringRecord;
use table::Table;
use typed_struct::codes;
use typed_struct::prelude::*;

/// How many rows may be above the header.
const MAX_TITLE_ROWS: usize = 50;

#[derive(Debug, TypedStruct)]
#[typed(accept_case = "any")]
struct Product {
    #[typed(len = 5)]
    sku: String,
    #[typed(trim, min_len = 1)]
    name: String,
    #[typed(gt = 0.0, multiple_of = 0.01)]
    price: f64,
    #[typed(default = 0)]
    stock: u32,
    active: bool,
    #[typed(default, split = ";", each(trim), unique)]
    tags: Vec<String>,
}

/// The errors with this code that a row would have if it were the header. So the declaration stays the one
/// place that names the columns.
fn as_header(row: &StringRecord, code: &str) -> Vec<typed_struct::Error> {
    let named = row.iter().filter(|name| !name.is_empty());
    let reader = Reader::new().deny_unknown(code == codes::UNKNOWN_FIELD);
    let errors = reader.pairs::<Product>(named.map(|name| (name, "1"))).err();
    errors
        .into_iter()
        .flatten()
        .filter(|error| error.code() == code)
        .collect()
}

/// The table, its separator and the index of its header: the first row that lacks the fewest columns.
fn find_header(text: &str) -> Result<(Table, u8, usize), Box<dyn Error>> {
    let (text, separators) = table::separators(text);
    let none = StringRecord::new();
    let (mut best, mut lacks) = (None, as_header(&none, codes::MISSING));
    for separator in separators {
        let table = Table::split(text, separator)?;
        let rows = table.rows.iter().take(MAX_TITLE_ROWS + 1).enumerate();
        let missing = rows.map(|(index, row)| (index, as_header(row, codes::MISSING)));
        if let Some((index, missing)) = missing.min_by_key(|(_, missing)| missing.len())
            && missing.len() < lacks.len()
        {
            (best, lacks) = (Some((table, separator, index)), missing);
        }
    }
    let names: Vec<_> = lacks.iter().map(|error| error.path().to_string()).collect();
    let names = names.join(", ");
    match best {
        Some(found) if lacks.is_empty() => Ok(found),
        Some((.., index)) => {
            Err(format!("the header in row {} has no column for: {names}", index + 1).into())
        }
        None => Err(format!("no row is a header with the columns {names}").into()),
    }
}

/// A price such as `24,90`, with a point. Three digits after the comma could be thousands, and stay an error.
fn with_point(price: &str) -> String {
    match price.split_once(',') {
        Some((units, cents)) if cents.len() <= 2 => format!("{units}.{cents}"),
        _ => price.into(),
    }
}

/// The good rows, and a line for each error. Rows count as in a spreadsheet.
fn import(bytes: &[u8]) -> Result<(Vec<Product>, Vec<String>), Box<dyn Error>> {
    let (table, separator, start) = find_header(&table::decode(bytes)?)?;
    let header = &table.rows[start];
    if table.is_cut {
        return Err(format!(
            "row {} opens a quote that is never closed",
            table.rows.len()
        )
        .into());
    }
    if let Some(error) = as_header(header, codes::DUPLICATE).first() {
        return Err(format!(
            "the column {} is in the header more than once",
            error.path()
        )
        .into());
    }
    for error in as_header(header, codes::UNKNOWN_FIELD) {
        eprintln!("ignoring the column {error}");
    }
    let width = Vec::from_iter(header)
        .iter()
        .rposition(|name| !name.is_empty())
        .map_or(0, |last| last + 1);
    let reader = Reader::new().show_values(true);
    let (mut products, mut errors) = (Vec::new(), Vec::new());
    for (row, cells) in (1..).zip(&table.rows).skip(start + 1) {
        if cells.iter().all(str::is_empty) {
            continue;
        }
        if cells.iter().skip(width).any(|cell| !cell.is_empty()) {
            errors.push(format!("row {row}: has more cells than the header; a cell that holds the separator needs quotes"));
            continue;
        }
        // A spreadsheet uses another separator where numbers have a decimal comma.
        let pairs = header.iter().zip(cells).map(|(name, cell)| {
            let may_have_comma = separator != b',' && name.eq_ignore_ascii_case("price");
            (
                name,
                if may_have_comma {
                    with_point(cell)
                } else {
                    cell.into()
                },
            )
        });
        match reader.pairs(pairs) {
            Ok(product) => products.push(product),
            Err(all) => errors.extend(all.iter().map(|error| format!("row {row}, column {error}"))),
        }
    }
    Ok((products, errors))
}

fn run() -> Result<bool, Box<dyn Error>> {
    let mut paths = std::env::args_os().skip(1);
    let (products, errors) = match paths.next() {
        Some(path) => (std::fs::read(&path).map_err(Box::from))
            .and_then(|bytes| import(&bytes))
            .map_err(|error| format!("{}: {error}", path.display()))?,
        None => import(include_bytes!("../products.csv"))?,
    };
    errors.iter().for_each(|error| println!("{error}"));
    if let Some(path) = paths.next() {
        let lines = products.iter().map(|product| Ok(product.to_json()? + "\n"));
        std::fs::write(&path, lines.collect::<Result<String, Errors>>()?)
            .map_err(|error| format!("{}: {error}", path.display()))?;
    }
    println!("imported {} products", products.len());
    Ok(errors.is_empty())
}

fn main() -> ExitCode {
    let passed = run()
        .inspect_err(|error| eprintln!("{error}"))
        .unwrap_or(false);
    ExitCode::from(u8::from(!passed))
}
