//! The formula that drives one signal, as a gate of a network.

use super::{Pair, Rule, name};
use crate::bdd::{Operator, Wire};
use crate::formats::fault::{FileFault, FilePlace, quoted};
use crate::formats::read::builder::CircuitBuilder;
use crate::formats::read::network::Logic;
use crate::limits::with_stack;

/// A threshold takes a gate for each operand and each count, so its operands are bounded.
const MOST_COUNTED: usize = 64;

/// One step of a formula in postfix. A count says how many operands it takes.
#[derive(Clone, Copy)]
enum PostfixStep {
    NextInput,
    Constant(bool),
    Not,
    Chain(Operator, usize),
    AtLeast { ones: usize, count: usize },
    Exactly { ones: usize, count: usize },
}

#[derive(Default)]
pub(super) struct SignalFormula<'a> {
    steps: Vec<PostfixStep>,
    /// The names that it reads, from left to right.
    pub inputs: Vec<&'a str>,
    /// It has xor and and with no bracket between them, which ABC and SIS group differently.
    pub mixes_xor_with_and: bool,
}

impl<'a> SignalFormula<'a> {
    pub(super) fn of(pair: Pair<'a>, place: FilePlace) -> Result<Self, FileFault> {
        let mut formula = SignalFormula::default();
        formula.add(pair, place)?;
        Ok(formula)
    }

    fn add(&mut self, pair: Pair<'a>, place: FilePlace) -> Result<(), FileFault> {
        with_stack(|| match pair.as_rule() {
            Rule::sum | Rule::alternatives => self.chain(Operator::OR, pair, place),
            Rule::parity => self.chain(Operator::XOR, pair, place),
            Rule::product | Rule::conditions => self.chain(Operator::AND, pair, place),
            Rule::factor | Rule::condition => {
                let is_not = |part: &Pair| matches!(part.as_rule(), Rule::not | Rule::prime);
                let negations = pair.clone().into_inner().filter(is_not).count();
                operands(pair).try_for_each(|operand| self.add(operand, place))?;
                self.steps.extend((negations % 2 == 1).then_some(PostfixStep::Not));
                Ok(())
            }
            Rule::call => self.call(pair, place),
            _ => {
                self.leaf(&pair);
                Ok(())
            }
        })
    }

    fn leaf(&mut self, pair: &Pair<'a>) {
        let is =
            |word: &str| pair.as_rule() == Rule::gene && pair.as_str().eq_ignore_ascii_case(word);
        self.steps.push(match pair.as_str() {
            text if text == "1" || is("true") => PostfixStep::Constant(true),
            text if text == "0" || is("false") => PostfixStep::Constant(false),
            _ => {
                self.inputs.push(name(pair));
                PostfixStep::NextInput
            }
        });
    }

    fn chain(
        &mut self,
        operator: Operator,
        pair: Pair<'a>,
        place: FilePlace,
    ) -> Result<(), FileFault> {
        let parts: Vec<Pair> = operands(pair).collect();
        let count = parts.len();
        for part in parts {
            let is_product = || operands(part.clone()).nth(1).is_some();
            self.mixes_xor_with_and |= operator == Operator::XOR && count > 1 && is_product();
            self.add(part, place)?;
        }
        self.steps.extend((count > 1).then_some(PostfixStep::Chain(operator, count)));
        Ok(())
    }

    /// BoolNet's `all`, `any` and `maj`, and its sums, whose last argument is a number.
    fn call(&mut self, pair: Pair<'a>, place: FilePlace) -> Result<(), FileFault> {
        let mut arguments: Vec<Pair> = operands(pair).collect();
        let written = arguments.remove(0).as_str();
        let function = written.to_ascii_lowercase();
        let bound = arguments.pop_if(|_| matches!(&*function, "sumgt" | "sumlt" | "sumis"));
        let bound = bound.map(|bound| place.number(bound.as_str())).transpose()?;
        let (count, ones) = (arguments.len(), bound.unwrap_or(0).min(arguments.len() + 1));
        let steps = match &*function {
            "all" => vec![PostfixStep::Chain(Operator::AND, count)],
            "any" => vec![PostfixStep::Chain(Operator::OR, count)],
            "maj" | "sumgt" | "sumlt" | "sumis" if count > MOST_COUNTED => {
                return Err(
                    place.fault(format!("`{function}` takes at most {MOST_COUNTED} operands"))
                );
            }
            "maj" => vec![PostfixStep::AtLeast { ones: count / 2 + 1, count }],
            "sumgt" => vec![PostfixStep::AtLeast { ones: ones + 1, count }],
            "sumlt" => vec![PostfixStep::AtLeast { ones, count }, PostfixStep::Not],
            "sumis" => vec![PostfixStep::Exactly { ones, count }],
            _ => {
                let known = "the functions are all, any, maj, sumgt, sumlt and sumis";
                return Err(place.fault(format!("{} is not read; {known}", quoted(written))));
            }
        };
        arguments.into_iter().try_for_each(|argument| self.add(argument, place))?;
        self.steps.extend(steps);
        Ok(())
    }
}

/// The parts of `pair` that are no signs.
fn operands(pair: Pair<'_>) -> impl Iterator<Item = Pair<'_>> {
    use Rule::{and, close, comma, not, open, or, prime, xor};
    pair.into_inner().filter(|part| {
        !matches!(part.as_rule(), and | or | xor | not | prime | open | close | comma)
    })
}

impl Logic for SignalFormula<'_> {
    fn build(&self, inputs: &[Wire], builder: &mut CircuitBuilder) -> Wire {
        let mut inputs = inputs.iter().copied();
        let mut stack: Vec<Wire> = Vec::new();
        for &step in &self.steps {
            let mut take = |count| stack.split_off(stack.len() - count);
            let wire = match step {
                PostfixStep::NextInput => inputs.next().expect("each name has a wire"),
                PostfixStep::Constant(value) => builder.constant(value),
                PostfixStep::Not => !take(1)[0],
                PostfixStep::Chain(operator, count) => builder.chain(operator, take(count)),
                PostfixStep::AtLeast { ones, count } => {
                    thresholds(&take(count), ones, builder)[ones]
                }
                PostfixStep::Exactly { ones, count } => {
                    let at_least = thresholds(&take(count), ones + 1, builder);
                    builder.chain(Operator::AND, [at_least[ones], !at_least[ones + 1]])
                }
            };
            stack.push(wire);
        }
        stack[0]
    }
}

/// For each number up to `most`, whether at least that many of `wires` are 1.
fn thresholds(wires: &[Wire], most: usize, builder: &mut CircuitBuilder) -> Vec<Wire> {
    let mut at_least: Vec<Wire> = (0..=most).map(|ones| builder.constant(ones == 0)).collect();
    for (seen, &wire) in wires.iter().enumerate() {
        for ones in (1..=most.min(seen + 1)).rev() {
            at_least[ones] = builder.ite(wire, at_least[ones - 1], at_least[ones]);
        }
    }
    at_least
}
