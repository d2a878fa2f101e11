//! BLIF: a multiplexer for each node, with the inputs in the variable order.

use std::fmt;

use super::{Namespace, Words, list, rendered, sole_variable};
use crate::bdd::NodeId;
use crate::script::Named;

pub(crate) fn blif(named: Named) -> String {
    let names = Namespace::new(named);
    let words = Words::new(named.order(), names.roots.iter().map(String::as_str));
    let signal = |id: NodeId| format!("{}{id}", names.node_prefix);
    rendered(|out| {
        words.write_mark(out)?;
        writeln!(out, ".model bdd")?;
        if !words.variables.is_empty() {
            list(out, ".inputs", &words.variables)?;
        }
        list(out, ".outputs", &words.roots)?;
        for id in named.nodes() {
            let node = named.graph.node(id);
            let inner = [node.high, node.low].into_iter().filter(|child| !child.is_terminal());
            let variable = words.variables[node.level.index()].clone();
            list(out, ".names", [variable].into_iter().chain(inner.chain([id]).map(signal)))?;
            multiplexer(out, node.high, node.low)?;
        }
        for ((root, name), word) in named.roots.iter().zip(&names.roots).zip(&words.roots) {
            match root.id.value() {
                Some(true) => writeln!(out, ".names {word}\n1")?,
                Some(false) => writeln!(out, ".names {word}")?,
                None if sole_variable(named, root.id) == Some(name) => {}
                None => writeln!(out, ".names {} {word}\n1 1", signal(root.id))?,
            }
        }
        writeln!(out, ".end")
    })
}

/// The rows of a cover over the variable and those children that are not terminals.
fn multiplexer(out: &mut fmt::Formatter, high: NodeId, low: NodeId) -> fmt::Result {
    let column = |child: NodeId, cell| if child.is_terminal() { "" } else { cell };
    if high != NodeId::FALSE {
        writeln!(out, "1{}{} 1", column(high, "1"), column(low, "-"))?;
    }
    if low != NodeId::FALSE {
        writeln!(out, "0{}{} 1", column(high, "-"), column(low, "1"))?;
    }
    Ok(())
}
