//! From pest's pairs to the syntax tree.

use pest::Parser;

use super::errors;
use super::grammar::{Pair, Pairs, Rule, ScriptGrammar};
use super::lines::SourceLine;
use super::tree::*;
use crate::bdd::Quantifier;
use crate::limits::{Limits, with_stack};
use crate::script::remark::ScriptError;

impl SourceLine<'_> {
    /// The statements of the line, or its first syntax error.
    pub(crate) fn parse(self, limits: &Limits) -> Result<Vec<ParsedStatement>, ScriptError> {
        let mut pairs = self.pairs(limits)?;
        errors::check(self, pairs.clone())?;
        let mut statements = Vec::new();
        while let Some(pair) = pairs.next() {
            let mut span = self.span(&pair);
            let Some(form) = self.statement(pair) else { continue };
            let clauses = self.clauses(&mut pairs);
            span.end = clauses.last().map_or(span.end, |last| last.span.end);
            statements.push(ParsedStatement { span, form, clauses });
        }
        Ok(statements)
    }

    /// `None` for what stands between statements, such as a comment.
    fn statement(self, pair: Pair) -> Option<StatementForm> {
        let (span, rule) = (self.span(&pair), pair.as_rule());
        let mut parts = pair.into_inner();
        Some(match rule {
            Rule::order => StatementForm::Order(self.identifiers(parts)),
            Rule::state => StatementForm::State(self.identifiers(parts)),
            Rule::setting => StatementForm::Setting {
                name: self.span(&next(&mut parts)),
                on: next(&mut parts).as_rule() == Rule::on,
            },
            Rule::load => StatementForm::Load { path: self.span(&next(&mut parts)) },
            Rule::integer_definition => StatementForm::Let {
                name: self.span(&next(&mut parts)),
                value: self.arithmetic(parts.next_back()?),
            },
            Rule::definitions if parts.len() == 1 => self.definition(next(&mut parts).into_inner()),
            Rule::definitions => StatementForm::Definitions(
                parts.map(|one| self.definition(one.into_inner())).collect(),
            ),
            Rule::node_line => self.node_line(parts, span.end),
            Rule::formula => StatementForm::Formula(self.formula(parts)),
            _ => return None,
        })
    }

    fn definition(self, mut parts: Pairs) -> StatementForm {
        let name = self.identifier(&next(&mut parts), &mut parts);
        let body = parts.next_back().expect("a definition ends with its formula");
        let parameters = parts.find(|part| part.as_rule() == Rule::parameters);
        StatementForm::Definition {
            name,
            parameters: parameters.map(|list| self.identifiers(list.into_inner())),
            body: self.formula(body.into_inner()),
        }
    }

    fn node_line(self, mut parts: Pairs, end: usize) -> StatementForm {
        let name = self.identifier(&next(&mut parts), &mut parts);
        let ite = self.piece(next(&mut parts));
        let argument = |operand| ParsedArgument {
            left: [self.piece(operand)].into(),
            right: None,
            clauses: Default::default(),
        };
        let (open, close) = (BracketShape::Round, BracketShape::Round);
        let brackets = Brackets { open, close, arguments: parts.map(argument).collect() };
        let operands =
            Piece { span: ite.span.end..end, kind: PieceKind::Brackets(brackets.into()) };
        StatementForm::Definition { name, parameters: None, body: [ite, operands].into() }
    }

    /// The name `pair`, with its indices if they come next in `rest`.
    fn identifier(self, pair: &Pair, rest: &mut Pairs) -> Identifier {
        let span = self.span(pair);
        match rest.peek().filter(|part| part.as_rule() == Rule::pattern) {
            Some(_) => self.with_pattern(span, next(rest)),
            None => Identifier {
                span,
                is_quoted: pair.as_rule() == Rule::quoted,
                is_primed: false,
                pattern: None,
            },
        }
    }

    /// The words and quoted names among `parts`.
    pub(super) fn identifiers(self, mut parts: Pairs) -> Vec<Identifier> {
        let mut names = Vec::new();
        while let Some(name) =
            parts.find(|part| matches!(part.as_rule(), Rule::word | Rule::quoted))
        {
            let name = self.identifier(&name, &mut parts);
            let is_primed = parts.peek().is_some_and(|part| part.as_rule() == Rule::prime);
            names.push(Identifier { is_primed, ..name });
        }
        names
    }

    fn formula(self, pairs: Pairs) -> ParsedFormula {
        let mut formula: Vec<Piece> = Vec::with_capacity(pairs.len());
        for pair in pairs {
            let piece = match formula.pop_if(|_| pair.as_rule() == Rule::pattern) {
                Some(stem) => {
                    let Identifier { span, pattern, .. } = self.with_pattern(stem.span, pair);
                    Piece { span, kind: pattern.map_or(PieceKind::Word, PieceKind::Indexed) }
                }
                None => self.piece(pair),
            };
            self.recognise_call(&mut formula, &piece);
            formula.push(piece);
        }
        formula.into()
    }

    /// After a word such as `given`, the grammar takes the `or` of `or(a, b)` for an operator. The
    /// list that comes `next` shows that it is the name of a call.
    fn recognise_call(self, formula: &mut [Piece], next: &Piece) {
        if let [.., Piece { kind: PieceKind::Word, .. }, sign] = formula
            && matches!(sign.kind, PieceKind::Infix(_))
            && self.text[sign.span.start - self.start..].starts_with(char::is_alphabetic)
            && matches!(&next.kind, PieceKind::Brackets(list) if !list.is_plain())
            && sign.span.end == next.span.start
        {
            sign.kind = PieceKind::Word;
        }
    }

    pub(super) fn piece(self, pair: Pair) -> Piece {
        let span = self.span(&pair);
        let kind = match pair.as_rule() {
            Rule::word | Rule::connective | Rule::node_word | Rule::node_ite => PieceKind::Word,
            Rule::quoted | Rule::node_quoted => PieceKind::Quoted,
            Rule::one => PieceKind::Constant(true),
            Rule::zero => PieceKind::Constant(false),
            Rule::number | Rule::node_bit => {
                let digits = pair.as_str();
                PieceKind::Number { bit: matches!(digits, "0" | "1").then_some(digits == "1") }
            }
            Rule::group => PieceKind::Brackets(with_stack(|| self.brackets(pair)).into()),
            Rule::node_table => PieceKind::Nodes(self.node_table(pair).into()),
            Rule::rows => PieceKind::Rows(self.rows(pair).into()),
            Rule::barred => PieceKind::Barred(self.barred(pair).into()),
            Rule::quantifier => PieceKind::Quantifier(self.quantifier(pair).into()),
            Rule::big_operator => PieceKind::BigOperator(self.big_operator(pair).into()),
            Rule::amount | Rule::value_amount => PieceKind::Amount,
            Rule::lone_operator => match self.piece(next(&mut pair.into_inner())).kind {
                PieceKind::Infix(infix) => PieceKind::LoneOperator(infix),
                _ => unreachable!("the grammar takes only binary operators here"),
            },
            Rule::not | Rule::overline | Rule::slash => PieceKind::Not,
            Rule::prime => PieceKind::Prime,
            Rule::question => PieceKind::QuestionMark,
            Rule::colon => PieceKind::Colon,
            Rule::and => PieceKind::Infix(Infix::And),
            Rule::nand => PieceKind::Infix(Infix::Nand),
            Rule::xor => PieceKind::Infix(Infix::Xor),
            Rule::xnor => PieceKind::Infix(Infix::Xnor),
            Rule::or | Rule::plus => PieceKind::Infix(Infix::Or),
            Rule::nor => PieceKind::Infix(Infix::Nor),
            Rule::implies => PieceKind::Infix(Infix::Implies),
            Rule::iff => PieceKind::Infix(Infix::Iff),
            Rule::equal => PieceKind::Infix(Infix::Equal),
            Rule::unequal => PieceKind::Infix(Infix::Unequal),
            other => unreachable!("the grammar has no {other:?} in a formula"),
        };
        Piece { span, kind }
    }

    fn brackets(self, pair: Pair) -> Brackets {
        let mut parts = pair.into_inner();
        let open = BracketShape::of(next(&mut parts).as_str());
        let close = BracketShape::of(parts.next_back().expect("a group is closed").as_str());
        let mut arguments = Vec::with_capacity(parts.len());
        while let Some(left) = parts.next() {
            let (left, right) = (self.side(left), self.right_side(&mut parts));
            arguments.push(ParsedArgument { left, right, clauses: self.clauses(&mut parts) });
        }
        Brackets { open, close, arguments }
    }

    /// One side of an argument.
    fn side(self, pair: Pair) -> ParsedFormula {
        match pair.as_rule() {
            Rule::formula => self.formula(pair.into_inner()),
            _ => [self.piece(pair)].into(),
        }
    }

    /// Takes a sign and the formula after it from `parts`, if they come next.
    fn right_side(self, parts: &mut Pairs) -> Option<Box<RightSide>> {
        let sign = ArgumentSign::of(parts.peek()?.as_rule())?;
        let sign_span = self.span(&next(parts));
        let formula = self.side(next(parts));
        Some(Box::new(RightSide { sign, sign_span, formula }))
    }

    fn rows(self, pair: Pair) -> RowList {
        let mut parts = pair.into_inner();
        let keyword = next(&mut parts);
        let kind = match keyword.as_rule() {
            Rule::table => RowListKind::Table,
            Rule::product => RowListKind::Maxterms,
            Rule::dont_cares => RowListKind::DontCares,
            Rule::maxterms => RowListKind::CapitalM,
            _ => RowListKind::Minterms,
        };
        let mut list =
            RowList { kind, keyword: self.span(&keyword), numbers: Vec::new(), over: None };
        for part in parts {
            match part.as_rule() {
                Rule::over => list.over = Some(self.identifiers(part.into_inner())),
                _ => list.numbers.push(self.span(&part)),
            }
        }
        list
    }

    fn barred(self, pair: Pair) -> BarredLetter {
        let mut parts = pair.into_inner();
        let [_overline, letter, subscript] = [(); 3].map(|()| self.span(&next(&mut parts)));
        BarredLetter { letter, subscript }
    }

    fn quantifier(self, pair: Pair) -> QuantifierPrefix {
        let mut parts = pair.into_inner();
        let quantifier = match next(&mut parts).as_rule() {
            Rule::exists => Quantifier::Exists,
            _ => Quantifier::Forall,
        };
        let has_dot = parts.clone().next_back().is_some_and(|last| last.as_rule() == Rule::dot);
        QuantifierPrefix { quantifier, names: self.identifiers(parts), has_dot }
    }
}

/// The binary operator that `text` spells.
pub(crate) fn lone_operator(text: &str) -> Option<Infix> {
    let line = SourceLine { start: 0, text: &format!("{text},") };
    match line.piece(ScriptGrammar::parse(Rule::lone_operator, line.text).ok()?.next()?) {
        Piece { kind: PieceKind::LoneOperator(infix), span } if span.end == text.len() => {
            Some(infix)
        }
        _ => None,
    }
}

/// The next part of a rule, where the grammar promises one.
pub(super) fn next<'a>(parts: &mut Pairs<'a>) -> Pair<'a> {
    parts.next().expect("the grammar requires this part")
}
