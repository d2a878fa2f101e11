//! JSON, with a root or a node on each line.

use std::fmt;

use serde::Serialize;

use super::rendered;
use crate::formats::json::{JsonNode, JsonRoot, one_line};
use crate::script::Named;

pub(crate) fn json(named: Named) -> String {
    let root =
        |root: &crate::script::Root| JsonRoot { name: root.name.clone().into(), id: root.id.0 };
    let node = |id| {
        let node = named.graph.node(id);
        JsonNode { id: id.0, var: named.var_name(id).into(), low: node.low.0, high: node.high.0 }
    };
    rendered(|out| {
        write!(
            out,
            "{{\n  \"order\": {},\n  \"roots\": ",
            one_line(&named.order().collect::<Vec<_>>())
        )?;
        array(out, named.roots.iter().map(root))?;
        write!(out, ",\n  \"nodes\": ")?;
        array(out, named.nodes().into_iter().map(node))?;
        writeln!(out, "\n}}")
    })
}

fn array(out: &mut fmt::Formatter, items: impl Iterator<Item: Serialize>) -> fmt::Result {
    let mut opening = "[";
    for item in items {
        write!(out, "{opening}\n    {}", one_line(&item))?;
        opening = ",";
    }
    out.write_str(if opening == "[" { "[]" } else { "\n  ]" })
}
