//! The reader guesses which key comes next, from those that it has read before.

use typed_struct::prelude::*;

#[test]
fn the_order_of_keys_in_earlier_documents_does_not_change_a_value() {
    #[derive(Debug, PartialEq, TypedStruct)]
    struct Point {
        x: u8,
        #[typed(skip)]
        hidden: u8,
        #[typed(alias = "why")]
        y: Option<u8>,
        z: u8,
    }
    let keys = ["x", "hidden", "y", "why", "z"];
    for order in 0..keys.len().pow(4) {
        let chosen = [1, 5, 25, 125].map(|place| keys[order / place % keys.len()]);
        let entries = (0..4).map(|at| format!(r#""{}":{at}"#, chosen[at]));
        let text = format!("{{{}}}", entries.collect::<Vec<_>>().join(","));
        let given = |names: &[&str]| -> Vec<u8> {
            (0..4)
                .filter(|at| names.contains(&chosen[*at as usize]))
                .collect()
        };
        let expected = match (
            &given(&["x"])[..],
            &given(&["y", "why"])[..],
            &given(&["z"])[..],
        ) {
            (&[x], y @ ([] | [_]), &[z]) => Some(Point {
                x,
                hidden: 0,
                y: y.first().copied(),
                z,
            }),
            _ => None,
        };
        for _ in 0..2 {
            assert_eq!(Point::from_json(&text).ok(), expected, "{text}");
            assert_eq!(serde_json::from_str(&text).ok(), expected, "{text}");
        }
    }
}
