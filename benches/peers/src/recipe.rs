//! A fixed sequence of operations, which every package carries out to the letter.

use bddscope::Operator;

/// The result of an earlier step.
pub type Slot = usize;

#[derive(Clone, Copy)]
pub enum Step {
    Constant(bool),
    Var(usize),
    Not(Slot),
    Apply(Binary, Slot, Slot),
    Ite([Slot; 3]),
}

/// The operators that each package has a single call for. With their operands exchanged, they are
/// all ten that depend on both.
#[derive(Clone, Copy)]
pub enum Binary {
    And,
    Or,
    Xor,
    Iff,
    Nand,
    Nor,
    Implies,
    /// `!a & b`
    Less,
}

impl Binary {
    pub const ALL: [Binary; 8] = {
        use Binary::*;
        [And, Or, Xor, Iff, Nand, Nor, Implies, Less]
    };

    pub fn operator(self) -> Operator {
        match self {
            Binary::And => Operator::AND,
            Binary::Or => Operator::OR,
            Binary::Xor => Operator::XOR,
            Binary::Iff => Operator::IFF,
            Binary::Nand => Operator::NAND,
            Binary::Nor => Operator::NOR,
            Binary::Implies => Operator::IMPLIES,
            Binary::Less => Operator::from_fn(|a, b| !a & b),
        }
    }
}

impl Step {
    fn operands(self) -> Vec<Slot> {
        match self {
            Step::Constant(_) | Step::Var(_) => Vec::new(),
            Step::Not(f) => vec![f],
            Step::Apply(_, f, g) => vec![f, g],
            Step::Ite(slots) => slots.into(),
        }
    }
}

pub struct Recipe {
    pub variables: usize,
    pub slots: usize,
    pub instructions: Vec<Instruction>,
    pub outputs: Vec<Slot>,
}

pub struct Instruction {
    pub target: Slot,
    pub step: Step,
    /// The operands that no later step reads.
    pub spent: Vec<Slot>,
}

/// A result or its negation. The sign goes into the operator that reads it, at no cost.
#[derive(Clone, Copy)]
pub struct Term {
    slot: Slot,
    negated: bool,
}

impl Term {
    pub fn negated_if(self, negate: bool) -> Term {
        Term { negated: self.negated != negate, ..self }
    }
}

impl std::ops::Not for Term {
    type Output = Term;

    fn not(self) -> Term {
        self.negated_if(true)
    }
}

/// Writes a [`Recipe`].
pub struct Writer {
    variables: usize,
    steps: Vec<Step>,
}

impl Writer {
    pub fn new(variables: usize) -> Writer {
        Writer { variables, steps: (0..variables).map(Step::Var).collect() }
    }

    pub fn var(&self, index: usize) -> Term {
        Term { slot: index, negated: false }
    }

    pub fn constant(&mut self, value: bool) -> Term {
        self.push(Step::Constant(value))
    }

    pub fn apply(&mut self, op: Operator, f: Term, g: Term) -> Term {
        let step =
            [(f, g, false), (g, f, true)].into_iter().find_map(|(left, right, exchanged)| {
                let wanted = Operator::from_fn(|a, b| {
                    let (a, b) = (a != left.negated, b != right.negated);
                    if exchanged { op.evaluate(b, a) } else { op.evaluate(a, b) }
                });
                let binary = Binary::ALL.into_iter().find(|binary| binary.operator() == wanted)?;
                Some(Step::Apply(binary, left.slot, right.slot))
            });
        self.push(step.expect("the operator depends on both operands"))
    }

    /// Joins `terms` from the left.
    pub fn fold(&mut self, op: Operator, terms: impl IntoIterator<Item = Term>) -> Term {
        let joined = terms.into_iter().reduce(|f, g| self.apply(op, f, g));
        joined.unwrap_or_else(|| self.constant(op == Operator::AND))
    }

    pub fn ite(&mut self, terms: [Term; 3]) -> Term {
        let slots = terms.map(|term| self.plain(term));
        self.push(Step::Ite(slots))
    }

    /// Leaves out the steps that `outputs` do not need.
    pub fn finish(mut self, outputs: &[Term]) -> Recipe {
        let outputs: Vec<Slot> = outputs.iter().map(|&term| self.plain(term)).collect();
        let mut needed = vec![false; self.steps.len()];
        outputs.iter().for_each(|&slot| needed[slot] = true);
        let mut instructions = Vec::new();
        for (target, &step) in self.steps.iter().enumerate().rev() {
            if needed[target] {
                let mut spent = step.operands();
                spent.retain(|&slot| !std::mem::replace(&mut needed[slot], true));
                instructions.push(Instruction { target, step, spent });
            }
        }
        instructions.reverse();
        Recipe { variables: self.variables, slots: self.steps.len(), instructions, outputs }
    }

    fn plain(&mut self, term: Term) -> Slot {
        if term.negated { self.push(Step::Not(term.slot)).slot } else { term.slot }
    }

    fn push(&mut self, step: Step) -> Term {
        self.steps.push(step);
        Term { slot: self.steps.len() - 1, negated: false }
    }
}
