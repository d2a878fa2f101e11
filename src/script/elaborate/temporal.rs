//! The operators of CTL, and `mu` and `nu`. To the grammar they are plain words, since they are
//! keywords only in a script that is a transition system.

use super::arguments::{ArgumentView, check_closed};
use super::precedence::ShuntingYard;
use super::system::LatchRole;
use super::{Elaborator, Result, error};
use crate::bdd::{FixpointKind, Operator, Quantifier};
use crate::script::program::{Expr, ExprId, Program, SystemForm, SystemPart};
use crate::script::remark::Span;
use crate::script::syntax::spelling::cited;
use crate::script::syntax::{Brackets, Piece, PieceKind, span_of};
use crate::system::Modality;

/// The operators that a word such as `AG` or `AGEF` spells.
pub(crate) fn temporal_prefixes(word: &str) -> Option<Vec<SystemForm>> {
    let form = |letters: &[u8]| {
        let modality = match letters.get(1)? {
            b'X' => Modality::Next,
            b'F' => Modality::Finally,
            b'G' => Modality::Globally,
            _ => return None,
        };
        Some(SystemForm::Temporal(path_quantifier(&letters[..1])?, modality))
    };
    word.as_bytes().chunks(2).map(form).collect()
}

fn path_quantifier(word: &[u8]) -> Option<Quantifier> {
    match word {
        b"E" => Some(Quantifier::Exists),
        b"A" => Some(Quantifier::Forall),
        _ => None,
    }
}

/// The fixpoint that `word` begins, and the length of its keyword. A Greek letter may touch the
/// name after it.
fn binder(word: &str) -> Option<(FixpointKind, usize)> {
    match (word, word.chars().next()?) {
        ("mu", _) => Some((FixpointKind::Least, 2)),
        ("nu", _) => Some((FixpointKind::Greatest, 2)),
        (_, letter @ ('µ' | 'μ')) => Some((FixpointKind::Least, letter.len_utf8())),
        (_, letter @ 'ν') => Some((FixpointKind::Greatest, letter.len_utf8())),
        _ => None,
    }
}

impl<'a> Elaborator<'a> {
    /// Pushes the form of a transition system that `pieces` start with, if they start with one,
    /// and gives the pieces after it.
    pub(super) fn temporal<'t>(
        &mut self,
        yard: &mut ShuntingYard,
        pieces: &'t [Piece],
    ) -> Result<Option<&'t [Piece]>> {
        let (span, rest) = (&pieces[0].span, &pieces[1..]);
        match &pieces[0].kind {
            PieceKind::Word => {}
            // The grammar takes `AG[p]` for a name with an index.
            PieceKind::Indexed(pattern)
                if let [index] = &pattern.first.indices[..]
                    && let Some(brackets) = &index.as_brackets
                    && self.prefix(yard, &pattern.first.stem, Some(brackets))? =>
            {
                return self.piece(yard, brackets, None).map(|()| Some(rest));
            }
            _ => return Ok(None),
        }
        let word = self.written(span);
        let operand = match self.iterates.iter().rposition(|name| *name == word) {
            Some(depth) => Some(self.iterate(depth, span)),
            None => self.system_part(span)?,
        };
        if let Some(id) = operand {
            return yard.operand(self, id, span.clone()).map(|()| Some(rest));
        }
        if self.prefix(yard, span, rest.first())? {
            return Ok(Some(rest));
        }
        self.refuse_linear_time(span, yard.is_after_operand(), rest.first())?;
        if let Some(paths) = path_quantifier(word.as_bytes())
            && let [Piece { kind: PieceKind::Brackets(brackets), span: inside }, after @ ..] = rest
            && let Some(id) = self.until(paths, span, brackets, inside)?
        {
            return yard.operand(self, id, span.start..inside.end).map(|()| Some(after));
        }
        match self.fixpoint(pieces)? {
            Some(id) => yard.operand(self, id, span_of(pieces)).map(|()| Some(&[][..])),
            None => Ok(None),
        }
    }

    /// Whether a word that stands as an operator would is one.
    fn is_keyword(&mut self, span: &Span) -> Result<bool> {
        match self.is_system() || self.latch_role == LatchRole::Inputs {
            true => self.require_system(span).map(|()| true),
            false => Ok(false),
        }
    }

    /// In a system, `G p` and `p U q` are surely meant as LTL, and not as products.
    fn refuse_linear_time(&self, span: &Span, follows: bool, next: Option<&Piece>) -> Result<()> {
        let word = self.written(span);
        if !self.is_system()
            || self.names.is_known(word)
            || !next.is_some_and(Piece::starts_operand)
        {
            return Ok(());
        }
        let forms = match word {
            "G" | "F" | "X" => format!("`A{word} p` for all paths, or `E{word} p` for some"),
            "U" if follows => "`A[p U q]` for all paths, or `E[p U q]` for some".to_owned(),
            "W" | "R" if follows => {
                return error(span, format!("there is no operator `{word}`; `nu` can define it"));
            }
            _ => return Ok(()),
        };
        error(span, format!("`{word}` must say of which paths it speaks: write {forms}"))
    }

    /// Pushes `AG` and the like, if the word at `span` is that.
    fn prefix(
        &mut self,
        yard: &mut ShuntingYard,
        span: &Span,
        next: Option<&Piece>,
    ) -> Result<bool> {
        let word = self.written(span);
        let Some(forms) = temporal_prefixes(word).filter(|_| !self.names.is_known(word)) else {
            return Ok(false);
        };
        let is_operand = |next: &Piece| {
            next.starts_operand() || matches!(&next.kind, PieceKind::Brackets(b) if b.is_plain())
        };
        match next.is_some_and(is_operand) {
            false if self.is_system() => {
                return error(span, format!("expected a formula after `{word}`, as in `{word} p`"));
            }
            true if self.is_keyword(span)? => {}
            _ => return Ok(false),
        }
        self.require_part(SystemPart::Relation, span)?;
        for (start, form) in span.clone().step_by(2).zip(forms) {
            yard.temporal(self, start, form)?;
        }
        Ok(true)
    }

    /// `E[p U q]` or `A[p U q]`, if the brackets hold a `U`.
    fn until(
        &mut self,
        paths: Quantifier,
        letter: &Span,
        brackets: &Brackets,
        inside: &Span,
    ) -> Result<Option<ExprId>> {
        let [argument] = &brackets.arguments[..] else { return Ok(None) };
        let is_until = |[before, piece, after]: &[Piece; 3]| {
            let continues = after.starts_operand() || matches!(after.kind, PieceKind::Brackets(_));
            self.written(&piece.span) == "U" && before.ends_operand() && continues
        };
        let Some(before) = argument.left.array_windows().position(is_until) else {
            return Ok(None);
        };
        let is_product = !self.is_system() && self.names.is_known("U");
        if is_product || !self.is_keyword(letter)? {
            return Ok(None);
        }
        check_closed(brackets, inside)?;
        let span = letter.start..inside.end;
        self.require_part(SystemPart::Relation, &span)?;
        let pieces = ArgumentView::of(argument, self.program.scope).alone()?;
        let operands =
            vec![self.formula(&pieces[..=before])?, self.formula(&pieces[before + 2..])?];
        let form = SystemForm::Temporal(paths, Modality::Until);
        Ok(Some(self.program.add(Expr::System(form, operands), span)))
    }

    fn iterate(&mut self, depth: usize, span: &Span) -> ExprId {
        self.program.add(Expr::System(SystemForm::Iterate(depth), Vec::new()), span.clone())
    }

    /// `mu Z. body`, whose body is all the rest of `pieces`.
    fn fixpoint(&mut self, pieces: &[Piece]) -> Result<Option<ExprId>> {
        let first = &pieces[0].span;
        let Some((kind, length)) = binder(self.written(first)) else { return Ok(None) };
        let keyword = first.start..first.start + length;
        let (name, rest) = match &pieces[1..] {
            rest if length < first.len() => (keyword.end..first.end, rest),
            [Piece { kind: PieceKind::Word, span }, rest @ ..] => (span.clone(), rest),
            _ => return Ok(None),
        };
        let Some((dot, body)) = rest.split_first() else { return Ok(None) };
        let is_name = self.names.is_known(self.written(first));
        if !matches!(self.written(&dot.span), "." | ":") || is_name || !self.is_keyword(&keyword)? {
            return Ok(None);
        }
        let depth = self.iterates.len();
        let variable = self.iterate(depth, &name);
        self.iterates.push(self.written(&name));
        let body = self.formula(body)?;
        self.iterates.pop();
        if let Some((place, polarity)) = unsound_use(&self.program, body, depth) {
            let standing = match polarity {
                Polarity::Negative => "stands under an odd number of negations",
                _ => "stands both negated and plain in this operation",
            };
            let name = cited(self.written(&name));
            let message = format!("{name} {standing}, so the iteration need not come to an end");
            return error(&self.program.span(place), message);
        }
        let expr = Expr::System(SystemForm::Fixpoint(kind), vec![variable, body]);
        Ok(Some(self.program.add(expr, span_of(pieces))))
    }
}

/// How a formula changes when one of its parts gains models.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Polarity {
    Positive,
    Negative,
    Mixed,
}

impl Polarity {
    fn then(self, inner: Polarity) -> Polarity {
        match (self, inner) {
            (Polarity::Mixed, _) | (_, Polarity::Mixed) => Polarity::Mixed,
            _ if self == inner => Polarity::Positive,
            _ => Polarity::Negative,
        }
    }

    /// The polarity of the operand with this index in `expr`.
    fn of_operand(expr: &Expr, index: usize) -> Polarity {
        match expr {
            Expr::Not(_) | Expr::Binary(Operator::NAND | Operator::NOR, ..) => Polarity::Negative,
            Expr::Binary(Operator::IMPLIES, ..) if index == 0 => Polarity::Negative,
            Expr::Binary(Operator::IMPLIES, ..) | Expr::System(..) => Polarity::Positive,
            Expr::Chain(op, all) if *op != Operator::XOR || all.len() == 1 => Polarity::Positive,
            Expr::Ite(_) if index > 0 => Polarity::Positive,
            Expr::Call(call) => match (call.built_in.row().name, index) {
                ("atleast", _) => Polarity::Positive,
                ("atmost", _) => Polarity::Negative,
                ("exists" | "forall" | "restrict" | "eliminate" | "compose" | "build", 0) => {
                    Polarity::Positive
                }
                _ => Polarity::Mixed,
            },
            _ => Polarity::Mixed,
        }
    }
}

/// A use of the fixpoint variable at `depth` in which `body` is not monotone.
fn unsound_use(program: &Program, body: ExprId, depth: usize) -> Option<(ExprId, Polarity)> {
    let mut pending = vec![(body, Polarity::Positive)];
    while let Some((id, polarity)) = pending.pop() {
        let expr = program.expr(id);
        let operands = match expr {
            Expr::System(SystemForm::Iterate(own), _)
                if *own == depth && polarity != Polarity::Positive =>
            {
                return Some((id, polarity));
            }
            Expr::System(_, operands) => operands.clone(),
            Expr::Call(call) => call.formulas.clone(),
            _ => expr.plain_operands().unwrap_or_default(),
        };
        let inner = |(at, operand)| (operand, polarity.then(Polarity::of_operand(expr, at)));
        pending.extend(operands.into_iter().enumerate().map(inner));
    }
    None
}
