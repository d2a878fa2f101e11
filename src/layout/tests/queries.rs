//! What a drawing tells about itself agrees with what it paints.

use std::collections::BTreeMap;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::samples::{Sample, ones};
use super::{assert_reads_back, random_options};
use crate::bdd::{Branch, DiagramKind, Level};
use crate::layout::*;

const EVERYWHERE: Area = Area { x: 0, y: 0, width: usize::MAX, height: usize::MAX };

/// The glyph and the edges in each cell, by row and column.
fn cells(drawing: &Drawing, view: Area) -> BTreeMap<(usize, usize), (String, Vec<EdgeKey>)> {
    let mut cells = BTreeMap::new();
    drawing.paint(view, Moment::END, |cell| {
        let edges =
            if let Meaning::Edges(edges) = cell.meaning { edges.to_vec() } else { Vec::new() };
        assert!(cells.insert((cell.y, cell.x), (cell.glyph.to_owned(), edges)).is_none());
    });
    cells
}

fn panels(rng: &mut ChaCha8Rng) -> Vec<LayoutGraph> {
    let mut panel = |title: &str| {
        let mut diagram = Sample::random(rng, 5, 2).diagram(DiagramKind::Plain);
        diagram.nodes.iter_mut().for_each(|node| node.note_width = rng.random_range(0..4));
        LayoutGraph { title: Some(title.into()), ..diagram }
    };
    vec![panel("f"), panel("a rather long title")]
}

#[test]
fn a_viewport_shows_its_part_of_the_whole() {
    let mut rng = ChaCha8Rng::seed_from_u64(3);
    for _ in 0..40 {
        let drawing = Drawing::new(&panels(&mut rng), random_options(&mut rng));
        let [x, y, width, height] = [60, 20, 40, 12].map(|most| rng.random_range(0..most));
        let mut wanted = cells(&drawing, EVERYWHERE);
        wanted.retain(|at, _| (y..y + height).contains(&at.0) && (x..x + width).contains(&at.1));
        assert_eq!(cells(&drawing, Area { x, y, width, height }), wanted);
    }
}

#[test]
fn labels_are_hit_have_room_beside_them_and_stand_in_their_rows() {
    let mut rng = ChaCha8Rng::seed_from_u64(4);
    for _ in 0..40 {
        let drawing = Drawing::new(&panels(&mut rng), random_options(&mut rng));
        let painted = cells(&drawing, EVERYWHERE);
        for NodeLabel { key, area, note, place, .. } in drawing.labels(Moment::END) {
            let hit = |x| drawing.node_at(x, area.y, Moment::END);
            assert!((area.x..area.x + area.width).all(|x| hit(x) == Some(*key)));
            for x in (note.x..note.x + note.width).chain([area.x - 1]) {
                assert!(
                    x < drawing.width() && hit(x).is_none() && !painted.contains_key(&(area.y, x))
                );
            }
            if let Place::Row(level) = place {
                assert!(drawing.rows().iter().any(|row| (row.level, row.y) == (*level, area.y)));
            }
        }
    }
}

#[test]
fn an_edge_claims_only_its_own_stretch_of_a_shared_line() {
    let drawing =
        Drawing::new(&[Sample::majority().diagram(DiagramKind::Plain)], Options::default());
    let stretch = |from| {
        let edge = EdgeKey { panel: 0, from, branch: Branch::Low, to: 0 };
        let used =
            cells(&drawing, EVERYWHERE).into_values().filter(|(_, edges)| edges.contains(&edge));
        used.map(|(glyph, _)| glyph).collect::<String>()
    };
    assert_eq!((stretch(3).as_str(), stretch(2).as_str()), ("╎╎├", "├╌╌╌╯"));
}

#[test]
fn neighbours_skip_hidden_nodes_and_cross_into_the_next_panel() {
    let panel = Sample::majority().diagram(DiagramKind::Plain);
    let drawing = Drawing::new(&[panel.clone(), panel], Options::default());
    let key = |panel, id| NodeKey { panel, id };
    let without = Moment { step: 0, is_visible: &|node| node != key(0, 4) };
    assert_eq!(drawing.beside(key(0, 3), Side::Right, Moment::END), Some(key(0, 4)));
    assert_eq!(drawing.beside(key(0, 3), Side::Right, without), Some(key(1, 3)));
    assert_eq!(drawing.beside(key(0, 3), Side::Left, Moment::END), None);
}

#[test]
fn an_empty_row_is_dropped() {
    let mut diagram = Sample::new(3, &[&|v| v[0] && v[2]]).diagram(DiagramKind::Plain);
    diagram.rows.insert(Level(1), "b".into());
    let names = |diagram: &LayoutGraph| {
        let drawing = Drawing::new(std::slice::from_ref(diagram), Options::default());
        drawing.rows().iter().map(|row| row.name.as_str()).collect::<String>()
    };
    assert_eq!(names(&diagram), "ac");
    assert_eq!(Drawing::new(&[LayoutGraph::default()], Options::default()).text(Moment::END), "\n");
}

#[test]
fn labels_and_spacing_shrink_by_stages() {
    let panels = [Sample::new(7, &[&|v| ones(v) >= 4]).diagram(DiagramKind::Plain)];
    let chosen = |width, height| {
        let drawing = Fitter::new(&panels, Options::default()).fit(CellSize { width, height })?;
        Some((drawing.options().detail, drawing.options().density))
    };
    let mut stages: Vec<_> = (16..60).rev().filter_map(|width| chosen(width, 24)).collect();
    stages.dedup();
    let full = [Density::Airy, Density::Normal].map(|density| (Detail::Full, density));
    let compact = [Density::Normal, Density::Tight].map(|density| (Detail::Compact, density));
    assert_eq!(stages, [full, compact].concat());
    assert_eq!([chosen(80, 5), chosen(15, 24)], [None, None]);
}

#[test]
fn a_neighbourhood_keeps_its_budget_and_marks_what_it_cuts_off() {
    let sample = Sample::new(10, &[&|v| v[..5] == v[5..]]);
    let named = sample.named();
    let index = Neighbourhoods::new(named);
    for centre in named.nodes() {
        let panels = [index.around(named, centre, 9)];
        let LayoutGraph { nodes, edges, .. } = &panels[0];
        let inner = || nodes.iter().filter(|node| node.id > 1);
        assert!(inner().count() <= 9 && inner().any(|node| node.id == centre.0));
        for node in inner() {
            let parents = index.parents(crate::bdd::NodeId(node.id)).count();
            assert_eq!(
                node.more.parents,
                edges.iter().filter(|edge| edge.to == node.id).count() < parents
            );
            assert_eq!(
                node.more.children,
                edges.iter().filter(|edge| edge.from == node.id).count() < 2
            );
        }
        assert_reads_back(&panels, &Drawing::new(&panels, Options::default()), Moment::END);
    }
}
