//! Drawings are as tidy as a textbook's.

use super::samples::{Sample, ones, tree};
use crate::bdd::{Branch, DiagramKind};
use crate::layout::*;

fn draw(diagram: LayoutGraph, terminals: Terminals) -> Drawing {
    Drawing::new(&[diagram], Options { terminals, ..Options::default() })
}

fn shared(sample: &Sample) -> Drawing {
    draw(sample.diagram(DiagramKind::Plain), Terminals::Shared)
}

fn column(drawing: &Drawing, id: u32) -> usize {
    drawing.label(NodeKey { panel: 0, id }).unwrap().centre().x
}

#[test]
fn majority_is_drawn_as_in_the_manual() {
    let wanted = "\
a  f → (a:5)
     ╭╌╌╯ └──┐
b  (b:3)   (b:4)
    ╎ └─┐ ╭╌╯ │
c   ╎  (c:2)  │
    ├╌╌╌╯ └───┤
   [0]       [1]
";
    assert_eq!(
        draw(Sample::majority().diagram(DiagramKind::Plain), Terminals::Auto).text(Moment::END),
        wanted
    );
}

#[test]
fn thresholds_need_no_crossing_and_one_row_between_levels() {
    for variables in 1..=8 {
        for least in 1..=variables {
            let drawing = shared(&Sample::new(variables, &[&|v| ones(v) >= least]));
            let text = drawing.text(Moment::END);
            assert_eq!((drawing.crossings(), drawing.height()), (0, 2 * variables + 1), "\n{text}");
        }
    }
}

#[test]
fn parity_crosses_once_a_level() {
    let drawing = shared(&Sample::new(6, &[&|v| ones(v) % 2 == 1]));
    assert_eq!((drawing.crossings(), drawing.height()), (5, 18));
}

#[test]
fn self_dual_functions_stand_symmetrically() {
    for variables in [3, 5, 7] {
        let sample = Sample::new(variables, &[&|v| 2 * ones(v) > variables]);
        let drawing = shared(&sample);
        let axis = column(&drawing, sample.roots[0].id.0);
        let centres: Vec<Point> = drawing.labels(Moment::END).map(NodeLabel::centre).collect();
        let has_twin = |at: &Point| centres.contains(&Point { x: 2 * axis - at.x, y: at.y });
        assert!(centres.iter().all(has_twin), "\n{}", drawing.text(Moment::END));
    }
}

#[test]
fn a_decision_tree_is_tidy_and_keeps_its_leaves() {
    let drawing = draw(tree(&[[true, false, false, false]; 8].concat()), Terminals::Local);
    let x = |id| column(&drawing, id);
    assert!((32..63).all(|leaf| x(leaf) < x(leaf + 1)));
    assert!((1..16).all(|id| 2 * x(id) == x(2 * id) + x(2 * id + 1)));
    assert_eq!((drawing.crossings(), drawing.height()), (0, 11));
}

#[test]
fn edges_take_the_way_that_a_removed_node_has_left_free() {
    // Node 2 has two 0 leaves, and step 1 leads its parent's edge straight to the first of them.
    let mut diagram = tree(&[false, false, false, true]);
    for edge in diagram.edges.iter_mut().filter(|edge| edge.from == 2 || edge.to == 2) {
        edge.life.end = 1;
    }
    diagram.edges.push(Edge { life: 1..usize::MAX, ..Edge::new(1, Branch::Low, 4) });
    let drawing = draw(diagram, Terminals::Auto);
    let untouched = draw(tree(&[false, false, false, true]), Terminals::Auto);
    assert_eq!(drawing.text(Moment { step: 0, ..Moment::END }), untouched.text(Moment::END));
    let long = drawing.routes(Moment::END).find(|route| route.trunk.is_some()).unwrap();
    let bends = long.points.len() - 2;
    assert_eq!((bends, drawing.crossings()), (2, 0), "\n{}", drawing.text(Moment::END));
}

#[test]
fn a_figure_turns_no_node_round_for_a_crossing_that_only_characters_have() {
    let sample = Sample::new(5, &[&|v| v[0] && v[1] || (v[2] && v[3]) != v[4]]);
    let options =
        Options { terminals: Terminals::Shared, is_for_figure: true, ..Options::default() };
    let drawing = Drawing::new(&[sample.diagram(DiagramKind::Plain)], options);
    let heading = |from: u32, branch| {
        let mut routes = drawing.routes(Moment::END);
        let route = routes.find(|route| (route.key.from, route.key.branch) == (from, branch))?;
        Some(route.trunk.unwrap_or(route.ends[1].x))
    };
    let ids = drawing.labels(Moment::END).map(|label| label.key.id);
    // Of the two nodes for e, one must have its low edge on the right.
    assert_eq!(ids.filter(|&id| heading(id, Branch::Low) > heading(id, Branch::High)).count(), 1);
}

#[test]
fn terminals_are_repeated_only_where_that_untangles() {
    let chosen = |sample: Sample| {
        draw(sample.diagram(DiagramKind::Plain), Terminals::Auto).options().terminals
    };
    assert_eq!(chosen(Sample::new(3, &[&|v| ones(v) >= 2])), Terminals::Shared);
    assert_eq!(chosen(Sample::new(3, &[&|v| !v[0] || v[1] || !v[2]])), Terminals::Local);
    let multiplexer = Sample::new(6, &[&|v| v[2 + super::samples::number(&v[..2])]]);
    assert_eq!(chosen(multiplexer), Terminals::Local);
}

#[test]
fn awkward_names_stay_in_the_margin_as_text() {
    let mut sample = Sample::majority();
    sample.variables = ["1GAT(0)", "\x1b[2J", "変数"].map(String::from).into();
    let text = shared(&sample).text(Moment::END);
    let rows: Vec<&str> = text.lines().step_by(2).collect();
    assert!(rows[0].starts_with("1GAT(0) ") && rows[0].ends_with("f → (5)"), "{text}");
    assert!(rows[1].starts_with("\\u{1b}[2J ") && rows[2].starts_with("変数 "), "{text}");
    let before = |row: &str, label| crate::text::width(&row[..row.find(label).unwrap()]);
    assert_eq!(before(rows[0], "(5)"), before(rows[2], "(2)"));
}

#[test]
fn roots_show_their_polarity_while_they_live() {
    let sample = Sample::new(1, &[&|v| v[0], &|v| !v[0], &|v| v[0]]);
    let mut diagram = sample.diagram(DiagramKind::Complemented);
    diagram.roots[2].life = 4..6;
    let drawing = draw(diagram, Terminals::Auto);
    let at = |step| drawing.text(Moment { step, ..Moment::END });
    assert!(at(3).contains(" f →, g ●→ (a:") && at(4).contains(" f, h →, g ●→ (a:"), "{}", at(4));
}

#[test]
fn a_profile_groups_levels_and_scales_its_bars() {
    let sample = Sample::new(5, &[&|v| ones(v) >= 3]);
    let text = |bands| Profile::new(sample.named(), bands, Charset::Ascii).text(17);
    assert_eq!(text(5), "a  1 ####\nb  2 ########\nc  3 ############\nd  2 ########\ne  1 ####\n");
    assert_eq!(text(2), "a .. c  6 ########\nd .. e  3 ####\n");
}
