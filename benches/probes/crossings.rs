//! How often edges cross, against Graphviz on the same diagrams.

use std::fmt::Write as _;
use std::io::{self, Write as _};
use std::ops::RangeInclusive;
use std::process::{Command, Stdio};

use rand::RngExt;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use crate::bdd::DiagramKind;
use crate::layout::{Drawing, LayoutGraph, Options, Place, Terminals};
use crate::script::{Named, Root};
use crate::text::grouped;

/// Random formulas of one range of sizes.
struct FormulaSample {
    diagrams: usize,
    variables: RangeInclusive<u8>,
    depth: RangeInclusive<usize>,
    nodes: RangeInclusive<usize>,
}

const SAMPLES: [FormulaSample; 3] = [
    FormulaSample { diagrams: 200, variables: 4..=7, depth: 3..=5, nodes: 0..=1000 },
    FormulaSample { diagrams: 30, variables: 8..=10, depth: 3..=5, nodes: 0..=1000 },
    FormulaSample { diagrams: 3, variables: 13..=14, depth: 6..=7, nodes: 800..=1000 },
];

/// Prints the crossings in each sample, with shared terminals. It needs Graphviz's `dot`.
pub fn run() {
    let columns = ["largest", "ours", "Graphviz", "ratio", "it wins"];
    println!("\n{:<36}{}", "crossings", columns.map(|name| format!("{name:>10}")).concat());
    if let Err(error) = SAMPLES.iter().try_for_each(compare) {
        println!("Graphviz's dot could not be run: {error}");
    }
}

fn compare(sample: &FormulaSample) -> io::Result<()> {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let (mut largest, mut ours, mut theirs, mut losses) = (0, 0, 0, 0);
    for _ in 0..sample.diagrams {
        let (diagram, nodes) = random_diagram(&mut rng, sample);
        let other = graphviz_crossings(&diagram)?;
        let options = Options { terminals: Terminals::Shared, ..Options::default() };
        let own = Drawing::new(&[diagram], options).crossings();
        (largest, ours, theirs) = (largest.max(nodes), ours + own, theirs + other);
        losses += usize::from(other < own);
    }
    let (least, most) = (sample.variables.start(), sample.variables.end());
    let name = format!("{} of {least} to {most} variables", sample.diagrams);
    let ratio = format!("{:.2}", ours as f64 / theirs as f64);
    let cells = [grouped(largest), grouped(ours), grouped(theirs), ratio, grouped(losses)];
    println!("{name:<36}{}", cells.map(|cell| format!("{cell:>10}")).concat());
    Ok(())
}

/// A diagram of the sample, and the number of its inner nodes.
fn random_diagram(rng: &mut ChaCha8Rng, sample: &FormulaSample) -> (LayoutGraph, usize) {
    loop {
        let variables = rng.random_range(sample.variables.clone());
        let depth = rng.random_range(sample.depth.clone());
        let built = crate::create(&random_formula(rng, variables, depth), &[]);
        let built = built.expect("the formula is sound");
        let nodes = built.node_count();
        if sample.nodes.contains(&nodes) {
            let (manager, f, variables) = built.into_parts();
            let roots = [Root { name: "f".into(), id: f.id() }];
            let named = Named { graph: manager.graph(), variables: &variables, roots: &roots };
            let diagram = LayoutGraph::of(named, DiagramKind::Plain, nodes);
            return (diagram.expect("it has just so many nodes"), nodes);
        }
    }
}

fn random_formula(rng: &mut ChaCha8Rng, variables: u8, depth: usize) -> String {
    if depth == 0 {
        let name = char::from(b'a' + rng.random_range(0..variables));
        return format!("{}{name}", if rng.random() { "!" } else { "" });
    }
    let operator = ["&", "|", "^", "->", "<->"][rng.random_range(0..5)];
    let [left, right] = [(); 2].map(|()| random_formula(rng, variables, depth - 1));
    format!("({left} {operator} {right})")
}

/// The count that `dot -v` reports, with every node kept on its level.
fn graphviz_crossings(diagram: &LayoutGraph) -> io::Result<usize> {
    // For a constant, dot reports no count.
    if diagram.edges.is_empty() {
        return Ok(0);
    }
    let rank =
        |id: u32| match diagram.nodes.iter().find(|node| node.id == id).map(|node| node.place) {
            Some(Place::Row(level)) => diagram.rows.range(..level).count(),
            _ => diagram.rows.len(),
        };
    // Phase 2 is the ordering. The later ones cannot change the count, and take far longer.
    let mut graph = String::from("digraph { phase=2;");
    for edge in &diagram.edges {
        let length = rank(edge.to) - rank(edge.from);
        _ = write!(graph, "{} -> {} [minlen={length}];", edge.from, edge.to);
    }
    let mut dot = Command::new("dot");
    dot.arg("-v").stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::piped());
    let mut child = dot.spawn()?;
    writeln!(child.stdin.take().expect("it is piped"), "{graph} }}")?;
    let log = String::from_utf8_lossy(&child.wait_with_output()?.stderr).into_owned();
    let count = log.lines().find_map(|line| {
        let words: Vec<&str> = line.split_whitespace().collect();
        let ["mincross", _, count, "crossings,", ..] = words[..] else { return None };
        count.parse().ok()
    });
    count.ok_or_else(|| io::Error::other("it reported no count of crossings"))
}
