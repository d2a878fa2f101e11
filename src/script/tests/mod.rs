//! Tests of the language, which evaluate a program directly rather than through diagrams.

mod conventions;
mod families;
mod given;
mod limits;
mod messages;
mod names;
mod notations;
mod order_line;
mod questions;
mod random;
mod systems;

use std::sync::Arc;

use super::program::{Expr, ExprId, LineId, Program, ProgramLine};
use super::*;
use crate::bdd::{Gate, Literal, Netlist, Operator, VarId, Wire};
use crate::limits::Limits;

/// Knows `nand`, with inputs `b` and `1 (a)`, and `next`, which takes that file's output `y`.
struct Files;

impl Loader for Files {
    fn load(&self, path: &str) -> Result<Arc<Circuit>, LoadFailure> {
        let (variables, output) = match path {
            "nand" => (["b", "1 (a)"], "y"),
            "next" => (["y", "b"], "z"),
            _ => {
                return Err(LoadFailure {
                    message: format!("no {path}"),
                    is_limit: path == "huge",
                });
            }
        };
        let mut netlist = Netlist::default();
        let inputs = [0, 1].map(|var| netlist.add(Gate::Input(VarId(var))));
        let both = netlist.add(Gate::Chain(Operator::AND, inputs.into()));
        let signal = |name: &str, wire| Signal { name: name.to_owned(), wire };
        Ok(Arc::new(Circuit {
            variables: variables.map(String::from).into(),
            netlist,
            outputs: vec![signal(output, !both), signal("b", inputs[usize::from(path == "next")])],
            internals: vec![signal("both", both)],
            ..Circuit::default()
        }))
    }
}

fn try_read(text: &str) -> Result<Program, ScriptError> {
    parse(text, &Files, &Limits::default())
}

#[track_caller]
fn read(text: &str) -> Program {
    try_read(text).unwrap_or_else(|error| panic!("{}", error.render(text, "script")))
}

fn body(program: &Program, line: LineId) -> ExprId {
    match program.line(line).statement {
        Statement::Function { body, .. } => body,
        _ => panic!("the line is no function"),
    }
}

fn last_body(program: &Program) -> ExprId {
    let is_function = |line: &ProgramLine| matches!(line.statement, Statement::Function { .. });
    body(program, LineId(program.lines.iter().rposition(is_function).unwrap()))
}

fn value(program: &Program, id: ExprId, input: &[bool]) -> bool {
    let here = |id: &ExprId| value(program, *id, input);
    let with = |id: &ExprId, literals: &[Literal]| {
        let mut changed = input.to_vec();
        literals.iter().for_each(|&(var, bit)| changed[var.index()] = bit);
        value(program, *id, &changed)
    };
    let cofactors = |id: &ExprId, vars: &[VarId]| -> Vec<bool> {
        let literals = |row: usize| (0..vars.len()).map(move |at| (vars[at], row >> at & 1 == 1));
        (0..1 << vars.len()).map(|row| with(id, &literals(row).collect::<Vec<_>>())).collect()
    };
    match program.expr(id) {
        Expr::System(..) => unreachable!("`systems.rs` has its own checker"),
        Expr::Constant(value) => *value,
        Expr::Var(var) => input[var.index()],
        Expr::Defined(line) => here(&body(program, *line)),
        Expr::Signal { load, wire } => signal(&program.line(*load).statement, *wire, input),
        Expr::Not(e) => !here(e),
        Expr::Binary(op, left, right) => op.evaluate(here(left), here(right)),
        Expr::Chain(op, all) => all.iter().map(here).reduce(|a, b| op.evaluate(a, b)).unwrap(),
        Expr::Ite([condition, then, other]) => here(if here(condition) { then } else { other }),
        Expr::Call(call) => match (call.built_in.row().name, &call.formulas[..]) {
            ("buildconj", []) => {
                call.literals().iter().all(|&(var, bit)| input[var.index()] == bit)
            }
            ("restrict" | "eliminate" | "eval", [e]) => with(e, &call.literals()),
            ("diff" | "influence", [e]) => {
                cofactors(e, &call.vars).windows(2).any(|w| w[0] != w[1])
            }
            ("exists", [e]) => cofactors(e, &call.vars).contains(&true),
            ("forall", [e]) => !cofactors(e, &call.vars).contains(&false),
            ("compose", [e, all @ ..]) => {
                with(e, &call.vars.iter().copied().zip(all.iter().map(here)).collect::<Vec<_>>())
            }
            ("equivalent", all) => all.windows(2).all(|pair| here(&pair[0]) == here(&pair[1])),
            ("build" | "decompose" | "reduce" | "probability" | "count", [e]) => here(e),
            (name, _) => panic!("`{name}` is tested through diagrams"),
        },
        Expr::Nodes(diagram) => {
            let mut at = diagram.root();
            while let Some(node) = diagram.node(at) {
                at = if input[node.var.index()] { node.high } else { node.low };
            }
            at.value() == Some(true)
        }
        Expr::Minterms { vars, rows } => {
            rows.contains(&vars.iter().fold(0, |row, var| row << 1 | u64::from(input[var.index()])))
        }
    }
}

fn signal(load: &Statement, wire: Wire, input: &[bool]) -> bool {
    let Statement::Load { circuit, vars } = load else { panic!("the line is no load") };
    wire.negated
        != match circuit.netlist.gate(wire.gate) {
            Gate::Input(var) => input[vars[var.index()].index()],
            and => and.inputs().iter().all(|&wire| signal(load, wire, input)),
        }
}

/// The last function's truth table over `names`, the first most significant.
#[track_caller]
fn table_over(text: &str, names: &[&str]) -> String {
    let program = read(text);
    let place = |name: &String| {
        let place = names.iter().rev().position(|other| other == name);
        place.unwrap_or_else(|| panic!("{text} has the variable {name}"))
    };
    let bit = |row: usize| {
        let input: Vec<_> = program.variables.iter().map(|v| row >> place(v) & 1 == 1).collect();
        if value(&program, last_body(&program), &input) { '1' } else { '0' }
    };
    (0..1 << names.len()).map(bit).collect()
}

#[track_caller]
fn table(text: &str) -> String {
    table_over(text, &["a", "b", "c"])
}

#[track_caller]
fn assert_all_mean(plain: &str, spellings: &[&str]) {
    for text in spellings {
        assert_eq!(table(text), table(plain), "{text} should mean {plain}");
    }
}
