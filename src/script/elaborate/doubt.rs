//! The reasons for which a formula could be read in another way, each with its sentence.

use crate::script::remark::{Span, position};
use crate::script::syntax::spelling::cited;

/// A span is the text that the sentence names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Doubt {
    XorBesideOr,
    XorBesideImplies,
    ImpliesBesideIff,
    ChainedImplies,
    ChainedIff,
    NandOrNor,
    Comparison,
    QuantifierScope,
    BigOperatorScope,
    /// A word that is read as a product.
    Split(Span),
    /// A word that is read as one name, but looks like a product.
    Unsplit(Span),
    /// A word that would be a product but for the sign for and at `sign`, in another statement.
    UnsplitByOtherLine {
        word: Span,
        sign: Span,
    },
    AdjacentBars,
    WordsSideBySide,
    LetterV,
    Temporal(Span),
    Application(Span),
    Tilde,
    Caret,
    PlusOne,
    PlusBesideOr,
    Stroke,
    Sum,
    Prime,
    DottedName(Span),
    BinderDot(Span),
    QuestionAsOperand(Span),
    HashAsOr,
    HashInName,
    DecidingConstant(Span),
}

impl Doubt {
    /// The sentence, in which `{}` stands for the text that it names.
    fn wording(&self) -> &'static str {
        match self {
            Doubt::XorBesideOr => "xor binds tighter than or",
            Doubt::XorBesideImplies => "xor binds tighter than implies",
            Doubt::ImpliesBesideIff => "implies binds tighter than iff",
            Doubt::ChainedImplies => "implies groups to the right",
            Doubt::ChainedIff => "iff groups to the left, and does not say that all are equal",
            Doubt::NandOrNor => "nand binds like and, nor like or, and both group to the left",
            Doubt::Comparison => "== and != bind as loosely as iff",
            Doubt::QuantifierScope => "a quantifier reaches as far right as it can",
            Doubt::BigOperatorScope => "a big operator reaches to the last use of its index",
            Doubt::AdjacentBars => "each bar negates one letter",
            Doubt::WordsSideBySide => "operands side by side are joined by and",
            Doubt::Tilde => "~ is not, and iff is written <->",
            Doubt::LetterV => "the letter v is a variable, and or is written |",
            Doubt::Caret => "^ is xor; for and, write & or ∧",
            Doubt::PlusOne => {
                "+ is or, so one term can hide the others; a polynomial's xor is written ^"
            }
            Doubt::PlusBesideOr => "+ is or too, and xor is written ^",
            Doubt::Stroke => "| is or too, and the Sheffer stroke is written nand",
            Doubt::Sum => "+ is or, not a sum; `exactly(1, a, b, c)` says that just one is true",
            Doubt::Prime => {
                "`'` is not; it means the next state only after a line such as `state x y`"
            }
            Doubt::HashAsOr => "# starts a comment, and or is written |",
            Doubt::HashInName => {
                "# starts a comment; a name that ends in it needs quotes, as in `\"RD#\"`"
            }
            Doubt::Split(_) => {
                "names run together are a product; for one name, declare it or write `\"{}\"`"
            }
            Doubt::Unsplit(_) => "`{}` is one name; for a product, put & between its parts",
            Doubt::UnsplitByOtherLine { .. } => {
                "`{}` is one name, because {other line}; for a product, put & between its parts"
            }
            Doubt::Temporal(_) => {
                "`{}` is a variable; the CTL operators, such as `AG p` and `E[p U q]`, need a line \
                 such as `state p q`"
            }
            Doubt::Application(_) => {
                "`{}` takes no argument; an index is written `x[1]`, and a function that takes one \
                 is defined as in `f(a) = !a`"
            }
            Doubt::DottedName(_) => "a dot is and; for one name, write `\"{}\"`",
            Doubt::BinderDot(_) => {
                "the dot after `{}` is and; `exists a. f` and `forall a. f` bind a variable, and \
                 after a `state` line `mu Z. f` is a fixpoint"
            }
            Doubt::QuestionAsOperand(_) => {
                "inside a formula `{}(f)` stands for the function `f`; ask it on a line of its own \
                 to see its answer"
            }
            Doubt::DecidingConstant(_) => "the constant {} decides the whole formula",
        }
    }

    fn subject(&self) -> Option<&Span> {
        match self {
            Doubt::Split(span)
            | Doubt::Unsplit(span)
            | Doubt::UnsplitByOtherLine { word: span, .. }
            | Doubt::Temporal(span)
            | Doubt::Application(span)
            | Doubt::DottedName(span)
            | Doubt::BinderDot(span)
            | Doubt::QuestionAsOperand(span)
            | Doubt::DecidingConstant(span) => Some(span),
            _ => None,
        }
    }

    pub(super) fn reason(&self, text: &str) -> String {
        let mut reason = self.wording().to_owned();
        if let Doubt::UnsplitByOtherLine { sign, .. } = self {
            let (line, sign) = (position(text, sign.start).0, cited(&text[sign.clone()]));
            reason = reason.replace("{other line}", &format!("line {line} has {sign}"));
        }
        let subject = self.subject().map(|span| cited(&text[span.clone()])).unwrap_or_default();
        reason.replace("{}", subject.trim_matches('`'))
    }
}
