//! A script that makes the same diagrams again, one line a node.

use super::{Namespace, list, rendered, sole_variable};
use crate::bdd::NodeId;
use crate::script::{Named, quote};

pub(crate) fn script(named: Named) -> String {
    let names = Namespace::new(named);
    let operand = |id: NodeId| match id.is_terminal() {
        true => id.to_string(),
        false => format!("{}{id}", names.node_prefix),
    };
    rendered(|out| {
        if !named.variables.is_empty() {
            list(out, "order", named.order().map(quote))?;
        }
        for id in named.nodes() {
            let node = named.graph.node(id);
            let [name, high, low] = [id, node.high, node.low].map(operand);
            writeln!(out, "{name} = ite({}, {high}, {low})", quote(named.var_name(id)))?;
        }
        for (root, name) in named.roots.iter().zip(&names.roots) {
            let body = sole_variable(named, root.id).map_or_else(|| operand(root.id).into(), quote);
            writeln!(out, "{} = {body}", quote(name))?;
        }
        Ok(())
    })
}
