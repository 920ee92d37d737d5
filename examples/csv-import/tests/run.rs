//! The program, as its user runs it.

use std::path::Path;
use std::process::Command;

use fastrand::Rng;

/// What the program prints for a file, and the products that it writes.
fn import(name: &str, bytes: &[u8]) -> (String, String) {
    let input = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let products = input.with_extension("jsonl");
    std::fs::write(&input, bytes).unwrap();
    std::fs::write(&products, "").unwrap();
    let program = env!("CARGO_BIN_EXE_csv-import");
    let output = Command::new(program)
        .args([&input, &products])
        .output()
        .unwrap();
    let said = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    (said, std::fs::read_to_string(products).unwrap())
}

#[test]
fn every_bad_cell_is_listed_by_row_and_column() {
    let output = Command::new(env!("CARGO_BIN_EXE_csv-import"))
        .output()
        .unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    let cells: Vec<_> = text
        .lines()
        .filter_map(|line| line.split(':').next())
        .collect();
    let expected = [
        "row 3, column name",
        "row 4, column price",
        "row 4, column stock",
        "row 4, column active",
        "row 5, column tags",
        "imported 2 products",
    ];
    assert_eq!((output.status.code(), cells), (Some(1), expected.to_vec()));
}

/// One table as some spreadsheet might save it, and the row that its bad cell is in.
fn saved(rng: &mut Rng) -> (Vec<u8>, usize) {
    let separator = rng.choice([",", ";", "\t", "|"]).unwrap();
    let between = format!("{separator}{}", rng.choice(["", " "]).unwrap());
    let price = if separator != "," && rng.bool() {
        "24,90"
    } else {
        "24.90"
    };
    let mut rows = vec![
        vec!["SKU", "Name", "Price", "Active", "Tags"],
        vec![
            "00501",
            "\"Lämp, \"\"tall\"\"\"",
            price,
            "TRUE",
            "\"home; light\"",
        ],
        vec!["00502", "Stool", "15", "no"],
        vec!["00503", "Shelf", "80", "maybe", ""],
    ];
    for _ in 0..rng.usize(..3) {
        rows.insert(rng.usize(..rows.len()), vec![""; rng.usize(1..6)]);
    }
    if rng.bool() {
        rows.insert(0, vec!["Price list, spring; draft"]);
    }
    let mut lines: Vec<_> = rows.iter().map(|row| row.join(&between)).collect();
    if rng.bool() {
        lines.insert(0, format!("sep={separator}"));
    }
    let end = rng.choice(["\n", "\r\n", "\r"]).unwrap();
    let text = rng.choice(["", "\u{feff}"]).unwrap().to_owned()
        + &lines.join(end)
        + &end.repeat(rng.usize(..3));
    let bytes = match rng.u8(..3) {
        0 => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        1 => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        _ => text.into(),
    };
    (bytes, rows.len())
}

#[test]
fn a_table_reads_the_same_however_it_is_saved() {
    let expected = concat!(
        r#"{"sku":"00501","name":"Lämp, \"tall\"","price":24.9,"stock":0,"active":true,"tags":["home","light"]}"#,
        "\n",
        r#"{"sku":"00502","name":"Stool","price":15.0,"stock":0,"active":false,"tags":[]}"#,
        "\n",
    );
    for seed in 0..150 {
        let (bytes, row) = saved(&mut Rng::with_seed(seed));
        let (said, products) = import("saved.csv", &bytes);
        assert_eq!(products, expected, "seed {seed}: {said}");
        assert!(
            said.starts_with(&format!("row {row}, column Active: ")),
            "seed {seed}: {said}"
        );
    }
}

#[test]
fn what_is_wrong_with_the_whole_file_is_said_once() {
    let cases: [(&[u8], &str); 7] = [
        (
            b"",
            "no row is a header with the columns sku, name, price, active",
        ),
        (
            b"00501,Lamp,1,yes\n",
            "no row is a header with the columns sku, name, price, active",
        ),
        (
            b"code;name;price;active\n1;a;1;1\n2;b;1;1\n",
            "the header in row 1 has no column for: sku",
        ),
        (
            b"sku,name,price,active,Name\n",
            "the column Name is in the header more than once",
        ),
        (
            b"sku,name,price,active\n1,L\xe4mp,1,1\n",
            "line 2 is not UTF-8; save the file as \"CSV UTF-8\"",
        ),
        (
            b"sku,name,price,active\n1,\"a,1,1\n2,b,1,1\n",
            "row 2 opens a quote that is never closed",
        ),
        (b"PK\x03\x04", "is a workbook; save it as \"CSV UTF-8\""),
    ];
    for (bytes, cause) in cases {
        let (said, products) = import("wrong.csv", bytes);
        assert!(said.ends_with(&format!("wrong.csv: {cause}\n")), "{said}");
        assert_eq!((said.lines().count(), products.as_str()), (1, ""));
    }
}

#[test]
fn an_unknown_column_and_a_cell_too_many_are_not_passed_over_in_silence() {
    let (said, _) = import(
        "extra.csv",
        b"sku,name,active,stok,price\n00501,Lamp,yes,1,24,90\n",
    );
    assert!(
        said.starts_with("row 2: has more cells than the header"),
        "{said}"
    );
    assert!(
        said.contains("ignoring the column stok: is not a known key; the nearest is `stock`"),
        "{said}"
    );
}
