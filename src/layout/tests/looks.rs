//! Drawings are as tidy as a textbook's.

use super::samples::{Sample, ones, tree};
use crate::bdd::DiagramKind;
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
