//! The syntax tree. It holds no text: names and numbers are spans of the script.

use std::rc::Rc;

use super::arithmetic::Arithmetic;
use super::clauses::{BigOperator, Clauses};
use super::grammar::Rule;
use super::node_table::ParsedNodeTable;
use super::pattern::NamePattern;
use crate::bdd::Quantifier;
use crate::limits::with_stack;
use crate::script::remark::Span;

pub(crate) struct ParsedStatement {
    /// Without its comment and the blanks round it.
    pub span: Span,
    pub form: StatementForm,
    /// The `for` and `if` that repeat it.
    pub clauses: Clauses,
}

pub(crate) enum StatementForm {
    /// `order a b c`
    Order(Vec<Identifier>),
    /// `state x y`
    State(Vec<Identifier>),
    /// `set cache off`
    Setting {
        name: Span,
        on: bool,
    },
    /// `load "adder.blif"`. The span includes the quotes.
    Load {
        path: Span,
    },
    /// `let n = 8`
    Let {
        name: Span,
        value: Arithmetic,
    },
    /// Two or more definitions with commas between them, which one `for` can repeat together.
    Definitions(Vec<StatementForm>),
    /// `f = ..`, or `f(a, b) = ..`
    Definition {
        name: Identifier,
        parameters: Option<Vec<Identifier>>,
        body: ParsedFormula,
    },
    Formula(ParsedFormula),
}

/// A word, or a name in quotes.
#[derive(Clone)]
pub(crate) struct Identifier {
    /// With the quotes, if there are any.
    pub span: Span,
    pub is_quoted: bool,
    /// Whether a prime follows, so that it stands for the twin of a state variable.
    pub is_primed: bool,
    /// If it has indices, or is a range of names.
    pub pattern: Option<Rc<NamePattern>>,
}

/// One or more operands and operators, from left to right.
///
/// They are not grouped by precedence, because that depends on the names: `ab'` negates `b` alone
/// if `ab` is a product, and `f(a)` is one operand only if `f` is a function.
pub(crate) type ParsedFormula = Box<[Piece]>;

/// An operand or an operator.
pub(crate) struct Piece {
    pub span: Span,
    pub kind: PieceKind,
}

pub(crate) enum PieceKind {
    Word,
    Quoted,
    /// `x[i+1]`, or `x1..x4`.
    Indexed(Rc<NamePattern>),
    /// A whole argument that can only be a number, such as `n-1`.
    Amount,
    BigOperator(Box<BigOperator>),
    /// `true`, `⊥`, `1'b1` and the like.
    Constant(bool),
    /// Anything else that starts with a digit. `0` and `1` have a `bit`.
    Number {
        bit: Option<bool>,
    },
    Brackets(Box<Brackets>),
    Rows(Box<RowList>),
    Nodes(Box<ParsedNodeTable>),
    Barred(Box<BarredLetter>),
    Not,
    /// A negation that is written after its operand.
    Prime,
    Infix(Infix),
    /// A whole argument, as in `apply(and, f, g)`.
    LoneOperator(Infix),
    Quantifier(Box<QuantifierPrefix>),
    QuestionMark,
    Colon,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Infix {
    And,
    Nand,
    Xor,
    Xnor,
    Or,
    Nor,
    Implies,
    Iff,
    Equal,
    Unequal,
}

/// Plain grouping, the arguments of a function, or a substitution such as `[1/a]`.
pub(crate) struct Brackets {
    pub open: BracketShape,
    pub close: BracketShape,
    pub arguments: Vec<ParsedArgument>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum BracketShape {
    Round,
    Square,
    Curly,
    LatexCurly,
}

/// A formula, or two with `=` or `/` between them.
pub(crate) struct ParsedArgument {
    pub left: ParsedFormula,
    pub right: Option<Box<RightSide>>,
    /// The `for` and `if` that repeat it.
    pub clauses: Clauses,
}

/// The `=1` of `a=1`, or the `/a` of `1/a`.
pub(crate) struct RightSide {
    pub sign: ArgumentSign,
    pub sign_span: Span,
    pub formula: ParsedFormula,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ArgumentSign {
    Equals,
    Slash,
}

/// `m(3, 5 over a b c)`, `ΠM(0)` or `table(0110)`.
pub(crate) struct RowList {
    pub kind: RowListKind,
    /// What stands before the bracket.
    pub keyword: Span,
    pub numbers: Vec<Span>,
    pub over: Option<Vec<Identifier>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum RowListKind {
    /// `m` or `Σm`.
    Minterms,
    /// `ΠM`.
    Maxterms,
    /// `M` alone, which some books use for minterms.
    CapitalM,
    /// `Σd`. A plain `d(5)` is a word and brackets, since `d` may be a function.
    DontCares,
    Table,
}

/// `\bar{x}_1`, where the subscript belongs to the letter.
pub(crate) struct BarredLetter {
    pub letter: Span,
    pub subscript: Span,
}

/// `∃` or `∀` with its variables.
pub(crate) struct QuantifierPrefix {
    pub quantifier: Quantifier,
    pub names: Vec<Identifier>,
    /// A dot after the variables says that the scope is everything to the right.
    pub has_dot: bool,
}

/// The text from the first of `pieces` to the last. There must be at least one.
pub(crate) fn span_of(pieces: &[Piece]) -> Span {
    pieces[0].span.start..pieces[pieces.len() - 1].span.end
}

/// The value of a formula that is written as a constant.
pub(crate) fn constant_of(formula: &[Piece]) -> Option<bool> {
    match formula {
        [Piece { kind: PieceKind::Constant(value), .. }] => Some(*value),
        [Piece { kind: PieceKind::Number { bit }, .. }] => *bit,
        _ => None,
    }
}

impl Piece {
    pub(crate) fn identifier(&self) -> Option<Identifier> {
        let is_quoted = matches!(self.kind, PieceKind::Quoted);
        let pattern = match &self.kind {
            PieceKind::Indexed(pattern) => Some(pattern.clone()),
            PieceKind::Word | PieceKind::Quoted => None,
            _ => return None,
        };
        Some(Identifier { span: self.span.clone(), is_quoted, is_primed: false, pattern })
    }

    /// Whether it is a range of names, such as `x1..x4`.
    pub(crate) fn is_range(&self) -> bool {
        matches!(&self.kind, PieceKind::Indexed(pattern) if pattern.is_range())
    }

    /// Whether an operand can begin with this piece. A square bracket may be a substitution.
    pub(crate) fn starts_operand(&self) -> bool {
        match &self.kind {
            PieceKind::Brackets(brackets) => brackets.open != BracketShape::Square,
            PieceKind::Prime | PieceKind::Infix(_) => false,
            PieceKind::QuestionMark | PieceKind::Colon => false,
            _ => true,
        }
    }

    /// Whether an operand can end with this piece.
    pub(crate) fn ends_operand(&self) -> bool {
        use PieceKind::{BigOperator, Colon, Infix, Not, Quantifier, QuestionMark};
        !matches!(self.kind, Not | Infix(_) | Quantifier(_) | BigOperator(_) | QuestionMark | Colon)
    }
}

impl Brackets {
    /// Whether the brackets hold one formula, and so could be mere grouping.
    pub(crate) fn is_plain(&self) -> bool {
        matches!(&self.arguments[..], [ParsedArgument { left, right: None, clauses }]
            if clauses.is_empty() && !left[0].is_range())
    }
}

impl Drop for Brackets {
    /// Dropping recurses as deep as the brackets nest, which can be more than the stack holds.
    fn drop(&mut self) {
        with_stack(|| self.arguments.clear());
    }
}

impl ArgumentSign {
    pub(super) fn of(rule: Rule) -> Option<ArgumentSign> {
        match rule {
            Rule::equals => Some(ArgumentSign::Equals),
            Rule::slash => Some(ArgumentSign::Slash),
            _ => None,
        }
    }
}

impl BracketShape {
    /// The shape of an opening or closing bracket.
    pub(super) fn of(bracket: &str) -> BracketShape {
        match bracket {
            "(" | ")" => BracketShape::Round,
            "[" | "]" => BracketShape::Square,
            "{" | "}" => BracketShape::Curly,
            _ => BracketShape::LatexCurly,
        }
    }

    pub(crate) fn opener(self) -> &'static str {
        ["(", "[", "{", "\\{"][self as usize]
    }

    pub(crate) fn closer(self) -> &'static str {
        [")", "]", "}", "\\}"][self as usize]
    }
}
