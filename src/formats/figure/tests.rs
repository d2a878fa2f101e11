//! Figures keep their structure, and names stay text.

use super::*;
use crate::bdd::DiagramKind;
use crate::layout::tests::samples::Sample;
use crate::layout::{Moment, NodeKey, Options, Terminals};

const AWKWARD: &str = "\"\\<&%_ ∧\x1b";

fn figure(sample: &Sample, kind: DiagramKind, moment: Moment) -> Figure {
    Figure::diagram(&[sample.diagram(kind)], Options::default(), moment)
}

fn calls(labels: [&str; 4]) -> Figure {
    let parents = [None, Some(0), Some(0), Some(2)];
    let node = |at: usize| TreeNode {
        label: labels[at].into(),
        parent: parents[at],
        dashed: at == 1,
        ..TreeNode::default()
    };
    Figure::tree(&(0..4).map(node).collect::<Vec<_>>())
}

#[test]
fn each_format_has_every_edge_with_its_kind() {
    let figure = figure(&Sample::majority(), DiagramKind::Plain, Moment::END);
    let count = |format, needle: &str| figure.write(format).matches(needle).count();
    assert_eq!(count(FigureFormat::Svg, "<ellipse"), 4);
    assert_eq!(count(FigureFormat::Svg, "stroke-dasharray"), 4);
    assert_eq!(
        (count(FigureFormat::Tikz, r"\draw[low]"), count(FigureFormat::Tikz, r"\draw[high]")),
        (4, 5)
    );
    assert_eq!(
        (count(FigureFormat::Dot, "style=dashed"), count(FigureFormat::Dot, "rank=same")),
        (4, 4)
    );
    assert_eq!(
        (count(FigureFormat::Mermaid, " -.- "), count(FigureFormat::Mermaid, " -..- ")),
        (3, 1)
    );
}

#[test]
fn ids_are_given_in_every_format_on_request() {
    let panels = [Sample::majority().diagram(DiagramKind::Plain)];
    for (format, id) in [
        (FigureFormat::Svg, ">5<"),
        (FigureFormat::Tikz, "{5}"),
        (FigureFormat::Dot, "\"a:5\""),
        (FigureFormat::Mermaid, "\"a#58;5\""),
    ] {
        for shows_ids in [false, true] {
            let options = Options { shows_ids, ..Options::default() };
            let text = Figure::diagram(&panels, options, Moment::END).write(format);
            assert_eq!(text.contains(id), shows_ids, "{text}");
        }
    }
}

#[test]
fn a_small_figure_has_two_terminals_unless_they_are_local() {
    let panels = [Sample::new(3, &[&|v| v[0] ^ v[1] ^ v[2]]).diagram(DiagramKind::Plain)];
    let terminals = |terminals| {
        let figure =
            Figure::diagram(&panels, Options { terminals, ..Options::default() }, Moment::END);
        figure.vertices.iter().filter(|vertex| vertex.shape == Shape::Square).count()
    };
    assert_eq!([Terminals::Auto, Terminals::Local].map(terminals), [2, 4]);
}

#[test]
fn complemented_edges_and_roots_are_marked() {
    let figure =
        figure(&Sample::new(2, &[&|v| v[0] != v[1]]), DiagramKind::Complemented, Moment::END);
    assert_eq!(figure.write(FigureFormat::Svg).matches("<circle").count(), 3);
    assert_eq!(figure.write(FigureFormat::Dot).matches("dot]").count(), 3);
    assert_eq!(figure.write(FigureFormat::Mermaid).matches("-o ").count(), 3);
}

#[test]
fn hidden_nodes_take_their_edges_with_them() {
    let sample = Sample::majority();
    let is_visible = |node: NodeKey| node.id != sample.roots[0].id.0;
    let figure = figure(&sample, DiagramKind::Plain, Moment { step: 0, is_visible: &is_visible });
    assert_eq!((figure.vertices.len(), figure.lines.len()), (5, 6));
}

#[test]
fn names_stay_text() {
    let mut sample = Sample::majority();
    sample.variables[1] = AWKWARD.into();
    sample.roots[0].name = AWKWARD.into();
    for (format, escaped) in [
        (FigureFormat::Svg, r#">"\&lt;&amp;%_ ∧\u{1b}<"#),
        (FigureFormat::Dot, r#""\"\\<&amp;%_ ∧\\u{1b}""#),
        (FigureFormat::Mermaid, "\"#34;#92;#60;#38;#37;#95; ∧#92;u#123;1b#125;\""),
        (FigureFormat::Tikz, r"\textless{}\&\%\_ \ensuremath{\wedge}\textbackslash{}u\{1b\}"),
    ] {
        for figure in
            [figure(&sample, DiagramKind::Plain, Moment::END), calls([AWKWARD, "b", AWKWARD, ""])]
        {
            let text = figure.write(format);
            assert!(text.matches(escaped).count() >= 2 && !text.contains('\x1b'), "{text}");
        }
    }
}

#[test]
fn a_parent_stands_midway_over_children_that_do_not_touch() {
    let Figure { vertices: v, lines, .. } =
        calls(["a very wide root indeed", "low", "high", "a wide leaf"]);
    assert!((v[0].centre.x - v[1].centre.x.midpoint(v[2].centre.x)).abs() < 1e-9);
    assert!(v[1].centre.x + v[1].half.x < v[2].centre.x - v[2].half.x);
    assert!((v[2].centre.x - v[3].centre.x).abs() < 1e-9);
    assert_eq!(
        lines.iter().map(|line| line.stroke).collect::<Vec<_>>(),
        [LineStyle::Dashed, LineStyle::Solid, LineStyle::Solid]
    );
}
