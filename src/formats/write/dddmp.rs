//! DDDMP 2.0 in text mode, with complement edges as CUDD needs them.

use rustc_hash::FxHashMap;

use super::{Words, list, rendered};
use crate::bdd::{DiagramKind, KindView, NodeId};
use crate::formats::names::{Distinct, ENCODED_DUMP_MARK, to_word};
use crate::script::Named;

/// CUDD reads each word into a buffer of 500 bytes.
const WORD_BYTES: usize = 480;

pub(crate) fn dddmp(named: Named) -> String {
    let ids: Vec<NodeId> = named.roots.iter().map(|root| root.id).collect();
    let view = KindView::new(named.graph, &ids, DiagramKind::Complemented, usize::MAX)
        .expect("no view has more nodes than can be counted");
    let variables = fitted(named.order());
    let roots = fitted(named.roots.iter().map(|root| &*root.name));
    let words = Words::new(variables.iter().map(String::as_str), roots.iter().map(String::as_str));

    // Each variable's id is its level. A node gives its variable by rank within the support.
    let mut support: Vec<usize> = view.nodes.iter().map(|node| node.level.index()).collect();
    support.sort_unstable();
    support.dedup();
    let rows = [NodeId::TRUE].into_iter().chain(view.nodes.iter().map(|node| node.id));
    let numbers: FxHashMap<NodeId, i64> = rows.zip(1..).collect();
    let edge =
        |id: NodeId, complemented: bool| if complemented { -numbers[&id] } else { numbers[&id] };

    rendered(|out| {
        writeln!(out, ".ver DDDMP-2.0\n.mode A\n.varinfo 0")?;
        if words.is_encoded {
            writeln!(out, "{ENCODED_DUMP_MARK}")?;
        }
        writeln!(out, ".nnodes {}", numbers.len())?;
        writeln!(out, ".nvars {}\n.nsuppvars {}", variables.len(), support.len())?;
        list(out, ".suppvarnames", support.iter().map(|&level| &words.variables[level]))?;
        list(out, ".orderedvarnames", &words.variables)?;
        list(out, ".ids", &support)?;
        list(out, ".permids", &support)?;
        writeln!(out, ".nroots {}", roots.len())?;
        list(out, ".rootids", view.roots.iter().map(|root| edge(root.id, root.complemented)))?;
        list(out, ".rootnames", &words.roots)?;
        writeln!(out, ".nodes\n1 T 1 0 0")?;
        for node in &view.nodes {
            let level = node.level.index();
            let rank = support.partition_point(|&above| above < level);
            let [high, low] = [node.high, node.low].map(|child| edge(child.id, child.complemented));
            writeln!(out, "{} {level} {rank} {high} {low}", numbers[&node.id])?;
        }
        writeln!(out, ".end")
    })
}

/// Distinct names that are short enough once encoded.
fn fitted<'a>(names: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut distinct = Distinct::default();
    let fit = |name: &str| {
        let is_short = to_word(name).len() <= WORD_BYTES;
        distinct.claim(if is_short {
            name
        } else {
            &name[..name.floor_char_boundary(WORD_BYTES / 3)]
        })
    };
    names.map(fit).collect()
}
