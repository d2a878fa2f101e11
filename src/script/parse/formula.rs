//! A formula: its operands, operators and brackets in sequence.

use super::arguments::{Argument, Group};
use super::notes::Doubt;
use super::precedence::{Infix, Quantifier, Yard};
use super::scope::Standing;
use super::{Reader, Result, part};
use crate::script::grammar::{Pair, Rule};
use crate::script::spelling::cited;
use crate::script::{Expr, ExprId};

const STACK_RED_ZONE: usize = 96 << 10;
const STACK_GROWTH: usize = 2 << 20;

impl<'a> Reader<'a> {
    pub(super) fn formula(&mut self, formula: Pair<'a>) -> Result<ExprId> {
        stacker::maybe_grow(STACK_RED_ZONE, STACK_GROWTH, || {
            let mut yard = Yard::default();
            let mut pieces = formula.into_inner();
            while let Some(piece) = pieces.next() {
                let next = pieces.peek();
                if let Some(id) = self.call(&piece, next.as_ref())? {
                    let span = self.span(&piece).start..self.span(&part(&mut pieces)).end;
                    yard.operand(self, id, span)?;
                } else {
                    self.piece(&mut yard, piece, next.as_ref())?;
                }
            }
            yard.finish(self)
        })
    }

    fn piece(&mut self, yard: &mut Yard, piece: Pair<'a>, next: Option<&Pair>) -> Result<()> {
        let span = self.span(&piece);
        if let Some(infix) = infix(piece.as_rule()) {
            return yard.infix(self, infix);
        }
        let id = match piece.as_rule() {
            Rule::word => return self.word(yard, &piece, next),
            Rule::group => return self.brackets(yard, piece),
            Rule::barred => return self.barred(yard, piece),
            Rule::not | Rule::overline => {
                let is_tilde = matches!(piece.as_str(), "~" | "∼" | "\\sim");
                if is_tilde && yard.is_after_operand() && self.text[span.end..].starts_with(' ') {
                    self.notes.join(self.text, span.start, Doubt::Tilde);
                }
                return yard.not(self, span.start);
            }
            Rule::prime => return yard.postfix(self, span.end, Expr::Not),
            Rule::question => return yard.question(self, span),
            Rule::colon => return yard.colon(self, span),
            Rule::quantifier => {
                let quantifier = self.quantifier(piece)?;
                return yard.quantifier(self, quantifier);
            }
            Rule::quoted => self.reference(self.name(&piece)?, Standing::Quoted, &span)?,
            Rule::rows => self.rows(piece)?,
            _ => {
                let value = self.constant(&piece)?;
                self.program.add(Expr::Constant(value), span.clone())
            }
        };
        yard.operand(self, id, span)
    }

    fn constant(&self, piece: &Pair) -> Result<bool> {
        if let Some(value) = constant(piece) {
            return Ok(value);
        }
        let hint = "the constants are 0 and 1, and a name that starts with a digit needs quotes";
        self.error(piece, format!("{} has no meaning here: {hint}", cited(piece.as_str())))
    }

    /// Brackets that belong to no function: a substitution, or plain grouping.
    fn brackets(&mut self, yard: &mut Yard, pair: Pair<'a>) -> Result<()> {
        let group = self.group(&pair)?;
        let span = self.span(&pair);
        if group.open == "[" && yard.is_after_operand() && !group.is_plain() {
            return self.substitution(yard, &pair, group);
        }
        let id = match &group.arguments[..] {
            [] => return self.error(&pair, "expected a formula between these brackets"),
            [only] => self.operand(only)?,
            [_, second, ..] => {
                let message =
                    "only a function takes a list with commas; expected an operator before this";
                return self.error(&second.first, message);
            }
        };
        yard.operand(self, id, span)
    }

    /// `[1/a, 0/b]` restricts, and `[g/a]` composes.
    fn substitution(&mut self, yard: &mut Yard, pair: &Pair, group: Group<'a>) -> Result<()> {
        let mut values = Vec::new();
        let mut names = Vec::new();
        for Argument { first, second } in group.arguments {
            match second {
                Some((sign, name)) if sign.as_rule() == Rule::slash => names.push(name),
                _ => {
                    return self
                        .error(&first, "expected a value, `/` and a variable, as in `f[1/a]`");
                }
            }
            values.push(first);
        }
        let vars = self.distinct_variables(names, Standing::Mentioned)?;
        let end = self.span(pair).end;
        if let Some(bits) = values.iter().map(constant).collect::<Option<Vec<_>>>() {
            let literals = vars.into_iter().zip(bits).collect();
            return yard.postfix(self, end, |id| Expr::Restrict(id, literals));
        }
        let functions = self.substitutes(vars, values)?;
        yard.postfix(self, end, |id| Expr::Compose(id, functions))
    }

    fn quantifier(&mut self, pair: Pair<'a>) -> Result<Quantifier> {
        let start = self.span(&pair).start;
        let mut parts = pair.into_inner();
        let expr =
            if part(&mut parts).as_rule() == Rule::exists { Expr::Exists } else { Expr::Forall };
        let (dot, names): (Vec<_>, _) = parts.partition(|part| part.as_rule() == Rule::dot);
        let vars = self.distinct_variables(names, Standing::Mentioned)?;
        Ok(Quantifier { start, expr, vars, has_dot: !dot.is_empty() })
    }
}

/// The one piece that a formula consists of, or else `pair` itself.
pub(super) fn sole_piece<'a>(pair: &Pair<'a>) -> Pair<'a> {
    let mut pieces = pair.clone().into_inner();
    if pair.as_rule() == Rule::formula && pieces.len() == 1 {
        part(&mut pieces)
    } else {
        pair.clone()
    }
}

/// The value of a piece or formula that is written as a constant.
pub(super) fn constant(pair: &Pair) -> Option<bool> {
    match (sole_piece(pair).as_rule(), pair.as_str()) {
        (Rule::one, _) | (Rule::number, "1") => Some(true),
        (Rule::zero, _) | (Rule::number, "0") => Some(false),
        _ => None,
    }
}

pub(super) fn infix(rule: Rule) -> Option<Infix> {
    Some(match rule {
        Rule::and => Infix::And,
        Rule::nand => Infix::Nand,
        Rule::xor => Infix::Xor,
        Rule::xnor => Infix::Xnor,
        Rule::or | Rule::plus => Infix::Or,
        Rule::nor => Infix::Nor,
        Rule::implies => Infix::Implies,
        Rule::iff => Infix::Iff,
        Rule::equal => Infix::Equal,
        Rule::unequal => Infix::Unequal,
        _ => return None,
    })
}
