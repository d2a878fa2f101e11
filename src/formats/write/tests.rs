use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::*;
use crate::bdd::{Bdd, Control, Manager, Order, Silent, VarId};
use crate::formats::read::testing::{circuit, tables};
use crate::layout::Charset;
use crate::limits::Limits;
use crate::script::program::Expr;
use crate::script::{NoFiles, Root, Statement, parse};
use crate::text::is_control;

/// Functions given by their rows that are 1, with the first variable most significant.
pub(in crate::formats) struct Sample {
    manager: Manager,
    variables: Vec<String>,
    roots: Vec<Root>,
    _alive: Vec<Bdd>,
}

impl Sample {
    pub(in crate::formats) fn new(variables: &[&str], functions: &[(&str, Vec<u64>)]) -> Sample {
        Sample::ordered(Order::identity(variables.len()), variables, functions)
    }

    fn ordered(order: Order, variables: &[&str], functions: &[(&str, Vec<u64>)]) -> Sample {
        let vars = order.vars().to_vec();
        let mut manager = Manager::with(order, Limits::default(), Control::default());
        let build = |(_, rows): &(_, Vec<u64>)| manager.minterms(&vars, rows, &mut Silent).unwrap();
        let alive: Vec<Bdd> = functions.iter().map(build).collect();
        let root =
            |((name, _), bdd): (&(&str, _), &Bdd)| Root { name: name.to_string(), id: bdd.id() };
        let roots = functions.iter().zip(&alive).map(root).collect();
        Sample {
            manager,
            variables: variables.iter().map(|&v| v.into()).collect(),
            roots,
            _alive: alive,
        }
    }

    pub(in crate::formats) fn named(&self) -> Named<'_> {
        Named { graph: self.manager.graph(), variables: &self.variables, roots: &self.roots }
    }
}

/// The order and the tables of a written script, evaluated line by line.
fn script_tables(text: &str) -> (Vec<String>, Vec<String>) {
    let program = parse(text, &NoFiles, &Limits::default()).unwrap();
    assert_eq!(program.notes, []);
    let functions = program.lines.iter().map(|line| match &line.statement {
        Statement::Function { name, body } => {
            Some((name.clone()?, body.0 as usize, line.is_helper))
        }
        _ => None,
    });
    let functions: Vec<_> = functions.collect();
    let mut shown: Vec<_> =
        functions.iter().flatten().filter(|f| !f.2).map(|f| (format!("{}=", f.0), f.1)).collect();
    let count = program.variables.len();
    for row in 0..1_usize << count {
        let mut values: Vec<bool> = Vec::new();
        for expr in &program.exprs {
            values.push(match expr {
                Expr::Constant(value) => *value,
                Expr::Var(var) => row >> (count - 1 - var.index()) & 1 == 1,
                Expr::Defined(line) => values[functions[line.0].as_ref().unwrap().1],
                Expr::Ite([c, t, e]) => {
                    values[if values[c.0 as usize] { t.0 } else { e.0 } as usize]
                }
                other => panic!("unexpected {other:?}"),
            });
        }
        shown
            .iter_mut()
            .for_each(|(table, body)| table.push(if values[*body] { '1' } else { '0' }));
    }
    (program.variables, shown.into_iter().map(|(table, _)| table).collect())
}

fn assert_read_back(sample: &Sample, expected: &[String]) {
    let named = sample.named();
    for write in [json, dddmp, blif, script] {
        let text = write(named);
        assert!(!text.contains(|c| c != '\n' && is_control(c)), "{text}");
        let (order, found) = if text == script(named) {
            script_tables(&text)
        } else {
            let read = circuit(&text);
            assert_eq!(read.notes, [""; 0]);
            (read.variables.clone(), tables(&read))
        };
        assert_eq!(order, named.order().collect::<Vec<_>>(), "{text}");
        assert_eq!(found, expected, "{text}");
    }
}

#[test]
fn random_functions_with_awkward_names_are_read_back() {
    let variables = ["a b", ".end", "#\\", "\x1b[2J\u{202e}\u{9b}", "_n3", "%41=\"∧\""];
    let mut random = ChaCha8Rng::seed_from_u64(5);
    for count in (0..=variables.len()).cycle().take(42) {
        let order = Order::identity(count)
            .led_by((0..count).map(|_| VarId::new(random.random_range(0..count))));
        let functions = ["a & !b", "__n2", "order"].map(|name| {
            (name, (0..1 << count).filter(|_| random.random_bool(0.5)).collect::<Vec<u64>>())
        });
        let expected = functions.each_ref().map(|(name, rows)| {
            let bit = |row| if rows.contains(&row) { '1' } else { '0' };
            format!("{name}={}", (0..1 << count).map(bit).collect::<String>())
        });
        assert_read_back(&Sample::ordered(order, &variables[..count], &functions), &expected);
    }
}

#[test]
fn a_root_keeps_a_variables_name_only_if_it_is_that_variable() {
    let functions = [("a", vec![2, 3]), ("b", vec![0]), ("a", vec![2, 3]), ("k", vec![])];
    let expected = ["a=0011", "b_2=1000", "a_2=0011", "k=0000"].map(String::from);
    assert_read_back(&Sample::new(&["a", "b"], &functions), &expected);
}

#[test]
fn dddmp_has_no_complemented_high_edge_and_no_long_word() {
    let text =
        dddmp(Sample::new(&["u", "a", "b"], &[(&"f ".repeat(400), vec![1, 2, 5, 6])]).named());
    assert!(text.contains(".nvars 3\n.nsuppvars 2\n.suppvarnames a b\n"), "{text}");
    assert!(text.ends_with(".nodes\n1 T 1 0 0\n2 2 1 1 -1\n3 1 0 2 -2\n.end\n"), "{text}");
    assert!(text.split_whitespace().all(|word| word.len() < 500));
}

#[test]
fn a_small_tree_is_unfolded_in_full() {
    let sample = Sample::new(&["a", "b"], &[("f", vec![1, 2, 3])]);
    let lines = ["f", "a 3", "├─1─ [1]", "╰╌0╌ b 2", "     ├─1─ [1]", "     ╰╌0╌ [0]", ""];
    assert_eq!(tree(sample.named(), Charset::default()), lines.join("\n"));
    assert!(tree(sample.named(), Charset::Ascii).is_ascii());
}

#[test]
fn a_large_tree_refers_back_and_a_deep_one_returns_to_the_margin() {
    let names: Vec<String> = (0..60).map(|at| format!("x{at}")).collect();
    let names: Vec<&str> = names.iter().map(String::as_str).collect();
    let odd = (0..1024_u64).filter(|row| row.count_ones() % 2 == 1).collect();
    let parity = tree(Sample::new(&names[..10], &[("f", odd)]).named(), Charset::Ascii);
    assert_eq!((parity.lines().count(), parity.matches("(see above)").count()), (2 + 2 * 19, 16));
    let chain = tree(Sample::new(&names, &[("f", vec![0])]).named(), Charset::Ascii);
    assert_eq!(chain.matches("(continued)").count(), 2);
    assert!(chain.lines().all(|line| line.len() < 150));
}
