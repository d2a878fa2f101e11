//! A script that gives each diagram by its nodes.

use super::{list, rendered};
use crate::formats::names::Distinct;
use crate::script::{NodeRows, quote};

/// The diagrams share one order. One that is named by a formula gets a plain name.
pub(crate) fn nodes(diagrams: &[NodeRows]) -> String {
    let order = diagrams.first().map_or(&[][..], |diagram| &diagram.order);
    rendered(|out| {
        let mut names = Distinct::default();
        order.iter().for_each(|name| drop(names.claim(name)));
        if !order.is_empty() {
            list(out, "order", order.iter().map(|name| quote(name)))?;
        }
        for diagram in diagrams {
            let is_plain = !diagram.name.is_empty() && quote(&diagram.name) == diagram.name;
            let name = names.claim(if is_plain { &diagram.name } else { "f" });
            writeln!(out, "{}", NodeRows { name, ..diagram.clone() })?;
        }
        Ok(())
    })
}
