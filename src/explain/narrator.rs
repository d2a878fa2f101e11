//! Names for the things in a trace: variables, operands, operations, calls and formulas.

use std::fmt::Display;
use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use crate::bdd::{
    Branch, Call, Gate, Label, Level, Literal, Measure, NodeId, Number, Operation, Operator,
    Quantifier, Term, TermId, Terms, VarId, Wire,
};
use crate::script::{Named, Script, Statement, Subject};
use crate::text::{clipped, counted, grouped, printable};
use crate::trace::{CallId, StepId, Trace, TracedOperation};

/// Cells for a name or a formula inside a sentence.
const LONGEST_NAME: usize = 28;
const LONGEST_FORMULA: usize = 44;
/// Items that a list spells out.
const LONGEST_LIST: usize = 6;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Notation {
    #[default]
    Unicode,
    Ascii,
}

/// The names of the traced circuit's wires, once any has been asked for.
pub(super) type SignalNames = OnceLock<FxHashMap<Wire, String>>;

/// A trace, with all that is needed to put it into words.
#[derive(Clone, Copy)]
pub(crate) struct Narrator<'a> {
    pub trace: &'a Trace,
    pub script: &'a Script,
    pub subject: &'a Subject,
    /// What the run gave, and how many inner nodes that is.
    pub result: Named<'a>,
    pub size: usize,
    pub notation: Notation,
    pub(super) signal_names: &'a SignalNames,
}

pub(super) fn branch_word(branch: Branch) -> &'static str {
    match branch {
        Branch::Low => "low",
        Branch::High => "high",
    }
}

pub(super) fn bit(branch: Branch) -> u8 {
    u8::from(branch == Branch::High)
}

/// `node 5`, or just `0` or `1`.
pub(super) fn node_text(id: NodeId) -> String {
    if id.is_terminal() { id.to_string() } else { format!("node {id}") }
}

pub(super) fn listed(items: impl IntoIterator<Item = impl Display>, separator: &str) -> String {
    let mut items = items.into_iter();
    let mut shown: Vec<String> =
        items.by_ref().take(LONGEST_LIST).map(|item| item.to_string()).collect();
    shown.extend(items.next().map(|_| "...".to_owned()));
    shown.join(separator)
}

/// Symbol, word and script spelling.
fn spellings(op: Operator) -> [&'static str; 3] {
    match op.table() {
        0b0001 => ["nor"; 3],
        0b0010 => ["<", "less", "<"],
        0b0100 => [">", "greater", ">"],
        0b0110 => ["⊕", "xor", "^"],
        0b0111 => ["nand"; 3],
        0b1000 => ["∧", "and", "&"],
        0b1001 => ["↔", "iff", "<->"],
        0b1011 => ["→", "implies", "->"],
        0b1101 => ["←", "if", "<-"],
        0b1110 => ["∨", "or", "|"],
        0b0000 => ["false"; 3],
        0b1111 => ["true"; 3],
        0b1100 => ["left"; 3],
        0b1010 => ["right"; 3],
        0b0011 => ["not-left"; 3],
        _ => ["not-right"; 3],
    }
}

pub(crate) fn operator_word(op: Operator) -> &'static str {
    spellings(op)[1]
}

impl Narrator<'_> {
    /// Text from the user, safe and short enough for a sentence.
    fn shown(&self, text: &str, cells: usize) -> String {
        let head: String = text.chars().take(cells * 2).collect();
        let shown = clipped(&printable(&head), cells).into_owned();
        if self.notation == Notation::Ascii { shown.replace('…', "...") } else { shown }
    }

    pub(crate) fn var_name(&self, var: VarId) -> String {
        self.shown(&self.result.variables[var.index()], LONGEST_NAME)
    }

    pub(crate) fn level_name(&self, level: Level) -> String {
        self.var_name(self.trace.graph().order.var(level))
    }

    /// `x = 0`
    pub(super) fn setting(&self, level: Level, branch: Branch) -> String {
        format!("{} = {}", self.level_name(level), bit(branch))
    }

    pub(crate) fn settings(&self, literals: &[Literal]) -> String {
        let setting =
            |&(var, value): &Literal| format!("{}={}", self.var_name(var), u8::from(value));
        listed(literals.iter().map(setting), ", ")
    }

    pub(super) fn conjunction(&self, literals: &[Literal]) -> String {
        let literal = |&(var, value): &Literal| {
            format!("{}{}", if value { "" } else { "!" }, self.var_name(var))
        };
        if literals.is_empty() {
            "1".to_owned()
        } else {
            listed(literals.iter().map(literal), " & ")
        }
    }

    pub(super) fn var_list(&self, vars: &[VarId]) -> String {
        listed(vars.iter().map(|&var| self.var_name(var)), ", ")
    }

    pub(crate) fn symbol(&self, op: Operator) -> &'static str {
        spellings(op)[usize::from(self.notation == Notation::Ascii)]
    }

    /// The upper and the lower variable of a swap.
    pub(super) fn swapped_names(&self) -> [String; 2] {
        match self.trace.acts.first().map(|act| &act.operation) {
            Some(Operation::Swap(_, upper)) => {
                [0, 1].map(|down| self.level_name(Level(upper.0 + down)))
            }
            _ => Default::default(),
        }
    }

    fn label_text(&self, label: &Label) -> Option<String> {
        match label {
            Label::Span(span) => {
                let line = self.subject.line();
                let is_whole = matches!(&self.script.program.line(line).statement,
                    Statement::Function { name: Some(_), body } if self.script.program.span(*body) == *span);
                let text = if is_whole {
                    self.script.line_name(line)
                } else {
                    self.balanced(span.clone())
                };
                Some(self.shown(text, LONGEST_NAME))
            }
            Label::Wire(wire) => self.wire_name(*wire),
            Label::Cofactor(literal) => Some(format!("cofactor {}", self.settings(&[*literal]))),
        }
    }

    /// The text of a span, with the brackets that close those it opens.
    fn balanced(&self, span: std::ops::Range<usize>) -> &str {
        let text = &self.script.text;
        let head = text[span.clone()].bytes().take(LONGEST_NAME * 4);
        let open: isize =
            head.map(|byte| isize::from(byte == b'(') - isize::from(byte == b')')).sum();
        let after = text[span.end..].char_indices().take_while(|(_, c)| matches!(c, ')' | ' '));
        let closing = after.filter(|(_, c)| *c == ')').take(open.max(0) as usize).last();
        &text[span.start..closing.map_or(span.end, |(at, _)| span.end + at + 1)]
    }

    fn wire_name(&self, wire: Wire) -> Option<String> {
        let program = &self.script.program;
        let load = program.gate_of(self.subject).map_or(self.subject.line(), |(load, _)| load);
        let circuit = program.circuit(load)?;
        let sign = |negated| if negated { "!" } else { "" };
        if let Gate::Input(input) = circuit.netlist.gate(wire.gate) {
            let name = self.shown(&circuit.variables[input.index()], LONGEST_NAME);
            return Some(format!("{}{name}", sign(wire.negated)));
        }
        let names = self.signal_names.get_or_init(|| {
            // Collected last, the earliest name of a wire is the one that stays.
            circuit
                .outputs
                .iter()
                .chain(&circuit.internals)
                .rev()
                .map(|signal| (signal.wire, signal.name.clone()))
                .collect()
        });
        let (name, negated) = names
            .get(&wire)
            .map(|name| (name, false))
            .or(names.get(&!wire).map(|name| (name, true)))?;
        Some(format!("{}{}", sign(negated), self.shown(name, LONGEST_NAME)))
    }

    /// What the user calls an operation's operand.
    pub(crate) fn operand_name(&self, act: &TracedOperation, index: usize) -> String {
        let id = act.operands()[index];
        let label = act.operand_labels[index].as_ref().and_then(|label| self.label_text(label));
        label.unwrap_or_else(|| node_text(id))
    }

    /// What the user calls an operation's result.
    pub(crate) fn result_name(&self, act: &TracedOperation) -> Option<String> {
        self.label_text(act.label.as_ref()?)
    }

    /// An operation in a few words.
    pub(crate) fn heading(&self, act: &TracedOperation) -> String {
        let name = |index| self.operand_name(act, index);
        let bracketed = |index| match name(index) {
            name if name.contains(['&', '|', '^', '+', '*', '>', '?', ' ']) => format!("({name})"),
            name => name,
        };
        let formula = |term| self.term_text(act, term, &|_| None);
        match &act.operation {
            Operation::Variable(var) => self.var_name(*var),
            Operation::Apply(op, ..) => {
                format!("{} {} {}", bracketed(0), self.symbol(*op), bracketed(1))
            }
            Operation::Not(_) => format!("not {}", bracketed(0)),
            Operation::Ite(_) => format!("ite({}, {}, {})", name(0), name(1), name(2)),
            Operation::Restrict(_, values) => {
                format!("restrict({}, {})", name(0), self.settings(values))
            }
            Operation::Quantify(quantifier, _, vars) => {
                format!("{}({}, {})", quantifier_word(*quantifier), name(0), self.var_list(vars))
            }
            Operation::Compose(_, pairs) => {
                let pair = |(at, pair): (usize, &(VarId, NodeId))| {
                    format!("{}={}", self.var_name(pair.0), name(at + 1))
                };
                format!(
                    "compose({}, {})",
                    name(0),
                    listed(pairs.iter().enumerate().map(pair), ", ")
                )
            }
            Operation::Build(term) => format!("build({})", formula(*term)),
            Operation::Decompose(term) => format!("decompose({})", formula(*term)),
            Operation::Reduce(term) => format!("reduce({})", formula(*term)),
            Operation::Conjunction(literals) => {
                format!("buildconj({})", self.conjunction(literals))
            }
            Operation::Minterms(vars) => format!("rows over {}", self.var_list(vars)),
            Operation::Eliminate(_, literal) => {
                format!("eliminate({}, {})", name(0), self.settings(&[*literal]))
            }
            Operation::Measure(Measure::Probability, _) => format!("probability({})", name(0)),
            Operation::Measure(Measure::Models, _) => format!("count({})", name(0)),
            Operation::Evaluate(_) => format!("eval({})", name(0)),
            Operation::Swap(..) => format!("swap {}", self.swapped_names().join(" and ")),
            Operation::Sift(..) => "sift".to_owned(),
        }
    }

    /// A call with its arguments.
    pub(crate) fn call_text(&self, call: CallId) -> String {
        let Some(act) = self.trace.act_at(self.trace.record(call).start) else {
            return String::new();
        };
        match (self.trace.arguments(call), &act.operation) {
            (Call::Apply(op, u, v), _) => format!("apply({}, {u}, {v})", self.symbol(op)),
            (Call::Not(u), _) => format!("not({u})"),
            (Call::Ite([f, g, h]), _) => format!("ite({f}, {g}, {h})"),
            (Call::Restrict(u), _) => format!("restrict({u})"),
            (Call::Quantify(u), Operation::Quantify(quantifier, ..)) => {
                format!("{}({u})", quantifier_word(*quantifier))
            }
            (Call::Compose(u), _) => format!("compose({u})"),
            (Call::Build { depth, row }, _) => {
                format!("build({})", self.build_formula(act, depth, row))
            }
            (Call::Conjunction(at), Operation::Conjunction(literals)) => {
                format!("buildconj({})", self.conjunction(&literals[at as usize..]))
            }
            (Call::Minterms { rows, .. }, _) => format!("rows({} left)", grouped(rows)),
            _ => String::new(),
        }
    }

    /// Build's formula with the values so far put in.
    pub(super) fn build_formula(&self, act: &TracedOperation, depth: u32, row: u32) -> String {
        let Operation::Build(term) = act.operation else { return String::new() };
        self.term_text(act, term, &|level| {
            (level.0 < depth).then(|| row >> (depth - 1 - level.0) & 1 == 1)
        })
    }

    pub(crate) fn residual_text(&self, act: &TracedOperation, id: NodeId) -> String {
        act.residual(id).map(|term| self.term_text(act, term, &|_| None)).unwrap_or_default()
    }

    pub(super) fn term_text(
        &self,
        act: &TracedOperation,
        term: TermId,
        value: &dyn Fn(Level) -> Option<bool>,
    ) -> String {
        let mut text = String::new();
        if let Some(terms) = &act.terms {
            self.write_term(terms, term, None, value, &mut text);
        }
        self.shown(&text, LONGEST_FORMULA)
    }

    /// Brackets go round every operand but an and inside an or, which no convention misreads.
    fn write_term(
        &self,
        terms: &Terms,
        id: TermId,
        outer: Option<&str>,
        value: &dyn Fn(Level) -> Option<bool>,
        text: &mut String,
    ) {
        if text.len() > LONGEST_FORMULA * 4 {
            return;
        }
        let (signs, operands): ([&str; 2], &[TermId]) = match terms.term(id) {
            Term::Constant(constant) => return text.push(if *constant { '1' } else { '0' }),
            Term::Var(level) => {
                let constant = value(*level).map(|constant| u8::from(constant).to_string());
                return text.push_str(&constant.unwrap_or_else(|| self.level_name(*level)));
            }
            Term::Node(id) => return text.push_str(&format!("<node {id}>")),
            Term::Not(operand) => {
                text.push('!');
                return self.write_term(terms, *operand, Some("!"), value, text);
            }
            Term::Binary(op, operands) => ([spellings(*op)[2]; 2], operands),
            Term::Chain(op, operands) => ([spellings(*op)[2]; 2], operands),
            Term::Ite(operands) => (["?", ":"], operands),
        };
        let bracketed = outer.is_some_and(|outer| (outer, signs[0]) != ("|", "&"));
        text.extend(bracketed.then_some('('));
        for (at, &operand) in operands.iter().enumerate().take(LONGEST_FORMULA) {
            match (at, signs[0]) {
                (0, _) => {}
                (_, "&") if outer == Some("|") => text.push('&'),
                _ => text.push_str(&format!(" {} ", signs[usize::from(at > 1)])),
            }
            self.write_term(terms, operand, Some(signs[0]), value, text);
        }
        text.extend(bracketed.then_some(')'));
    }

    /// What a pass has written on a node as of step `at`.
    pub(crate) fn number_text(&self, act: &TracedOperation, id: NodeId, at: StepId) -> String {
        match self.trace.number_of(act, id, at) {
            Some(Number::Probability(probability)) => crate::text::decimal(*probability),
            Some(Number::Models(count)) => crate::text::magnitude(count),
            None if id.is_terminal() => id.to_string(),
            None => String::new(),
        }
    }

    /// What the run gave, in a few words.
    pub(crate) fn outcome(&self) -> String {
        match self.result.roots {
            [root] => format!("{} is {}", self.shown(&root.name, LONGEST_NAME), node_text(root.id)),
            roots => format!("{} are built", counted(roots.len(), "function")),
        }
    }
}

pub(super) fn quantifier_word(quantifier: Quantifier) -> &'static str {
    match quantifier {
        Quantifier::Exists => "exists",
        Quantifier::Forall => "forall",
    }
}
