//! Review: is a given diagram reduced, and is it the right function? It makes no nodes.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::bdd::{
    Bdd, Blame, Branch, Counterexample, Event, GivenDiagram, Graph, Literal, Manager, NodeId,
    Observer, Operation, Path, Review, ReviewStep, VarId,
};

impl Manager {
    /// Compares `diagram`, whose function is `drawn`, with the function `right`.
    pub(crate) fn review(
        &self,
        diagram: &Arc<GivenDiagram>,
        [drawn, right]: [&Bdd; 2],
        observer: &mut impl Observer,
    ) -> Arc<Review> {
        let (graph, roots) = (self.graph(), [drawn.id(), right.id()]);
        let labelling = diagram.labelling(graph.order);
        let review = Arc::new(Review {
            diagram: diagram.clone(),
            is_ordered: diagram.follows(graph.order),
            needless: labelling.iter().filter_map(|labelled| labelled.needless).collect(),
            counterexample: (drawn != right).then(|| counterexample(graph, diagram, roots)),
        });
        self.begin(observer, roots, || Operation::Review(review.clone()));
        report(&review, observer);
        observer.end(drawn.id());
        review
    }
}

fn report(review: &Review, observer: &mut impl Observer) {
    let mut note = |id: Option<NodeId>, step: ReviewStep| {
        let var = id.and_then(|id| review.diagram.node(id)).map(|node| node.var);
        observer.step_with(Event::Note { node: id, var }, || step);
    };
    if !review.is_ordered {
        note(None, ReviewStep::Unordered);
    }
    for &needless in &review.needless {
        note(Some(needless.id), ReviewStep::Needless(needless));
    }
    if review.needless.is_empty() {
        note(None, ReviewStep::Reduced);
    }
    note(None, ReviewStep::Compared);
    let Some(counterexample) = &review.counterexample else { return };
    for (index, &(id, _)) in counterexample.path.iter().enumerate() {
        note(Some(id), ReviewStep::Follow(index));
    }
    note(None, ReviewStep::FollowRight);
    match counterexample.blame {
        Blame::Node { id, .. } => note(Some(id), ReviewStep::Blame),
        Blame::Untested(_) => note(None, ReviewStep::Blame),
    }
}

/// The two roots must differ.
fn counterexample(graph: Graph, diagram: &GivenDiagram, roots: [NodeId; 2]) -> Counterexample {
    let mut input = vec![false; graph.order.len()];
    for (var, value) in graph.difference(roots[0], roots[1]) {
        input[var.index()] = value;
    }
    let (mut path, mut tests, mut end) = (Path::new(), Vec::new(), diagram.root());
    while let Some(node) = diagram.node(end) {
        let value = input[node.var.index()];
        path.push((end, Branch::of(value)));
        tests.push((node.var, value));
        end = node.child(Branch::of(value));
    }
    let (right_path, _) = graph.walk(roots[1], |var| Some(input[var.index()]));
    let tested: FxHashSet<VarId> = tests.iter().map(|&(var, _)| var).collect();
    let untested =
        right_path.iter().map(|&(id, _)| graph.var(id)).find(|var| !tested.contains(var));
    // Once no completion is right, none is after further tests, so the first place is searched for.
    let lengths: Vec<usize> = (0..=path.len()).collect();
    let edges = lengths.partition_point(|&edges| can_agree(graph, roots, &tests[..edges]));
    let blame = match untested {
        Some(var) if edges > path.len() => Blame::Untested(var),
        _ => Blame::Node { id: path.get(edges).map_or(end, |&(id, _)| id), edges },
    };
    Counterexample { input, value: end == NodeId::TRUE, path, right_path, blame }
}

/// Whether two functions are equal on some input that has the values `fixed`.
fn can_agree(graph: Graph, [u, v]: [NodeId; 2], fixed: &[Literal]) -> bool {
    let fixed: FxHashMap<VarId, bool> = fixed.iter().copied().collect();
    let (mut seen, mut pending) = (FxHashSet::default(), vec![(u, v)]);
    while let Some((u, v)) = pending.pop() {
        if u == v {
            return true;
        }
        if (u.is_terminal() && v.is_terminal()) || !seen.insert((u, v)) {
            continue;
        }
        let level = graph.node(u).level.min(graph.node(v).level);
        let ((u0, u1), (v0, v1)) = (graph.cofactors(u, level), graph.cofactors(v, level));
        let value = fixed.get(&graph.order.var(level));
        pending.extend((value != Some(&true)).then_some((u0, v0)));
        pending.extend((value != Some(&false)).then_some((u1, v1)));
    }
    false
}
