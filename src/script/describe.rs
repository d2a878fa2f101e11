//! A node's function as a formula short enough to read.

use super::named::Named;
use super::syntax::spelling::quote;
use crate::bdd::{Literal, NodeId, VarId};

/// Functions of more variables, or of more products, are described by their top test alone.
const MOST_VARIABLES: usize = 10;
const MOST_PRODUCTS: usize = 8;

/// The function as a parity if it is one, or else as an irredundant sum of products.
pub(crate) fn describe(named: Named, id: NodeId, support: &[VarId]) -> String {
    let name = |var: VarId| quote(&named.variables[var.index()]);
    if id.is_terminal() {
        return id.to_string();
    }
    if support.len() <= MOST_VARIABLES {
        let bit = |row: usize, var| {
            support.iter().rev().position(|&v| v == var).is_some_and(|at| row >> at & 1 == 1)
        };
        let table: Vec<bool> = (0..1 << support.len())
            .map(|row| named.graph.evaluate(id, |var| bit(row, var)))
            .collect();
        let is_parity = table
            .iter()
            .enumerate()
            .all(|(row, &value)| value == table[0] ^ (row.count_ones() % 2 == 1));
        if is_parity && support.len() > 1 {
            let sum = support.iter().map(|&var| name(var)).collect::<Vec<_>>().join(" ^ ");
            return if table[0] { format!("!({sum})") } else { sum };
        }
        let (products, _) = cover(&table, &table, support);
        if products.len() <= MOST_PRODUCTS {
            let literal =
                |&(var, value): &Literal| format!("{}{}", if value { "" } else { "!" }, name(var));
            let and = if products.len() == 1 { " & " } else { "&" };
            let product = |literals: &Vec<Literal>| {
                literals.iter().rev().map(literal).collect::<Vec<_>>().join(and)
            };
            return products.iter().map(product).collect::<Vec<_>>().join(" | ");
        }
    }
    let node = named.graph.node(id);
    let [high, low] = [node.high, node.low].map(|child| match child.is_terminal() {
        true => child.to_string(),
        false => format!("<node {child}>"),
    });
    format!("{} ? {high} : {low}", name(named.graph.var(id)))
}

/// Minato and Morreale's cover of some function between `lower` and `upper`: its products, each
/// with its last variable first, and its truth table.
fn cover(lower: &[bool], upper: &[bool], vars: &[VarId]) -> (Vec<Vec<Literal>>, Vec<bool>) {
    if !lower.contains(&true) {
        return (Vec::new(), lower.to_vec());
    }
    if !upper.contains(&false) {
        return (vec![Vec::new()], upper.to_vec());
    }
    let join = |a: &[bool], b: &[bool], op: fn(bool, bool) -> bool| -> Vec<bool> {
        a.iter().zip(b).map(|(&a, &b)| op(a, b)).collect()
    };
    let but = |a: &[bool], b: &[bool]| join(a, b, |a, b| a && !b);
    let or = |a: &[bool], b: &[bool]| join(a, b, |a, b| a || b);
    let ((lower0, lower1), (upper0, upper1)) =
        (lower.split_at(lower.len() / 2), upper.split_at(upper.len() / 2));
    let (only1, covered1) = cover(&but(lower1, upper0), upper1, &vars[1..]);
    let (only0, covered0) = cover(&but(lower0, upper1), upper0, &vars[1..]);
    let left = or(&but(lower0, &covered0), &but(lower1, &covered1));
    let (both, covered) = cover(&left, &join(upper0, upper1, |a, b| a && b), &vars[1..]);
    let with = |value| move |product: Vec<Literal>| [product, vec![(vars[0], value)]].concat();
    let products =
        only1.into_iter().map(with(true)).chain(only0.into_iter().map(with(false))).chain(both);
    (products.collect(), [or(&covered0, &covered), or(&covered1, &covered)].concat())
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::*;
    use crate::bdd::{Silent, Subgraph};
    use crate::limits::Limits;
    use crate::script::Signals;
    use crate::script::eval_tests::{manager_for, random_formula, script};

    /// The description of each line.
    fn described(text: &str) -> Vec<String> {
        let script = script(text);
        let mut manager = manager_for(&script, Limits::default());
        let functions = script
            .evaluate(&script.every_subject(), &mut manager, &mut Signals::default(), &mut Silent)
            .unwrap();
        let named =
            Named { graph: manager.graph(), variables: &script.program.variables, roots: &[] };
        functions
            .iter()
            .map(|f| describe(named, f.id(), &Subgraph::new(named.graph, f.id()).support()))
            .collect()
    }

    #[test]
    fn classic_functions_read_as_they_are_taught() {
        let text = "(a|b) & (a|c) & (b|c)\na <-> b\na ? b : c\n!(a | !b)";
        assert_eq!(described(text), ["a&b | a&c | b&c", "!(a ^ b)", "a&b | !a&c", "!a & b"]);
    }

    #[test]
    fn a_description_is_the_same_function() {
        let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(6);
        for _ in 0..200 {
            let formula = random_formula(&mut rng, 3).0;
            let description = described(&formula).remove(0);
            if !description.contains("<node") {
                assert_eq!(described(&format!("{formula} <-> ({description})")), ["1"]);
            }
        }
    }
}
