//! What a built-in takes between its brackets.

/// One argument, or a run of arguments of one kind.
#[derive(Clone, Copy)]
pub(crate) struct Parameter {
    pub kind: ParameterKind,
    /// How many arguments it takes. A clause whose `least` is 0 may be left out.
    pub least: usize,
    pub most: usize,
    /// The word that makes it a clause, such as `over` in `count(f over a b)`. Clauses come last.
    pub keyword: Option<&'static str>,
}

#[derive(Clone, Copy)]
pub(crate) enum ParameterKind {
    /// `f`, or `3`.
    Plain(OperandKind),
    /// `a=g`, or `a=1`. The variables are distinct.
    Bound(OperandKind),
    /// `a`. The variables are distinct. In a clause, blanks may separate them.
    Variable,
    /// A formula that the built-in takes apart itself. It can only be the first parameter.
    Term,
    /// A diagram given by its nodes, or a constant. Its function counts among the formulas.
    Given,
    /// `a & !b`, which gives its literals as written, repeats and contradictions included.
    Conjunction,
    /// `a=1, b=0`, or `0110` with a bit for every variable of the script.
    Input,
}

#[derive(Clone, Copy)]
pub(crate) enum OperandKind {
    Formula,
    Number(NumberKind),
}

/// A set of numbers, such as the bits, the integers or the probabilities.
#[derive(Clone, Copy)]
pub(crate) struct NumberKind {
    /// Whether it is worked out in integers, where `/` rounds down.
    pub is_whole: bool,
    pub least: f64,
    pub most: f64,
    /// The error for any other argument.
    pub expected: &'static str,
}

impl NumberKind {
    pub(crate) const BIT: NumberKind = NumberKind {
        is_whole: true,
        least: 0.0,
        most: 1.0,
        expected: "expected 0 or 1; `compose` puts a formula in a variable's place",
    };
    const TALLY: NumberKind = NumberKind {
        is_whole: true,
        least: 0.0,
        most: f64::MAX,
        expected: "expected how many may be true, as a whole number that is not negative",
    };
    const CHANCE: NumberKind = NumberKind {
        is_whole: false,
        least: 0.0,
        most: 1.0,
        expected: "expected a probability, which is a number from 0 to 1",
    };
    const WEIGHT: NumberKind = NumberKind {
        is_whole: false,
        least: -1e15,
        most: 1e15,
        expected: "expected a weight, which is a number from -1e15 to 1e15",
    };
}

impl Parameter {
    pub(crate) const FORMULA: Parameter =
        Parameter::one(ParameterKind::Plain(OperandKind::Formula));
    pub(crate) const FORMULAS: Parameter = Parameter { most: usize::MAX, ..Parameter::FORMULA };
    pub(crate) const TALLY: Parameter =
        Parameter::one(ParameterKind::Plain(OperandKind::Number(NumberKind::TALLY)));
    pub(crate) const GIVEN: Parameter = Parameter::one(ParameterKind::Given);
    pub(crate) const TERM: Parameter = Parameter::one(ParameterKind::Term);
    pub(crate) const CONJUNCTION: Parameter = Parameter::one(ParameterKind::Conjunction);
    pub(crate) const VARIABLE: Parameter = Parameter::one(ParameterKind::Variable);
    pub(crate) const VARIABLES: Parameter = Parameter::many(ParameterKind::Variable);
    pub(crate) const LITERALS: Parameter =
        Parameter::many(ParameterKind::Bound(OperandKind::Number(NumberKind::BIT)));
    pub(crate) const SUBSTITUTIONS: Parameter =
        Parameter::many(ParameterKind::Bound(OperandKind::Formula));
    pub(crate) const INPUT: Parameter = Parameter::many(ParameterKind::Input);
    pub(crate) const CHANCES: Parameter =
        Parameter::many(ParameterKind::Bound(OperandKind::Number(NumberKind::CHANCE))).optional();
    pub(crate) const WEIGHTS: Parameter =
        Parameter::many(ParameterKind::Bound(OperandKind::Number(NumberKind::WEIGHT))).optional();
    pub(crate) const OVER: Parameter =
        Parameter { keyword: Some("over"), ..Parameter::VARIABLES }.optional();
    pub(crate) const CARE_SET: Parameter =
        Parameter { keyword: Some("given"), ..Parameter::FORMULA };

    pub(crate) const fn optional(self) -> Parameter {
        Parameter { least: 0, ..self }
    }

    pub(crate) const fn one(kind: ParameterKind) -> Parameter {
        Parameter { kind, least: 1, most: 1, keyword: None }
    }

    /// One or more arguments.
    pub(crate) const fn many(kind: ParameterKind) -> Parameter {
        Parameter { most: usize::MAX, ..Parameter::one(kind) }
    }
}
