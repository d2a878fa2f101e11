//! Writers of data: diagrams as files that are read back to the same functions, and as a tree.

mod blif;
mod dddmp;
mod json;
mod nodes;
mod script;
#[cfg(test)]
pub(super) mod tests;
mod tree;

use std::fmt;

pub(crate) use blif::blif;
pub(crate) use dddmp::dddmp;
pub(crate) use json::json;
pub(crate) use nodes::nodes;
use rustc_hash::FxHashSet;
pub(crate) use script::script;
pub(crate) use tree::tree;

use super::names::{Distinct, ENCODED_MARK, to_word};
use crate::bdd::NodeId;
use crate::script::Named;

fn rendered(write: impl Fn(&mut fmt::Formatter) -> fmt::Result) -> String {
    fmt::from_fn(write).to_string()
}

/// A line of `keyword` and `words`, with a blank before each word.
fn list(
    out: &mut fmt::Formatter,
    keyword: &str,
    words: impl IntoIterator<Item: fmt::Display>,
) -> fmt::Result {
    out.write_str(keyword)?;
    words.into_iter().try_for_each(|word| write!(out, " {word}"))?;
    writeln!(out)
}

/// Names for a format where variables, roots and nodes share one name space.
struct Namespace {
    /// A root has a variable's name only if it is that variable.
    roots: Vec<String>,
    /// Followed by a node's id, it is no other thing's name.
    node_prefix: String,
}

impl Namespace {
    fn new(named: Named) -> Namespace {
        let mut names = Distinct::default();
        named.order().for_each(|name| drop(names.claim(name)));
        let mut passed_through = FxHashSet::default();
        let roots = named.roots.iter().map(|root| {
            let keeps_name =
                sole_variable(named, root.id) == Some(&root.name) && passed_through.insert(root.id);
            if keeps_name { root.name.clone() } else { names.claim(&root.name) }
        });
        let roots: Vec<String> = roots.collect();
        let all = named.order().chain(roots.iter().map(String::as_str));
        let stems: FxHashSet<&str> =
            all.map(|name| name.trim_end_matches(|c: char| c.is_ascii_digit())).collect();
        let mut node_prefix = "_n".to_owned();
        while stems.contains(&*node_prefix) {
            node_prefix.insert(0, '_');
        }
        Namespace { roots, node_prefix }
    }
}

/// The variable's name, if the function at `id` is just one variable.
fn sole_variable(named: Named<'_>, id: NodeId) -> Option<&str> {
    let node = named.graph.node(id);
    (node.low == NodeId::FALSE && node.high == NodeId::TRUE).then(|| named.var_name(id))
}

/// The names of the variables from the top down and of the roots, each as one word.
struct Words {
    variables: Vec<String>,
    roots: Vec<String>,
    is_encoded: bool,
}

impl Words {
    fn new<'a>(
        variables: impl Iterator<Item = &'a str>,
        roots: impl Iterator<Item = &'a str>,
    ) -> Words {
        let mut is_encoded = false;
        let mut encode = |name| {
            let word = to_word(name);
            is_encoded |= word != name;
            word
        };
        let variables = variables.map(&mut encode).collect();
        let roots = roots.map(&mut encode).collect();
        Words { variables, roots, is_encoded }
    }

    fn write_mark(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if self.is_encoded { writeln!(out, "{ENCODED_MARK}") } else { Ok(()) }
    }
}
