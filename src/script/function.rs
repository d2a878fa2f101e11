//! The functions that a script can call.

use std::ops::RangeInclusive;

use super::Construction;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Function {
    Construct(Construction),
    Conjunction,
    Restrict,
    Eliminate,
    Diff,
    Exists,
    Forall,
    Compose,
    Ite,
    Probability,
    Count,
    Evaluate,
    Influence,
}

/// How a function is called.
#[derive(Debug)]
pub(super) struct Signature {
    pub name: &'static str,
    pub function: Function,
    /// The arguments of a call that shows its form.
    pub example: &'static str,
}

const fn signature(name: &'static str, function: Function, example: &'static str) -> Signature {
    Signature { name, function, example }
}

pub(super) const SIGNATURES: [Signature; 15] = [
    signature("ite", Function::Ite, "a, f, g"),
    signature("build", Function::Construct(Construction::Build), "a & b"),
    signature("buildconj", Function::Conjunction, "a & !b"),
    signature("decompose", Function::Construct(Construction::Decompose), "a & b"),
    signature("reduce", Function::Construct(Construction::Reduce), "a & b"),
    signature("restrict", Function::Restrict, "f, a=1"),
    signature("eliminate", Function::Eliminate, "f, a=1"),
    signature("diff", Function::Diff, "f, a"),
    signature("exists", Function::Exists, "f, a"),
    signature("forall", Function::Forall, "f, a"),
    signature("compose", Function::Compose, "f, a=g"),
    signature("probability", Function::Probability, "f"),
    signature("count", Function::Count, "f"),
    signature("eval", Function::Evaluate, "f, a=1, b=0"),
    signature("influence", Function::Influence, "f, a"),
];

impl Signature {
    pub(super) fn named(name: &str) -> Option<&'static Signature> {
        SIGNATURES.iter().find(|signature| signature.name.eq_ignore_ascii_case(name))
    }

    /// How many arguments the function takes.
    pub(super) fn arity(&self) -> RangeInclusive<usize> {
        use Function::*;
        match self.function {
            Construct(_) | Conjunction | Probability | Count => 1..=1,
            Diff | Influence => 2..=2,
            Ite => 3..=3,
            Restrict | Eliminate | Exists | Forall | Compose | Evaluate => 2..=usize::MAX,
        }
    }
}
