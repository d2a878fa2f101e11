//! The JSON dump of the Python package dd: `"id": [level, low, high]` for each node.

use rustc_hash::FxHashMap;
use serde_json::{Map, Value};

use super::builder::{CircuitBuilder, negated_if};
use super::network::{Logic, Network};
use crate::bdd::Wire;
use crate::formats::fault::{FileFault, FilePlace, quoted};

/// The key that only a dump from dd has.
pub(super) const LEVELS: &str = "level_of_var";
const ROOTS: &str = "roots";
const TRUE_NODE: u64 = 1;

#[derive(Clone, Copy)]
struct DumpedEdge {
    node: u64,
    is_complemented: bool,
}

struct DumpedNode {
    variable: Wire,
    /// Whether the low and the high edge are complemented.
    complements: [bool; 2],
}

impl Logic for DumpedNode {
    fn build(&self, children: &[Wire], builder: &mut CircuitBuilder) -> Wire {
        let [low, high] = [0, 1].map(|side| negated_if(self.complements[side], children[side]));
        builder.ite(self.variable, high, low)
    }
}

pub(super) fn read(
    dump: &Map<String, Value>,
    builder: &mut CircuitBuilder,
) -> Result<(), FileFault> {
    let variables = variables(&dump[LEVELS], builder)?;
    let mut network = Network::new();
    network.bind(TRUE_NODE, builder.constant(true), FilePlace::File)?;
    for (key, value) in dump.iter().filter(|(key, _)| ![LEVELS, ROOTS].contains(&key.as_str())) {
        let fault = |cause| FileFault::of_file(format!("the node {} {cause}", quoted(key)));
        let id = key.parse().map_err(|_| fault("needs a number as its key"))?;
        let Some([level, low, high]) = value.as_array().map(Vec::as_slice) else {
            return Err(fault("must be a list of a level, a low edge and a high edge"));
        };
        let &variable = (level.as_u64().and_then(|level| variables.get(&level)))
            .ok_or_else(|| fault("has a level that no variable has"))?;
        let edges = [edge(low)?, edge(high)?];
        let node = DumpedNode { variable, complements: edges.map(|edge| edge.is_complemented) };
        network.drive(id, node, edges.map(|edge| edge.node), FilePlace::File)?;
    }
    let among_nodes = |fault: FileFault| fault.prefixed("among the nodes, ");
    for (name, root) in roots(dump.get(ROOTS))? {
        let root = edge(root)?;
        let wire = network.wire(root.node, FilePlace::File, builder).map_err(among_nodes)?;
        builder.output(&name, negated_if(root.is_complemented, wire));
    }
    network.all(builder).map(drop).map_err(among_nodes)
}

/// Makes the variables from the top down, and gives the one at each level.
fn variables(
    levels: &Value,
    builder: &mut CircuitBuilder,
) -> Result<FxHashMap<u64, Wire>, FileFault> {
    let malformed = || FileFault::of_file(format!("`{LEVELS}` must give each name a whole number"));
    let levels = levels.as_object().ok_or_else(malformed)?.iter();
    let levels = levels.map(|(name, level)| Some((level.as_u64()?, name)));
    let mut levels = levels.collect::<Option<Vec<_>>>().ok_or_else(malformed)?;
    levels.sort_unstable();
    if let Some([(level, first), (_, second)]) = levels.array_windows().find(|[a, b]| a.0 == b.0) {
        let (first, second) = (quoted(first), quoted(second));
        return Err(FileFault::of_file(format!("{first} and {second} are both at level {level}")));
    }
    levels.into_iter().map(|(level, name)| Ok((level, builder.variable(name)?))).collect()
}

fn roots(roots: Option<&Value>) -> Result<Vec<(String, &Value)>, FileFault> {
    match roots {
        Some(Value::Object(named)) => Ok(named.iter().map(|(n, root)| (n.clone(), root)).collect()),
        Some(Value::Array(list)) if list.len() == 1 => Ok(vec![("f".to_owned(), &list[0])]),
        Some(Value::Array(list)) => Ok((0..).map(|at| format!("f{at}")).zip(list).collect()),
        _ => Err(FileFault::of_file("`roots` must list the functions, or give each a name")),
    }
}

fn edge(value: &Value) -> Result<DumpedEdge, FileFault> {
    let signed = match value.as_str() {
        Some("T") => Some(1),
        Some("F") => Some(-1),
        Some(number) => number.parse().ok(),
        None => value.as_i64(),
    };
    let edge =
        signed.map(|id: i64| DumpedEdge { node: id.unsigned_abs(), is_complemented: id < 0 });
    edge.ok_or_else(|| {
        FileFault::of_file(format!(
            "{} is no edge: that is a node's number, \"T\" or \"F\"",
            quoted(value)
        ))
    })
}

#[cfg(test)]
mod tests {
    use super::super::testing::*;

    const XOR: &str = r#"{"level_of_var": {"b": 1, "c": 2, "a": 0}, "roots": [-4],
        "3": [1, "F", "T"], "4": [0, -3, 3]}"#;

    #[test]
    fn levels_give_the_order_and_a_minus_complements() {
        let read = circuit(XOR);
        assert_eq!(read.variables, ["a", "b", "c"]);
        assert_eq!(tables(&read), ["f=00111100"]);
    }

    #[test]
    fn roots_are_listed_or_named() {
        assert_eq!(
            tables(&circuit(XOR.replace("[-4]", "[3, -1]"))),
            ["f0=00110011", "f1=00000000"]
        );
        assert_eq!(tables(&circuit(XOR.replace("[-4]", r#"{"same": 4}"#))), ["same=11000011"]);
    }

    #[test]
    fn broken_dumps_are_refused() {
        assert_refused(
            "f.json",
            &[
                (&XOR.replace("-3", "-4"), "`4` depends on itself"),
                (&XOR.replace("-3", "9"), "nothing defines `9`"),
                (&XOR.replace("[1,", "[7,"), "the node `3` has a level that no variable has"),
                (&XOR.replace("\"c\": 2", "\"c\": 1"), "`b` and `c` are both at level 1"),
                (&XOR.replace("\"F\"", "null"), "`null` is no edge"),
                (&XOR.replace("[-4]", "4"), "`roots` must list"),
                (&XOR[..60], "looks cut off"),
            ],
        );
    }
}
