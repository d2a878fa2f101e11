//! The library's short way from a formula to its diagram.

use crate::bdd::{Bdd, Control, Manager, Silent};
use crate::limits::Limits;
use crate::reorder::Strategy;
use crate::script::{self, Named, NoFiles, Root, Script, ScriptError, Signals, Subject};

/// Why a diagram could not be created or evaluated. Each message names the place and the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The formula or the order is at fault.
    #[error("{0}")]
    Formula(String),
    /// The input to [`Diagram::evaluate`] is at fault.
    #[error("{0}")]
    Input(String),
    /// A limit, such as the node budget, was reached.
    #[error("{0}")]
    Limit(String),
}

/// One function with named variables, in a manager of its own.
#[derive(Debug)]
pub struct Diagram {
    manager: Manager,
    function: Bdd,
    variables: Vec<String>,
}

/// The diagram of `formula`, with the variables of `order` on top and any others after them in
/// natural order.
///
/// The formula may be a whole script, whose last line is the result. It may not `load` files.
pub fn create(formula: &str, order: &[&str]) -> Result<Diagram, Error> {
    let (script, subjects) = parse(formula, order)?;
    let order = script.program.order();
    let mut manager = Manager::with(order, Limits::default(), Control::default());
    match script.evaluate(&subjects, &mut manager, &mut Signals::default(), &mut Silent) {
        Ok(functions) => Ok(Diagram::new(script, manager, &functions)),
        Err(failure) => Err(refusal(&failure.explain(&script.program), formula)),
    }
}

/// The diagram of `formula` in the smallest order that can be found: a proven optimum for a small
/// formula, and the best of a search of fixed effort for a large one.
pub fn create_with_best_order(formula: &str) -> Result<Diagram, Error> {
    let (script, subjects) = parse(formula, &[])?;
    let start = script.program.order();
    let ordering = script.ordering(&subjects, &start);
    match ordering.search(Strategy::Auto, 1, Limits::default(), &Control::default()) {
        Ok(found) => Ok(Diagram::new(script, found.manager, &found.functions)),
        Err(failure) => Err(refusal(&failure.explain(&script.program), formula)),
    }
}

fn parse(formula: &str, order: &[&str]) -> Result<(Script, [Subject; 1]), Error> {
    let mut seen = rustc_hash::FxHashSet::default();
    if let Some(name) = order.iter().find(|name| !seen.insert(**name)) {
        return Err(Error::Formula(format!("the order names `{}` twice", name.escape_debug())));
    }
    let declared: Vec<String> = order.iter().map(|&name| name.to_owned()).collect();
    let program = script::parse_with(formula, &declared, &NoFiles, &Limits::default())
        .map_err(|error| refusal(&error, formula))?;
    let script = Script { text: formula.to_owned(), program };
    let subject = script.last_subject().ok_or(Error::Formula("there is no formula".to_owned()))?;
    Ok((script, [subject]))
}

fn refusal(error: &ScriptError, formula: &str) -> Error {
    let message = error.render(formula, "formula");
    if error.is_limit { Error::Limit(message) } else { Error::Formula(message) }
}

impl Diagram {
    fn new(script: Script, manager: Manager, functions: &[Bdd]) -> Diagram {
        Diagram { manager, function: functions[0].clone(), variables: script.program.variables }
    }

    /// The function's value on bits that follow [`Diagram::order`], such as `"0110"`, or on named
    /// values such as `"a=1,b=0"`.
    pub fn evaluate(&self, input: &str) -> Result<bool, Error> {
        let roots = [Root { name: String::new(), id: self.function.id() }];
        let named =
            Named { graph: self.manager.graph(), variables: &self.variables, roots: &roots };
        named.evaluate(input).map(|values| values[0]).map_err(Error::Input)
    }

    /// The names of the variables from the top of the diagram down.
    pub fn order(&self) -> Vec<&str> {
        self.manager.order().iter().map(|var| self.variables[var.index()].as_str()).collect()
    }

    /// The number of inner nodes.
    pub fn node_count(&self) -> usize {
        self.manager.node_count(&self.function)
    }

    /// The manager, the function, and the variables' names by number, for further operations.
    pub fn into_parts(self) -> (Manager, Bdd, Vec<String>) {
        (self.manager, self.function, self.variables)
    }
}
