//! The JSON form of a diagram, shared by its reader and its writer.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use crate::text::is_control;

#[derive(Deserialize)]
#[serde(expecting = "a diagram with the keys order, roots and nodes")]
pub(super) struct JsonDiagram<'a> {
    pub order: Vec<Cow<'a, str>>,
    pub roots: Vec<JsonRoot<'a>>,
    #[serde(borrow)]
    pub nodes: Vec<JsonNode<'a>>,
}

#[derive(Serialize, Deserialize)]
#[serde(expecting = "a root with the keys name and id")]
pub(super) struct JsonRoot<'a> {
    pub name: Cow<'a, str>,
    pub id: u32,
}

/// The ids 0 and 1 are the terminals, which are not listed.
#[derive(Serialize, Deserialize)]
#[serde(expecting = "a node with the keys id, var, low and high")]
pub(super) struct JsonNode<'a> {
    pub id: u32,
    #[serde(borrow)]
    pub var: Cow<'a, str>,
    pub low: u32,
    pub high: u32,
}

/// `value` as JSON that is safe on a terminal, which takes more escapes than JSON demands.
pub(crate) fn one_line(value: &impl Serialize) -> String {
    let json = serde_json::to_string(value).expect("strings and whole numbers have a JSON form");
    let mut safe = String::with_capacity(json.len());
    for c in json.chars() {
        if is_control(c) {
            safe += &format!("\\u{:04x}", u32::from(c));
        } else {
            safe.push(c);
        }
    }
    safe
}
