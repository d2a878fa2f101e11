//! A diagram in our own JSON, unless it is a dump from the package dd.

use rustc_hash::FxHashMap;

use super::builder::CircuitBuilder;
use super::dd;
use super::network::{Logic, Network};
use crate::bdd::Wire;
use crate::formats::fault::{FileFault, FilePlace, quoted};
use crate::formats::json::JsonDiagram;

/// A node that tests this variable.
pub(super) struct Test(pub Wire);

impl Logic for Test {
    fn build(&self, children: &[Wire], builder: &mut CircuitBuilder) -> Wire {
        builder.ite(self.0, children[0], children[1])
    }
}

pub(super) fn read(text: &str, builder: &mut CircuitBuilder) -> Result<(), FileFault> {
    if text.contains(dd::LEVELS) {
        let object: serde_json::Map<_, _> =
            serde_json::from_str(text).map_err(|error| syntax_fault(text, &error))?;
        if object.contains_key(dd::LEVELS) {
            return dd::read(&object, builder);
        }
    }
    let diagram: JsonDiagram =
        serde_json::from_str(text).map_err(|error| syntax_fault(text, &error))?;
    let mut variables = FxHashMap::default();
    for name in &diagram.order {
        if variables.insert(&**name, builder.variable(name)?).is_some() {
            return Err(FileFault::of_file(format!("{} is in the order twice", quoted(name))));
        }
    }
    connect(&diagram, &variables, builder).map_err(|fault| fault.prefixed("among the nodes, "))
}

fn connect(
    diagram: &JsonDiagram,
    variables: &FxHashMap<&str, Wire>,
    builder: &mut CircuitBuilder,
) -> Result<(), FileFault> {
    let mut network = Network::new();
    for value in [false, true] {
        network.bind(u32::from(value), builder.constant(value), FilePlace::File)?;
    }
    for node in &diagram.nodes {
        let unknown =
            || format!("`{}` tests {}, which is not in the order", node.id, quoted(&node.var));
        let &variable = variables.get(&*node.var).ok_or_else(|| FileFault::of_file(unknown()))?;
        network.drive(node.id, Test(variable), [node.high, node.low], FilePlace::File)?;
    }
    for root in &diagram.roots {
        let wire = network.wire(root.id, FilePlace::File, builder)?;
        builder.output(&root.name, wire);
    }
    network.all(builder).map(drop)
}

fn syntax_fault(text: &str, error: &serde_json::Error) -> FileFault {
    if error.is_eof() {
        return FileFault::cut_off(text, "inside a value");
    }
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
    let cause = crate::text::clipped(cause, 160);
    FilePlace::Line(error.line().max(1)).fault(format!("{cause}, at column {}", error.column()))
}

#[cfg(test)]
mod tests {
    use super::super::testing::*;

    const AND: &str = r#"{"order": ["b", "a\"", "c"], "roots": [{"name": "f", "id": 9}], "later": 1,
        "nodes": [{"id": 9, "var": "b", "low": 0, "high": 4},
                  {"id": 4, "var": "a\"", "low": 0, "high": 1}]}"#;

    #[test]
    fn nodes_come_in_any_order_and_other_keys_are_ignored() {
        let read = circuit(AND);
        assert_eq!(read.variables, ["b", "a\"", "c"]);
        assert_eq!(tables(&read), ["f=00000011"]);
    }

    #[test]
    fn broken_diagrams_are_refused() {
        assert_refused(
            "f.json",
            &[
                (&AND.replace("\"high\": 1", "\"high\": 9"), "`9` depends on itself"),
                (&AND.replace("\"high\": 1", "\"high\": 5"), "nothing defines `5`"),
                (
                    &AND.replace("\"var\": \"b\"", "\"var\": \"z\""),
                    "`z`, which is not in the order",
                ),
                (&AND.replace("\"c\"", "\"b\""), "in the order twice"),
                (&AND.replace("roots", "functions"), "line 3: missing field `roots`"),
                (&AND[..40], "looks cut off"),
            ],
        );
    }
}
