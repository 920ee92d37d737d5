//! Small records whose fields are mostly other crates' types, with none of our features for them.

#[derive(serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Channel {
    Web,
    Shop,
}

#[derive(serde::Serialize, serde::Deserialize)]
pub struct Money {
    pub cents: i64,
    pub currency: String,
}

crate::twins::twins! {
    struct Sale {
        #[typed(min = 1)]
        #[garde(range(min = 1))]
        number: u64,
        id: uuid::Uuid,
        at: chrono::DateTime<chrono::Utc>,
        due: Option<chrono::NaiveDate>,
        client: std::net::IpAddr,
        channel: super::Channel,
        total: super::Money,
        took: std::time::Duration,
        counts: indexmap::IndexMap<String, u32>,
    }
}

/// A valid sale as JSON.
pub fn json(number: usize) -> String {
    let (id, minute, host) = (number + 1, number % 60, number % 250);
    format!(
        r#"{{"number":{id},"id":"6f1c2a9e-51b7-4c0d-8e3a-{id:012x}","at":"2024-03-09T14:{minute:02}:05Z","due":"2024-04-01","client":"192.0.2.{host}","channel":"web","total":{{"cents":{id}99,"currency":"EUR"}},"took":{{"secs":2,"nanos":{id}}},"counts":{{"pen":2,"ink":{host}}}}}"#
    )
}
