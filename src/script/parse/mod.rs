//! From a script's text to a [`Program`].

mod arguments;
mod call;
mod dialect;
mod formula;
mod node_line;
mod notes;
mod precedence;
mod rows;
mod scope;
mod split;
mod statement;
mod syntax_error;
mod word;

use std::sync::Arc;

use self::dialect::Dialect;
use self::notes::Notes;
use self::scope::{Scope, Standing};
use super::grammar::{self, Pair, SourceLine};
use super::{Circuit, Expr, ExprId, LoadFailure, Loader, Program, ScriptError, Span};
use crate::bdd::VarId;
use crate::limits::Limits;
use crate::text::counted;

type Result<T> = std::result::Result<T, ScriptError>;

/// The loader for a script that may not read files.
pub(crate) struct NoFiles;

impl Loader for NoFiles {
    fn load(&self, _path: &str) -> std::result::Result<Arc<Circuit>, LoadFailure> {
        Err(LoadFailure { message: "files cannot be loaded here".to_owned(), is_limit: false })
    }
}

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
    read(text, declared, loader, limits).map(|(program, _)| program)
}

/// An expression that goes by position in the variable order: `m(..)`, `table(..)` or `eval` of bits.
pub(super) struct Positional {
    pub expr: ExprId,
    /// The text to replace in order to name the variables instead.
    pub span: Span,
}

pub(super) fn read<'a>(
    text: &'a str,
    declared: &'a [String],
    loader: &'a dyn Loader,
    limits: &'a Limits,
) -> Result<(Program, Vec<Positional>)> {
    let mut reader = Reader {
        text,
        loader,
        limits,
        line: SourceLine { start: 0, text: "" },
        dialect: Dialect::of(text),
        scope: Scope::new(limits),
        program: Program::default(),
        notes: Notes::default(),
        row_vars: None,
        positional: Vec::new(),
    };
    for name in declared {
        reader.scope.declare(name.into(), Standing::Given, &(0..0))?;
    }
    reader.read_orders()?;
    for line in grammar::lines(text) {
        match reader.as_node_line(line) {
            Some(node) => reader.node_line(node)?,
            None => reader.enter(line)?.try_for_each(|statement| reader.statement(statement))?,
        }
    }
    reader.finish()
}

/// The state of one pass over a script. Until `finish`, variables are numbered as they are met.
struct Reader<'a> {
    text: &'a str,
    loader: &'a dyn Loader,
    limits: &'a Limits,
    line: SourceLine<'a>,
    dialect: Dialect<'a>,
    scope: Scope<'a>,
    program: Program,
    notes: Notes,
    /// The parameters of the definition being read, which its `m(..)` and `table(..)` are over.
    row_vars: Option<Vec<VarId>>,
    positional: Vec<Positional>,
}

impl<'a> Reader<'a> {
    /// Makes `line` the current one, and gives its statements.
    fn enter(&mut self, line: SourceLine<'a>) -> Result<impl Iterator<Item = Pair<'a>> + use<'a>> {
        self.line = line;
        let tree = line.tree(self.limits)?;
        syntax_error::check(line, tree.clone())?;
        Ok(tree)
    }

    fn span(&self, pair: &Pair) -> Span {
        self.line.span(pair)
    }

    fn error<T>(&self, pair: &Pair, message: impl Into<String>) -> Result<T> {
        Err(ScriptError::new(self.span(pair), message))
    }

    fn finish(self) -> Result<(Program, Vec<Positional>)> {
        let Reader { mut program, mut notes, scope, positional, .. } = self;
        scope.check_mentions()?;
        split::note_lookalikes(&scope, &mut notes);
        let (variables, new_ids) = scope.into_order();
        program.variables = variables;
        program.renumber(&new_ids);
        for place in &positional {
            spread_bits(&mut program, self.text, place)?;
        }
        program.notes = notes.into_remarks();
        Ok((program, positional))
    }
}

/// Gives the bits of `eval(f, 0110)` their variables, which are known only at the script's end.
fn spread_bits(program: &mut Program, text: &str, place: &Positional) -> Result<()> {
    let Expr::Evaluate(_, literals) = &mut program.exprs[place.expr.0 as usize] else {
        return Ok(());
    };
    let (bits, wanted) = (&text[place.span.clone()], program.variables.len());
    if bits.len() != wanted {
        let (wanted, found) = (counted(wanted, "bit"), bits.len());
        let message = format!("expected {wanted}, one for each variable, but found {found}");
        return Err(ScriptError::new(place.span.clone(), message));
    }
    *literals = (0..).map(VarId).zip(bits.bytes().map(|bit| bit == b'1')).collect();
    Ok(())
}

/// The next part of a rule, where the grammar promises one.
fn part<'a>(parts: &mut impl Iterator<Item = Pair<'a>>) -> Pair<'a> {
    parts.next().expect("the grammar requires this part")
}
