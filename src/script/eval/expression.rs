//! One expression, by the algorithm that it names.

use rustc_hash::FxHashMap;

use super::{Cause, Failure, Machine};
use crate::bdd::{
    Bdd, Graph, Label, Literal, Measure, Observer, Operator, Quantifier, Silent, Stop, TermId,
    Terms,
};
use crate::limits::with_stack;
use crate::script::{Construction, Expr, ExprId, Program};

/// A chain of up to this many operands folds from the left, as a hand trace would. A longer one
/// is combined in whatever sequence is fastest.
const LONGEST_FOLD: usize = 24;

/// A failure inside an operand, or a stop that belongs to the expression itself.
enum Fault {
    Inner(Failure),
    Here(Cause),
}

impl From<Failure> for Fault {
    fn from(failure: Failure) -> Fault {
        Fault::Inner(failure)
    }
}

impl From<Stop> for Fault {
    fn from(stop: Stop) -> Fault {
        Fault::Here(Cause::Stopped(stop))
    }
}

impl Machine<'_> {
    pub(super) fn expression(
        &mut self,
        id: ExprId,
        observer: &mut impl Observer,
    ) -> Result<Bdd, Failure> {
        let span = self.program.span(id);
        match with_stack(|| self.compute(id, observer)) {
            Ok(function) => {
                observer.label(function.id(), Label::Span(span));
                Ok(function)
            }
            Err(Fault::Inner(failure)) => Err(failure),
            Err(Fault::Here(cause)) => Err(Failure { span, cause }),
        }
    }

    fn compute(&mut self, id: ExprId, o: &mut impl Observer) -> Result<Bdd, Fault> {
        Ok(match self.program.expr(id) {
            Expr::Constant(value) => self.manager.constant(*value),
            Expr::Var(var) => self.manager.variable(*var, o)?,
            Expr::Defined(line) => self.definition(*line),
            Expr::Signal { load, wire } => self.wires(*load, &[*wire], &mut Silent)?.remove(0),
            Expr::Not(operand) => {
                let f = self.expression(*operand, o)?;
                self.manager.not_observed(&f, o)?
            }
            Expr::Binary(op, left, right) => self.fold(id, *op, &[*left, *right], o)?,
            Expr::Chain(op, operands) => match links(self.program, *op, id) {
                links if links.len() <= LONGEST_FOLD => self.fold(id, *op, operands, o)?,
                links => {
                    let operands = self.each(links.into_iter(), o)?;
                    self.manager.combine(*op, operands, o)?
                }
            },
            Expr::Ite(operands) => {
                let operands = self.each(operands.iter().copied(), o)?;
                self.manager.ite_observed([0, 1, 2].map(|at| &operands[at]), o)?
            }
            Expr::Construct(construction, formula) => self.construct(*construction, *formula, o)?,
            Expr::Conjunction(literals) => self.manager.conjunction(literals, o)?,
            Expr::Minterms { vars, rows } => self.manager.minterms(vars, rows, o)?,
            Expr::Compose(operand, substitution) => {
                let f = self.expression(*operand, o)?;
                let functions = self.each(substitution.iter().map(|pair| pair.1), o)?;
                let pairs: Vec<_> = substitution.iter().map(|pair| pair.0).zip(functions).collect();
                self.manager.compose_observed(&f, &pairs, o)?
            }
            unary @ (Expr::Restrict(operand, _)
            | Expr::Eliminate(operand, _)
            | Expr::Diff(operand, _)
            | Expr::Exists(operand, _)
            | Expr::Forall(operand, _)
            | Expr::Probability(operand)
            | Expr::Count(operand)
            | Expr::Evaluate(operand, _)
            | Expr::Influence(operand, _)) => {
                let f = self.expression(*operand, o)?;
                self.transform(unary, f, o)?
            }
        })
    }

    /// The algorithms that take one function and some variables.
    fn transform(&mut self, expr: &Expr, f: Bdd, o: &mut impl Observer) -> Result<Bdd, Fault> {
        let manager = &mut *self.manager;
        let result = match expr {
            Expr::Restrict(_, values) => manager.restrict_observed(&f, values, o)?,
            Expr::Eliminate(_, values) => {
                values.iter().try_fold(f, |f, &literal| manager.eliminate(&f, literal, o))?
            }
            Expr::Diff(_, var) | Expr::Influence(_, var) => manager.diff_observed(&f, *var, o)?,
            Expr::Exists(_, vars) => manager.quantify_observed(Quantifier::Exists, &f, vars, o)?,
            Expr::Forall(_, vars) => manager.quantify_observed(Quantifier::Forall, &f, vars, o)?,
            Expr::Evaluate(_, values) => return self.walk(&f, values, o),
            _ => f,
        };
        match expr {
            Expr::Probability(_) | Expr::Influence(..) => {
                manager.measure(Measure::Probability, &result, o)
            }
            Expr::Count(_) => manager.measure(Measure::Models, &result, o),
            _ => {}
        }
        Ok(result)
    }

    fn each(
        &mut self,
        operands: impl Iterator<Item = ExprId>,
        observer: &mut impl Observer,
    ) -> Result<Vec<Bdd>, Failure> {
        operands.map(|operand| self.expression(operand, observer)).collect()
    }

    fn fold(
        &mut self,
        chain: ExprId,
        op: Operator,
        operands: &[ExprId],
        observer: &mut impl Observer,
    ) -> Result<Bdd, Fault> {
        let mut result = self.expression(operands[0], observer)?;
        for (at, &operand) in operands.iter().enumerate().skip(1) {
            if at > 1 {
                let so_far =
                    self.program.span(chain).start..self.program.span(operands[at - 1]).end;
                observer.label(result.id(), Label::Span(so_far));
            }
            let next = self.expression(operand, observer)?;
            result = self.manager.apply_observed(op, &result, &next, observer)?;
        }
        Ok(result)
    }

    fn walk(&mut self, f: &Bdd, values: &[Literal], o: &mut impl Observer) -> Result<Bdd, Fault> {
        let values: FxHashMap<_, _> = values.iter().copied().collect();
        match self.manager.evaluate_observed(f, |var| values.get(&var).copied(), o) {
            Ok(value) => Ok(self.manager.constant(value)),
            Err(var) => Err(Fault::Here(Cause::Unassigned(var))),
        }
    }

    fn construct(
        &mut self,
        construction: Construction,
        root: ExprId,
        observer: &mut impl Observer,
    ) -> Result<Bdd, Fault> {
        let program = self.program;
        let mut given = FxHashMap::default();
        let mut pending = vec![root];
        while let Some(id) = pending.pop() {
            match connective(program.expr(id)) {
                Some(operands) => pending.extend(operands.into_iter().rev()),
                None => drop(given.insert(id, self.expression(id, observer)?)),
            }
        }
        let formula = |terms: &mut Terms, graph: Graph<'_>| {
            Transcriber { program, given: &given, graph, terms }.term(root)
        };
        Ok(match construction {
            Construction::Build => self.manager.build(formula, observer)?,
            Construction::Decompose => self.manager.decompose(formula, observer)?,
            Construction::Reduce => self.manager.reduce(formula, observer)?,
        })
    }
}

/// The operands of a chain, with those of the chains of the same operator that brackets nest in it.
fn links(program: &Program, op: Operator, chain: ExprId) -> Vec<ExprId> {
    let (mut links, mut pending) = (Vec::new(), vec![chain]);
    while let Some(id) = pending.pop() {
        match program.expr(id) {
            Expr::Chain(inner, operands) if *inner == op => pending.extend(operands.iter().rev()),
            _ => links.push(id),
        }
    }
    links
}

/// The operands of a plain formula. Anything else needs its diagram before a construction starts.
pub(super) fn connective(expr: &Expr) -> Option<Vec<ExprId>> {
    match expr {
        Expr::Constant(_) | Expr::Var(_) => Some(Vec::new()),
        Expr::Not(operand) => Some(vec![*operand]),
        Expr::Binary(_, left, right) => Some(vec![*left, *right]),
        Expr::Chain(_, operands) => Some(operands.clone()),
        Expr::Ite(operands) => Some(operands.to_vec()),
        _ => None,
    }
}

/// Copies a formula into the engine's own terms.
struct Transcriber<'a> {
    program: &'a Program,
    given: &'a FxHashMap<ExprId, Bdd>,
    graph: Graph<'a>,
    terms: &'a mut Terms,
}

impl Transcriber<'_> {
    fn term(&mut self, id: ExprId) -> TermId {
        let expr = self.program.expr(id);
        let operands = connective(expr).unwrap_or_default();
        let operands: Vec<TermId> =
            with_stack(|| operands.into_iter().map(|operand| self.term(operand)).collect());
        match expr {
            Expr::Constant(value) => TermId::constant(*value),
            Expr::Var(var) => self.terms.var(self.graph.order.level(*var)),
            Expr::Not(_) => self.terms.not(operands[0]),
            Expr::Binary(op, ..) => self.terms.binary(*op, operands[0], operands[1]),
            Expr::Chain(op, _) => self.terms.chain(*op, &operands),
            Expr::Ite(_) => self.terms.ite([0, 1, 2].map(|at| operands[at])),
            _ => self.terms.node(self.graph, self.given[&id].id()),
        }
    }
}
