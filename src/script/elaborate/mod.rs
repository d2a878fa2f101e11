//! From syntax trees to a [`Program`]: resolves names, groups operators, decides how a word such
//! as `ab` reads, and writes the notes.
//!
//! The tree is only borrowed, so one part of it can be elaborated any number of times.

mod apply;
mod arguments;
mod big_operator;
mod call;
mod census;
mod comment;
mod dialect;
mod dots;
mod doubt;
mod formula;
mod indexed;
mod lookalikes;
mod loops;
mod names;
mod neighbours;
mod node_table;
mod notes;
mod parameters;
mod precedence;
mod rows;
mod signs;
mod split;
mod statement;
mod system;
mod temporal;
#[cfg(test)]
mod tests;
mod word;

use self::dialect::Dialect;
use self::names::{NameTable, VariableOrigin};
use self::node_table::RowPlaces;
use self::notes::Notes;
use self::signs::Spellings;
pub(super) use self::statement::SETTINGS;
use self::system::LatchRole;
pub(super) use self::temporal::temporal_prefixes;
use super::circuit::Loader;
use super::program::{Expr, ExprId, Program};
use super::remark::{ScriptError, Span};
use super::syntax::{self, spelling::cited};
use crate::bdd::VarId;
use crate::limits::Limits;
use crate::text::counted;

type Result<T> = std::result::Result<T, ScriptError>;

pub(crate) fn parse(text: &str, loader: &dyn Loader, limits: &Limits) -> Result<Program> {
    parse_with(text, &[], loader, limits)
}

/// As [`parse`], with variables that are declared before the script starts and lead its order.
pub(crate) fn parse_with(
    text: &str,
    declared: &[String],
    loader: &dyn Loader,
    limits: &Limits,
) -> Result<Program> {
    elaborate(text, declared, loader, limits).map(|(program, _)| program)
}

/// An expression that finds its variables by their position in the order: `m(..)`, `table(..)`,
/// or a call with an input such as `0110`.
pub(super) struct PositionalUse {
    pub expr: ExprId,
    /// The text to replace in order to name the variables instead.
    pub span: Span,
}

pub(super) fn elaborate<'a>(
    text: &'a str,
    declared: &'a [String],
    loader: &'a dyn Loader,
    limits: &'a Limits,
) -> Result<(Program, Vec<PositionalUse>)> {
    let read = |latch_role| {
        let mut elaborator = Elaborator { latch_role, ..Elaborator::new(text, loader, limits) };
        for name in declared {
            elaborator.names.declare(name.into(), VariableOrigin::Given, &(0..0))?;
        }
        let outcome = elaborator.statements();
        Result::Ok((elaborator, outcome))
    };
    let (elaborator, outcome) = match read(LatchRole::NoneLoaded)? {
        (first, _) if first.latch_role == LatchRole::Needed => read(LatchRole::StateVariables)?,
        only => only,
    };
    if let Err(mut error) = outcome {
        let Program { integers, scope, .. } = &elaborator.program;
        error.remark.message = integers.placed(*scope, error.remark.message);
        return Err(error);
    }
    elaborator.finish()
}

/// The state of one pass over a script. Until `finish`, variables are numbered as they are met.
struct Elaborator<'a> {
    text: &'a str,
    loader: &'a dyn Loader,
    limits: &'a Limits,
    dialect: Dialect<'a>,
    names: NameTable<'a>,
    program: Program,
    notes: Notes,
    spellings: Spellings,
    /// The parameters of the current definition, which its `m(..)` and `table(..)` are over.
    row_vars: Option<Vec<VarId>>,
    positional: Vec<PositionalUse>,
    row_places: Vec<RowPlaces>,
    /// What loops and ranges have used of the limit on expansion.
    rounds: usize,
    latch_role: LatchRole,
    /// The variables of the open `mu` and `nu`, from the outermost inwards.
    iterates: Vec<&'a str>,
}

impl<'a> Elaborator<'a> {
    fn new(text: &'a str, loader: &'a dyn Loader, limits: &'a Limits) -> Elaborator<'a> {
        Elaborator {
            text,
            loader,
            limits,
            dialect: Dialect::of(text),
            names: NameTable::new(limits),
            program: Program::default(),
            notes: Notes::default(),
            spellings: Spellings::default(),
            row_vars: None,
            positional: Vec::new(),
            row_places: Vec::new(),
            rounds: 0,
            latch_role: LatchRole::default(),
            iterates: Vec::new(),
        }
    }

    fn statements(&mut self) -> Result<()> {
        self.declare_states()?;
        self.declare_orders()?;
        for line in syntax::lines(self.text) {
            for statement in line.parse(self.limits)? {
                self.statement(&statement)?;
            }
        }
        Ok(())
    }

    fn written(&self, span: &Span) -> &'a str {
        &self.text[span.clone()]
    }

    /// The text of `span`, ready to stand in a message.
    fn cited(&self, span: &Span) -> String {
        cited(self.written(span))
    }

    fn finish(mut self) -> Result<(Program, Vec<PositionalUse>)> {
        self.note_unread_inputs();
        let Elaborator { mut program, mut notes, names, positional, row_places, .. } = self;
        names.check_mentions()?;
        lookalikes::note_lookalikes(&names, &program, &mut notes);
        let placed = names.variables().iter().filter(|known| known.origin.has_place()).count();
        let (variables, new_ids) = names.into_order();
        program.variables = variables;
        program.renumber(&new_ids);
        node_table::settle_order(&mut program, placed, &row_places)?;
        for place in &positional {
            assign_bits(&mut program, self.text, place)?;
        }
        program.notes = notes.into_remarks();
        Ok((program, positional))
    }
}

fn error<T>(span: &Span, message: impl Into<String>) -> Result<T> {
    Err(ScriptError::new(span.clone(), message))
}

/// Gives the bits of `eval(f, 0110)` their variables, which are known only at the script's end.
fn assign_bits(program: &mut Program, text: &str, place: &PositionalUse) -> Result<()> {
    let Expr::Call(call) = &mut program.exprs[place.expr.0 as usize] else { return Ok(()) };
    let (bits, wanted) = (&text[place.span.clone()], program.variables.len());
    if bits.len() != wanted {
        let (wanted, found) = (counted(wanted, "bit"), bits.len());
        let message = format!("expected {wanted}, one for each variable, but found {found}");
        return error(&place.span, message);
    }
    call.add_literals((0..).map(VarId).zip(bits.bytes().map(|bit| bit == b'1')));
    Ok(())
}
