//! `bddscope equiv`

use std::path::PathBuf;

use rustc_hash::{FxHashMap, FxHashSet};

use super::exit::{Refusal, Verdict, tell};
use super::flags::CommonFlags;
use super::input::{self, Built, DefaultFunctions, Input};
use super::output;
use crate::bdd::{Bdd, Control, Manager, NodeId, Order, Stop, VarId};
use crate::formats::{Document, Files};
use crate::script::{Root, quote};
use crate::text::{counted, printable};

#[derive(clap::Args)]
pub(super) struct Args {
    /// Scripts, circuits, CNFs or dumps; - reads standard input
    #[arg(value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    /// A script itself, in place of either input
    #[arg(short = 'e', long = "expr", value_name = "SCRIPT", allow_hyphen_values = true)]
    scripts: Vec<String>,
    #[command(flatten)]
    shared: CommonFlags,
}

pub(super) fn run(args: &Args) -> Result<Verdict, Refusal> {
    let [first, second] = args.open()?;
    let left = first.build()?;
    let (names, ids) = joint_variables(&first, &second);
    let order = Order::identity(names.len()).led_by(left.manager.order().iter().copied());
    // Built in the same sequence of variables, the second function copies across node by node.
    let mut second_vars = second.order.vars().to_vec();
    second_vars.sort_by_key(|var| order.level(ids[var.index()]));
    let right = second.build_in(second.order.led_by(second_vars))?;

    let mut joint = Manager::with(order, first.limits, Control::default());
    let ours = copy(&left, |var| var, &mut joint)?;
    let theirs = copy(&right, |var| ids[var.index()], &mut joint)?;
    let partners = partners(&left.roots, &right.roots)?;
    let Some(at) = (0..ours.len()).find(|&at| ours[at] != theirs[partners[at]]) else {
        return output::print("equivalent\n");
    };
    let witness: FxHashMap<VarId, bool> =
        joint.graph().difference(ours[at].id(), theirs[partners[at]].id()).into_iter().collect();
    let value = |var: VarId| witness.get(&var) == Some(&true);
    let settings: Vec<String> = (joint.order().iter())
        .map(|&var| format!("{}={}", quote(names[var.index()]), u8::from(value(var))))
        .collect();
    let gives = |root: &Root, f: &Bdd| {
        format!(
            "{} is {}",
            crate::text::clipped(&printable(&root.name), 40),
            u8::from(joint.evaluate(f, value))
        )
    };
    let (ours, theirs) = (
        gives(&left.roots[at], &ours[at]),
        gives(&right.roots[partners[at]], &theirs[partners[at]]),
    );
    tell(&format!("not equivalent: on this input, {ours} and {theirs}"));
    output::print(&(settings.join(" ") + "\n")).map(|_| Verdict::No)
}

impl Args {
    fn open(&self) -> Result<[Input; 2], Refusal> {
        let given = self.inputs.len() + self.scripts.len();
        if given != 2 {
            return Err(Refusal::BadInput(format!(
                "equiv compares two inputs, and was given {given}"
            )));
        }
        let open = |index: usize| {
            let files = Files::new(self.shared.limits.limits());
            let document = match self.inputs.get(index) {
                Some(path) => input::read(path, &files)?,
                None => Document::typed(&self.scripts[index - self.inputs.len()]),
            };
            // The second input takes its order from the first.
            let shared = if index == 0 { self.shared.clone() } else { self.shared.without_order() };
            shared.open(document, &files, DefaultFunctions::LastLine)
        };
        Ok([open(0)?, open(1)?])
    }
}

/// The variables of both inputs, and where each of the second's stands among them.
fn joint_variables<'a>(first: &'a Input, second: &'a Input) -> (Vec<&'a str>, Vec<VarId>) {
    let mut names: Vec<&str> = first.script.program.variables.iter().map(String::as_str).collect();
    let known: FxHashMap<&str, usize> = names.iter().copied().zip(0..).collect();
    let others = &second.script.program.variables;
    let are_files = first.script.loads_files() && second.script.loads_files();
    if are_files
        && others.len() == names.len()
        && !others.iter().any(|name| known.contains_key(&**name))
    {
        tell("note: the two files share no input name, so inputs are matched by position");
        return (names, (0..others.len()).map(VarId::new).collect());
    }
    let mut place = |name: &'a String| {
        known.get(&**name).copied().unwrap_or_else(|| {
            names.push(name);
            names.len() - 1
        })
    };
    let ids = others.iter().map(|name| VarId::new(place(name))).collect();
    (names, ids)
}

/// For each function on the left, the one on the right with its name, or else in its position.
fn partners(left: &[Root], right: &[Root]) -> Result<Vec<usize>, Refusal> {
    if left.len() != right.len() {
        let (left, right) = (counted(left.len(), "function"), right.len());
        return Err(Refusal::BadInput(format!(
            "one input has {left} and the other {right}; pick one with --name"
        )));
    }
    let places: FxHashMap<&str, usize> =
        right.iter().map(|root| root.name.as_str()).zip(0..).collect();
    let by_name: Option<Vec<usize>> =
        left.iter().map(|root| places.get(&*root.name).copied()).collect();
    Ok(by_name.filter(|places| FxHashSet::from_iter(places).len() == left.len()).unwrap_or_else(
        || {
            if left.len() > 1 {
                tell("note: the outputs have different names, so they are matched by position");
            }
            (0..left.len()).collect()
        },
    ))
}

fn copy(from: &Built, var: impl Fn(VarId) -> VarId, to: &mut Manager) -> Result<Vec<Bdd>, Stop> {
    let graph = from.manager.graph();
    let mut copies: FxHashMap<NodeId, Bdd> = [false, true]
        .into_iter()
        .map(|value| (NodeId::terminal(value), to.constant(value)))
        .collect();
    for id in from.named().nodes() {
        let (test, node) = (to.var(var(graph.var(id)))?, graph.node(id));
        let copy = to.ite(&test, &copies[&node.high], &copies[&node.low])?;
        copies.insert(id, copy);
    }
    Ok(from.functions.iter().map(|function| copies[&function.id()].clone()).collect())
}
