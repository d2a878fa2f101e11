//! Scenes for the algorithms whose graph is not canonical on the way.

use std::collections::BTreeMap;
use std::ops::Range;

use super::{LARGEST_ACT, Role, Sketch, below};
use crate::bdd::{Branch, Level, NodeId, Operation};
use crate::explain::Narrator;
use crate::layout::{Diagram, Edge, Lifetime, Node, Place, Root};
use crate::text::clipped;
use crate::trace::{self, StepId, TracedOperation};

/// Added to the id of a node that a swap has rewritten, since it then stands in another row.
pub(super) const REWRITTEN: u32 = 1 << 31;
const LONGEST_RESIDUAL: usize = 18;

fn lifetime(life: &Range<StepId>) -> Lifetime {
    life.start.index()..life.end.index()
}

pub(super) fn draft(narrator: &Narrator, act: &TracedOperation) -> Option<Sketch> {
    let picture = narrator.trace.draft_picture(act)?;
    let (mut sketch, mut panel) = (Sketch::default(), Diagram::default());
    for (&id, vertex) in &picture.vertices {
        let mut life = vertex.life.clone();
        let place = match vertex.node.level {
            Level::TERMINAL => {
                let edges =
                    picture.edges.iter().filter(|edge| edge.to == id).map(|edge| edge.life.start);
                let roots =
                    picture.roots.iter().filter(|root| root.0 == id).map(|root| root.1.start);
                let Some(first_use) = edges.chain(roots).min() else { continue };
                life.start = first_use;
                Place::Terminal(vertex.node.low == NodeId::TRUE)
            }
            level => {
                panel.rows.entry(level).or_insert_with(|| narrator.level_name(level));
                Place::Row(level)
            }
        };
        let residual = act.residual(id).filter(|_| matches!(place, Place::Row(_))).map(|_| {
            (life.start, clipped(&narrator.residual_text(act, id), LONGEST_RESIDUAL).into_owned())
        });
        let row = vertex.entered.map(|(at, row)| (at, format!("={row}")));
        sketch.notes.insert(sketch.next_key(id.0), residual.into_iter().chain(row).collect());
        sketch.lives.insert(sketch.next_key(id.0), life);
        panel.nodes.push(Node::new(id.0, place));
    }
    for edge in &picture.edges {
        panel.edges.push(Edge {
            life: lifetime(&edge.life),
            ..Edge::new(edge.from.0, edge.branch, edge.to.0)
        });
    }
    for (id, life) in &picture.roots {
        panel.roots.push(Root { life: lifetime(life), ..Root::new("root", id.0) });
    }
    Some(sketch.with(Role::Scratch, panel).reserve_notes())
}

/// Notes that something exists at step `at`.
fn prolong<K: Ord>(lives: &mut BTreeMap<K, Range<StepId>>, key: K, at: StepId) {
    lives.entry(key).or_insert(at..at).end = at.next();
}

pub(super) fn swap(narrator: &Narrator, act: &TracedOperation) -> Option<Sketch> {
    let Operation::Swap(roots, upper) = &act.operation else { return None };
    let nodes = below(narrator.trace.graph(), roots, LARGEST_ACT)?;
    let level = |place| match place {
        trace::Place::Above(level) => level,
        trace::Place::NewUpper => *upper,
        trace::Place::Middle => Level(upper.0 + 1),
        trace::Place::OldLower => Level(upper.0 + 2),
        trace::Place::Below(level) => Level(level.0 + 1),
    };
    let (mut vertices, mut edges, mut tops) = (BTreeMap::new(), BTreeMap::new(), BTreeMap::new());
    for (at, _) in narrator.trace.steps(act.steps.clone()) {
        let rows = narrator.trace.swap_rows(act, &nodes, at);
        let vertex = |id: NodeId| match rows.get(&id) {
            Some(row) if row.place == trace::Place::NewUpper => id.0 + REWRITTEN,
            _ => id.0,
        };
        for (&id, row) in &rows {
            prolong(&mut vertices, (vertex(id), row.place, row.var), at);
            for (branch, child) in Branch::BOTH.into_iter().zip([row.low, row.high]) {
                prolong(&mut edges, (vertex(id), branch, vertex(child)), at);
            }
        }
        roots
            .iter()
            .enumerate()
            .for_each(|(index, &root)| prolong(&mut tops, (index, vertex(root)), at));
    }

    let (mut sketch, mut panel) = (Sketch::default(), Diagram::default());
    for ((id, place, var), life) in vertices {
        let name = narrator.var_name(var);
        let text = Some(format!("{}:{}", clipped(&name, 6), id & !REWRITTEN));
        let age = match place {
            trace::Place::NewUpper => " new",
            trace::Place::OldLower => " old",
            _ => "",
        };
        panel.rows.insert(level(place), name + age);
        panel.nodes.push(Node { text, ..Node::new(id, Place::Row(level(place))) });
        sketch.lives.insert(sketch.next_key(id), life);
    }
    for ((from, branch, to), life) in edges {
        panel.edges.push(Edge { life: lifetime(&life), ..Edge::new(from, branch, to) });
    }
    for ((index, id), life) in tops {
        let name = narrator.result.roots.get(index).map_or("", |root| &root.name);
        panel.roots.push(Root { life: lifetime(&life), ..Root::new(name, id) });
    }
    panel.add_terminals();
    Some(sketch.with(Role::Scratch, panel))
}
