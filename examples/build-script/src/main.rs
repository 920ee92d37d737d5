//! Reads orders and shipments with the types that `build.rs` generated.

mod order {
    include!(concat!(env!("OUT_DIR"), "/order.rs"));
}

mod shipment {
    include!(concat!(env!("OUT_DIR"), "/shipment.rs"));
}

use order::Order;
use shipment::Shipment;
use typed_struct::prelude::*;

const GOOD: &str =
    r#"{"email": "ann@example.com", "lines": [{"sku": "PEN-7"}], "voucher": "SPRING"}"#;
const BAD: &str = r#"{"email": "ann", "lines": [{"sku": "pen", "quantity": 0}], "voucher": null}"#;

fn main() -> Result<(), typed_struct::Errors> {
    println!("{:#?}", Order::from_json(GOOD)?);
    if let Err(errors) = Order::from_json(BAD) {
        println!("\nThe other order is refused:\n{errors}\n");
    }
    for shipment in Reader::new().json_lines::<Shipment>(&include_bytes!("../shipments.jsonl")[..])
    {
        let shipment = shipment?;
        println!("{} weighs {} kg", shipment.tracking_id, shipment.weight_kg);
    }
    Ok(())
}

#[test]
fn the_schemas_defaults_and_rules_hold() {
    assert_eq!(Order::from_json(GOOD).unwrap().lines[0].quantity, 1);
    let errors = Order::from_json(BAD).unwrap_err();
    let paths: Vec<_> = errors
        .iter()
        .map(|error| error.path().to_string())
        .collect();
    assert_eq!(
        paths,
        ["email", "lines[0].sku", "lines[0].quantity", "voucher"]
    );
}

#[test]
fn the_builder_obeys_the_schemas_choice() {
    let lines = Order::from_json(GOOD).unwrap().lines;
    let unpaid = Order::builder()
        .email("ann@example.com")
        .lines(lines)
        .build();
    assert_eq!(unpaid.unwrap_err().first().code(), "exactly_one");
}
