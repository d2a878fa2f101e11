//! The reasons for which a formula could be read in another way, each with its sentence.

use std::borrow::Cow;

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
}

impl Doubt {
    pub(super) fn reason(&self, text: &str) -> Cow<'static, str> {
        let named = |span: &Span| cited(&text[span.clone()]);
        let quoted = |span: &Span| cited(&format!("\"{}\"", &text[span.clone()]));
        Cow::Borrowed(match self {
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
            Doubt::Split(word) => {
                let name = quoted(word);
                return format!(
                    "names run together are a product; for one name, declare it or write {name}"
                )
                .into();
            }
            Doubt::Unsplit(word) => {
                return format!(
                    "{} is one name; for a product, put & between its parts",
                    named(word)
                )
                .into();
            }
            Doubt::UnsplitByOtherLine { word, sign } => {
                let (word, line, sign) = (named(word), position(text, sign.start).0, named(sign));
                let advice = "for a product, put & between its parts";
                return format!("{word} is one name, because line {line} has {sign}; {advice}")
                    .into();
            }
            Doubt::Temporal(word) => {
                let known = "the CTL operators, such as `AG p` and `E[p U q]`, need a line such as `state p q`";
                return format!("{} is a variable; {known}", named(word)).into();
            }
            Doubt::Application(name) => {
                let advice = "an index is written `x[1]`, and only `f(a) = ..` defines a function that takes one";
                return format!("{} takes no argument; {advice}", named(name)).into();
            }
            Doubt::DottedName(name) => {
                return format!("a dot is and; for one name, write {}", quoted(name)).into();
            }
            Doubt::BinderDot(word) => {
                let forms =
                    "`exists a. f` and `forall a. f` bind a variable, and `mu Z. f` is a fixpoint";
                return format!("the dot after {} is and; {forms}", named(word)).into();
            }
            Doubt::QuestionAsOperand(name) => {
                let name = &text[name.clone()];
                let advice = "ask it on a line of its own to see its answer";
                return format!(
                    "inside a formula `{name}(f)` stands for the function `f`; {advice}"
                )
                .into();
            }
        })
    }
}
