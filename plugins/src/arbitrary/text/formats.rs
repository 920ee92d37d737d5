//! Patterns for some of the texts that each format allows.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use regex_syntax::escape;

use super::Affixes;
use crate::arbitrary::rules::{Rules, as_text};

const LABEL: &str = "[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?";
/// A host whose last label is a number would be read as an address, and `xn--` as Punycode.
const HOST: &str = r"[a-z][a-z0-9]{0,20}(\.[a-z]{2,6}){0,2}";
const PATH: &str = "(/[a-zA-Z0-9_~-]*)+(\\?[a-z0-9]+=[a-z0-9]*)?";
const OCTET: &str = "([0-9]|[1-9][0-9]|1[0-9]{2}|2[0-4][0-9]|25[0-5])";
const HEX: &str = "[0-9a-fA-F]";

/// The pattern of the format among `rules`, if there is one. It takes in the affixes it can.
pub(super) fn pattern(rules: &Rules, affixes: &mut Affixes) -> Option<String> {
    let has = |name: &str| rules.has(name) || rules.texts("format").any(|format| format == name);
    let ipv4 = || format!(r"{OCTET}(\.{OCTET}){{3}}");
    let ipv6 = || {
        format!(
            "::({HEX}{{1,4}})?|({HEX}{{1,4}}:){{1,6}}:({HEX}{{1,4}})?|({HEX}{{1,4}}:){{7}}{HEX}{{1,4}}"
        )
    };
    Some(match () {
        () if has("email") => email(affixes),
        () if has("url") || has("uri") || has("uri-reference") => url(rules, affixes),
        () if has("uuid") => format!("{HEX}{{8}}(-{HEX}{{4}}){{3}}-{HEX}{{12}}"),
        () if has("ipv4") => ipv4(),
        () if has("ipv6") => ipv6(),
        () if has("ip") => format!("{}|{}", ipv4(), ipv6()),
        () => return None,
    })
}

fn email(affixes: &mut Affixes) -> String {
    let (prefix, suffix) = (affixes.take_prefix(), affixes.take_suffix());
    let local = "[a-zA-Z0-9_+-]{1,20}(\\.[a-z0-9]{1,20}){0,2}";
    let domain = format!(r"{LABEL}(\.{LABEL}){{0,2}}");
    match (prefix.contains('@'), suffix.contains('@')) {
        (true, _) => format!("{}{LABEL}{}", escape(&prefix), escape(&suffix)),
        (_, true) => format!("{}{local}{}", escape(&prefix), escape(&suffix)),
        _ => format!("{}{local}@{domain}{}", escape(&prefix), escape(&suffix)),
    }
}

fn url(rules: &Rules, affixes: &mut Affixes) -> String {
    let (prefix, suffix) = (affixes.take_prefix(), escape(&affixes.take_suffix()));
    let inner: String = affixes.inner.drain(..).map(|text| escape(&text)).collect();
    let end = match inner.is_empty() && suffix.is_empty() {
        true => format!("({PATH})?"),
        false => format!("/[a-z0-9]*{inner}[a-z0-9]*{suffix}"),
    };
    if let Some((_, after)) = prefix.split_once("://") {
        let host = if after.is_empty() { HOST } else { "[a-z]*" };
        return format!("{}{host}{end}", escape(&prefix));
    }
    let mut schemes: Vec<&str> = rules.listed("url").filter_map(as_text).collect();
    if schemes.is_empty() {
        schemes = ["https", "http", "ftp", prefix.trim_end_matches([':', '/'])].into();
    }
    schemes.retain(|scheme| !scheme.is_empty() && format!("{scheme}://").starts_with(&prefix));
    let schemes: Vec<String> = schemes.into_iter().map(escape).collect();
    format!("({})://{HOST}{end}", schemes.join("|"))
}
