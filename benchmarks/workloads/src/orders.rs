//! An order, for the rows on faults, validation and the builder.

pub mod ours {
    use typed_struct::TypedStruct;

    #[derive(TypedStruct)]
    pub struct Order {
        #[typed(min = 1)]
        pub id: u64,
        #[typed(min_len = 1, max_len = 64)]
        pub customer: String,
        #[typed(min_len = 1, max_len = 100)]
        pub items: Vec<Item>,
    }

    #[derive(TypedStruct)]
    pub struct Item {
        #[typed(min_len = 3, max_len = 16)]
        pub sku: String,
        #[typed(min = 1, max = 999)]
        pub quantity: u32,
        #[typed(min = 0.0)]
        pub price: f64,
        #[typed(max_len = 200)]
        pub note: Option<String>,
    }
}

pub mod peer {
    #[derive(eserde::Deserialize, serde::Serialize, garde::Validate, validator::Validate)]
    pub struct Order {
        #[garde(range(min = 1))]
        #[validate(range(min = 1))]
        pub id: u64,
        #[garde(length(chars, min = 1, max = 64))]
        #[validate(length(min = 1, max = 64))]
        pub customer: String,
        #[garde(length(min = 1, max = 100), dive)]
        #[validate(length(min = 1, max = 100), nested)]
        pub items: Vec<Item>,
    }

    #[derive(eserde::Deserialize, serde::Serialize, garde::Validate, validator::Validate)]
    pub struct Item {
        #[garde(length(chars, min = 3, max = 16))]
        #[validate(length(min = 3, max = 16))]
        pub sku: String,
        #[garde(range(min = 1, max = 999))]
        #[validate(range(min = 1, max = 999))]
        pub quantity: u32,
        #[garde(range(min = 0.0))]
        #[validate(range(min = 0.0))]
        pub price: f64,
        #[garde(length(chars, max = 200))]
        #[validate(length(max = 200))]
        pub note: Option<String>,
    }

    // The code that validator derives for `nested` needs its trait in scope.
    use validator::Validate as _;

    #[bon::bon]
    impl Item {
        /// The same through bon, which has no rules of its own.
        #[builder]
        pub fn new(
            sku: &str,
            quantity: u32,
            price: f64,
            note: &str,
        ) -> Result<Self, Vec<&'static str>> {
            Self::by_hand(sku, quantity, price, note)
        }

        /// What one would write without a builder: a literal, and every broken rule in a list.
        pub fn by_hand(
            sku: &str,
            quantity: u32,
            price: f64,
            note: &str,
        ) -> Result<Self, Vec<&'static str>> {
            let item = Item {
                sku: sku.into(),
                quantity,
                price,
                note: Some(note.into()),
            };
            let mut faults = Vec::new();
            if !(3..=16).contains(&item.sku.chars().count()) {
                faults.push("sku");
            }
            if !(1..=999).contains(&item.quantity) {
                faults.push("quantity");
            }
            if !(0.0..).contains(&item.price) {
                faults.push("price");
            }
            if (item.note.as_ref()).is_some_and(|note| note.chars().count() > 200) {
                faults.push("note");
            }
            if faults.is_empty() {
                Ok(item)
            } else {
                Err(faults)
            }
        }
    }
}

/// An order of 20 items, of which the first `faults` have a wrong type or a missing key: the two
/// kinds of fault that eserde knows.
pub fn json(faults: usize) -> String {
    let items = (0..20).map(|number| {
        let quantity = match number % 2 {
            _ if number >= faults => r#""quantity":2,"#,
            0 => r#""quantity":"two","#,
            _ => "",
        };
        format!(r#"{{"sku":"SKU-{number:04}",{quantity}"price":19.5,"note":"Gift wrap"}}"#)
    });
    let items = items.collect::<Vec<_>>().join(",");
    format!(r#"{{"id":7,"customer":"Example Ltd","items":[{items}]}}"#)
}
