//! The table of built-ins. The manual lists them in this sequence.

use super::BuiltInBody::{Expands, Runs};
use super::{BuiltIn, Parameter as P, constructions, given, lists, operations, questions};
use crate::bdd::Observer;

pub(super) const fn rows<'a, O: Observer + 'a>() -> &'a [BuiltIn<O>] {
    const {
        &[
            BuiltIn {
                name: "ite",
                parameters: &[P::FORMULA, P::FORMULA, P::FORMULA],
                example: "a, f, g",
                help: "if `a` then `f` else `g`, where `a` too may be any formula",
                body: Expands(operations::ite),
            },
            BuiltIn {
                name: "and",
                parameters: &[P::FORMULAS],
                example: "f, g, h",
                help: "1 where all of any number of formulas are",
                body: Expands(lists::and),
            },
            BuiltIn {
                name: "or",
                parameters: &[P::FORMULAS],
                example: "f, g, h",
                help: "1 where one or more of them are",
                body: Expands(lists::or),
            },
            BuiltIn {
                name: "xor",
                parameters: &[P::FORMULAS],
                example: "f, g, h",
                help: "1 where an odd number of them are",
                body: Expands(lists::xor),
            },
            BuiltIn {
                name: "atleast",
                parameters: &[P::TALLY, P::FORMULAS],
                example: "2, f, g, h",
                help: "1 where that many of them are, or more",
                body: Runs(lists::at_least),
            },
            BuiltIn {
                name: "atmost",
                parameters: &[P::TALLY, P::FORMULAS],
                example: "2, f, g, h",
                help: "1 where that many of them are, or fewer",
                body: Runs(lists::at_most),
            },
            BuiltIn {
                name: "exactly",
                parameters: &[P::TALLY, P::FORMULAS],
                example: "2, f, g, h",
                help: "1 where just that many of them are",
                body: Runs(lists::exactly),
            },
            BuiltIn {
                name: "build",
                parameters: &[P::TERM],
                example: "a & b",
                help: "the formula's function, by Shannon expansion of its truth table instead of by apply",
                body: Runs(constructions::build),
            },
            BuiltIn {
                name: "buildconj",
                parameters: &[P::CONJUNCTION],
                example: "a & !b",
                help: "a conjunction of literals",
                body: Runs(constructions::conjunction),
            },
            BuiltIn {
                name: "decompose",
                parameters: &[P::TERM],
                example: "a & b",
                help: "the formula's function, by splitting the formula on each variable",
                body: Runs(constructions::decompose),
            },
            BuiltIn {
                name: "reduce",
                parameters: &[P::TERM],
                example: "a & b",
                help: "the formula's function, by reducing its decision tree; a [given diagram](exercises.md) is reduced as it is drawn",
                body: Runs(given::reduce),
            },
            BuiltIn {
                name: "label",
                parameters: &[P::GIVEN],
                example: "g",
                help: "the given diagram `g` reduced, by labelling its nodes from the bottom up",
                body: Runs(given::label),
            },
            BuiltIn {
                name: "review",
                parameters: &[P::GIVEN, P::FORMULA],
                example: "g, f",
                help: "whether the given diagram `g` is reduced and has the function `f`, and if not, why not",
                body: Runs(given::review),
            },
            BuiltIn {
                name: "restrict",
                parameters: &[P::FORMULA, P::LITERALS],
                example: "f, a=1",
                help: "`f` with one or more values put in; also `f[1/a, 0/b]`",
                body: Runs(operations::restrict),
            },
            BuiltIn {
                name: "eliminate",
                parameters: &[P::FORMULA, P::LITERALS],
                example: "f, a=1",
                help: "the same as `restrict`, by redirecting edges",
                body: Runs(operations::eliminate),
            },
            BuiltIn {
                name: "diff",
                parameters: &[P::FORMULA, P::VARIABLE],
                example: "f, a",
                help: "the Boolean difference",
                body: Runs(operations::diff),
            },
            BuiltIn {
                name: "exists",
                parameters: &[P::FORMULA, P::VARIABLES],
                example: "f, a",
                help: "`f` with one or more variables quantified existentially",
                body: Runs(operations::exists),
            },
            BuiltIn {
                name: "forall",
                parameters: &[P::FORMULA, P::VARIABLES],
                example: "f, a",
                help: "`f` with one or more variables quantified universally",
                body: Runs(operations::forall),
            },
            BuiltIn {
                name: "compose",
                parameters: &[P::FORMULA, P::SUBSTITUTIONS],
                example: "f, a=g",
                help: "`f` with one or more formulas put in, all at once; also `f[g/a, h/b]`",
                body: Runs(operations::compose),
            },
            BuiltIn {
                name: "probability",
                parameters: &[P::FORMULA],
                example: "f",
                help: "`f`, traced as the pass that finds its probability",
                body: Runs(questions::probability),
            },
            BuiltIn {
                name: "count",
                parameters: &[P::FORMULA],
                example: "f",
                help: "`f`, traced as the pass that counts its models",
                body: Runs(questions::count),
            },
            BuiltIn {
                name: "eval",
                parameters: &[P::FORMULA, P::INPUT],
                example: "f, a=1, b=0",
                help: "the value of `f`; in `eval(f, 0110)` the bits follow the order of all the variables",
                body: Runs(questions::eval),
            },
            BuiltIn {
                name: "influence",
                parameters: &[P::FORMULA, P::VARIABLE],
                example: "f, a",
                help: "`diff(f, a)`, followed by its probability pass",
                body: Runs(questions::influence),
            },
        ]
    }
}
