//! CSV, where only the declaration knows the type of a cell.

use std::collections::BTreeMap;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

use fastrand::Rng;
use typed_struct::prelude::*;

/// Text that a guess at its type would change, or would not.
fn cell(rng: &mut Rng) -> String {
    let parts = [
        "0", "00", "7", "12", ".", "50", "-", "+", "e3", "true", "x", "inf", "NaN",
    ];
    (0..rng.usize(1..4))
        .map(|_| rng.choice(parts).unwrap())
        .collect()
}

fn row<T: serde::de::DeserializeOwned>(header: &str, cells: &[&str]) -> Result<T, csv::Error> {
    let text = format!("{header}\n{}\n", cells.join(","));
    csv::Reader::from_reader(text.as_bytes())
        .deserialize()
        .next()
        .unwrap()
}

fn quoted(text: &str) -> Result<String, Error> {
    Ok(format!("<{text}>"))
}

fn cents(euros: f64) -> Result<u64, Error> {
    Ok((euros * 100.0).round() as u64)
}

#[derive(Debug, PartialEq, TypedStruct)]
#[typed(union)]
enum Label {
    Text(String),
}

#[derive(Debug, PartialEq, TypedStruct)]
#[typed(tag = "kind")]
enum Part {
    Screw {
        code: String,
        size: f64,
        grade: Option<u8>,
    },
}

#[derive(Debug, PartialEq, TypedStruct)]
struct Row {
    #[typed(cast = quoted)]
    cast: String,
    #[typed(cast = cents)]
    price: u64,
    #[typed(cast = cents)]
    rebate: Option<u64>,
    label: Label,
    #[typed(flatten)]
    part: Part,
    #[typed(flatten)]
    rest: BTreeMap<String, String>,
}

#[test]
fn a_row_reads_as_its_pairs_do() {
    let (header, mut rng) = (
        "cast,price,rebate,label,code,size,grade,kind,more",
        Rng::with_seed(1),
    );
    for _ in 0..500 {
        let [a, b, c, d] = [(); 4].map(|()| cell(&mut rng));
        let number = rng.choice(["12", "12.5", "12.50", "012", "1e1"]).unwrap();
        let optional = rng.choice(["", "3", "03"]).unwrap();
        let cells = [&*a, number, optional, &b, &c, number, optional, "Screw", &d];
        let expected = Row::from_pairs(header.split(',').zip(cells)).unwrap();
        assert_eq!(row::<Row>(header, &cells).unwrap(), expected, "{cells:?}");
    }
}

#[test]
fn a_union_takes_a_cell_for_a_number_only_if_it_writes_it_back_the_same() {
    #[derive(Debug, TypedStruct)]
    struct Cell {
        value: Union4<bool, i64, f64, String>,
    }
    let mut rng = Rng::with_seed(2);
    for _ in 0..2000 {
        let text = cell(&mut rng);
        let written = match row::<Cell>("value", &[&text]).unwrap().value {
            Union4::A(flag) => flag.to_string(),
            Union4::B(integer) => integer.to_string(),
            Union4::C(float) => format!("{float:?}"),
            Union4::D(text) => text,
        };
        assert_eq!(written, text);
    }
    assert_eq!(row::<Cell>("value", &["12"]).unwrap().value, Union4::B(12));
    assert_eq!(
        row::<Cell>("value", &["1.5"]).unwrap().value,
        Union4::C(1.5)
    );
}

/// The result of a future that only writes to memory.
fn now<T>(future: impl Future<Output = T>) -> T {
    match pin!(future).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(value) => value,
        Poll::Pending => panic!("it should not wait"),
    }
}

#[test]
fn csv_async_gets_the_same_cells_as_csv() {
    #[derive(Debug, PartialEq, TypedStruct)]
    struct Size {
        width: u8,
    }
    #[derive(Debug, PartialEq, TypedStruct)]
    struct Item {
        #[typed(omit_none)]
        note: Option<String>,
        #[typed(deny_null)]
        stock: Option<u8>,
        code: Union2<u8, String>,
        #[typed(flatten)]
        size: Size,
    }
    let item = Item {
        note: None,
        stock: None,
        code: Union2::B("007".into()),
        size: Size { width: 3 },
    };
    let (mut plain, mut asynchronous) = (Vec::new(), Vec::new());
    csv::Writer::from_writer(&mut plain)
        .serialize(&item)
        .unwrap();
    let mut writer = csv_async::AsyncSerializer::from_writer(&mut asynchronous);
    now(writer.serialize(&item)).unwrap();
    now(writer.flush()).unwrap();
    drop(writer);
    assert_eq!(plain, b"note,stock,code,width\n,,007,3\n");
    assert_eq!(asynchronous, plain);

    let [header, cells] = [["note", "stock", "code", "width"], ["", "", "007", "3"]]
        .map(|cells| csv_async::StringRecord::from(cells.to_vec()));
    assert_eq!(cells.deserialize::<Item>(Some(&header)).unwrap(), item);
}
