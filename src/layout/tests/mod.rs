//! Drawings against the graphs they show.

mod looks;
mod queries;
mod reader;
pub(crate) mod samples;

use std::collections::BTreeSet;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::*;
use crate::bdd::DiagramKind;
use samples::Sample;

fn random_options(rng: &mut ChaCha8Rng) -> Options {
    Options {
        terminals: [Terminals::Shared, Terminals::Local][rng.random_range(0..2)],
        zero_edges: if rng.random_bool(0.2) { ZeroEdges::Hidden } else { ZeroEdges::Shown },
        detail: [Detail::Full, Detail::Compact][rng.random_range(0..2)],
        density: [Density::Airy, Density::Normal, Density::Tight][rng.random_range(0..3)],
        effort: [LayoutEffort::Thorough, LayoutEffort::Quick][rng.random_range(0..2)],
        shows_ids: false,
        pane_width: None,
        is_for_figure: rng.random_bool(0.2),
        charset: [Charset::Unicode, Charset::Ascii][rng.random_range(0..2)],
    }
}

/// The glyphs show exactly the edges of `panels` that exist at `moment`.
fn assert_reads_back(panels: &[LayoutGraph], drawing: &Drawing, moment: Moment) {
    let mut wanted = BTreeSet::new();
    for (panel, diagram) in panels.iter().enumerate() {
        for edge in diagram.edges.iter().filter(|edge| edge.life.contains(&moment.step)) {
            let ends = [edge.from, edge.to].map(|id| NodeKey { panel, id });
            let target = diagram.nodes.iter().find(|node| node.id == edge.to).unwrap();
            let is_hidden = drawing.options().zero_edges == ZeroEdges::Hidden
                && target.place == Place::Terminal(false);
            if !is_hidden && ends.into_iter().all(moment.is_visible) {
                let [from, to] = ends.map(|end| drawing.label(end).unwrap().text.clone());
                wanted.insert((from, edge.branch, to, edge.complemented));
            }
        }
    }
    let text = drawing.text(moment);
    assert_eq!(reader::read(&text, drawing.options().charset), wanted, "\n{text}");
    assert!(drawing.options().charset == Charset::Unicode || text.is_ascii(), "{text}");
}

#[test]
fn every_edge_reads_back() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for case in 0..450 {
        let sample = Sample::random(&mut rng, 2 + case % 7, 1 + case % 5 / 3);
        let panels = [sample
            .diagram([DiagramKind::Plain, DiagramKind::Complemented, DiagramKind::Zdd][case % 3])];
        assert_reads_back(&panels, &Drawing::new(&panels, random_options(&mut rng)), Moment::END);
    }
}

#[test]
fn a_fitted_drawing_fits_and_reads_back() {
    let mut rng = ChaCha8Rng::seed_from_u64(5);
    let mut fitted = 0;
    for case in 0..120 {
        let panels = [Sample::random(&mut rng, 3 + case % 4, 1).diagram(DiagramKind::Plain)];
        let room = CellSize { width: rng.random_range(15..80), height: rng.random_range(8..40) };
        if let Some(drawing) = Fitter::new(&panels, Options::default()).fit(room) {
            assert!(drawing.size().fits(room));
            assert_reads_back(&panels, &drawing, Moment::END);
            fitted += 1;
        }
    }
    assert!(fitted > 60, "only {fitted} fit");
}

#[test]
fn every_step_reads_back_while_edges_move_and_nodes_hide() {
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    for case in 0..150 {
        let mut diagram = match case % 2 {
            0 => samples::tree(&(0..2 << (case % 5)).map(|_| rng.random()).collect::<Vec<_>>()),
            _ => Sample::random(&mut rng, 3 + case % 4, 2).diagram(DiagramKind::Plain),
        };
        if diagram.edges.is_empty() {
            continue;
        }
        samples::redirect(&mut diagram, &mut rng, 12);
        let panels = [diagram];
        let drawing = Drawing::new(&panels, random_options(&mut rng));
        for step in 0..=12 {
            let hidden = rng.random::<u64>() & rng.random::<u64>() & rng.random::<u64>();
            let is_visible = |node: NodeKey| hidden >> (node.id % 64) & 1 == 0;
            assert_reads_back(&panels, &drawing, Moment { step, is_visible: &is_visible });
        }
    }
}
