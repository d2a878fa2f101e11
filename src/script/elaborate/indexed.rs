//! Names with indices, and ranges of names.

use super::names::{Name, VariableOrigin};
use super::precedence::ShuntingYard;
use super::{Elaborator, Result, error};
use crate::script::remark::Span;
use crate::script::syntax::spelling::short_subscript;
use crate::script::syntax::{Identifier, IndexedName, NameIndex, NamePattern, Piece, PieceKind};

impl<'a> Elaborator<'a> {
    /// The one name that a pattern spells.
    pub(super) fn indexed_name(&self, pattern: &NamePattern, span: &Span) -> Result<Name<'a>> {
        if pattern.is_range() {
            let (range, text) = (self.cited(span), "is a list of names, but one is expected here");
            return error(span, format!("{range} {text}; `and`, `or` and `xor` can join a list"));
        }
        let IndexedName { stem, indices } = &pattern.first;
        Ok(self.in_dialect(self.scoped().name(stem, indices)?))
    }

    /// In LaTeX, `x_3` is `x3`.
    pub(super) fn in_dialect(&self, name: String) -> Name<'a> {
        match short_subscript(&name).filter(|_| self.dialect.is_latex()) {
            Some((letter, digits)) => format!("{letter}{digits}").into(),
            None => name.into(),
        }
    }

    /// The names that one entry of a list stands for.
    pub(super) fn listed_names(&mut self, entry: &Identifier) -> Result<Vec<Name<'a>>> {
        if entry.is_primed {
            let states = self.listed_names(&Identifier { is_primed: false, ..entry.clone() })?;
            return states.iter().map(|state| self.twin_name(state, &entry.span)).collect();
        }
        let Some(NamePattern { first, last }) = entry.pattern.as_deref() else {
            return Ok(vec![self.name(entry)?]);
        };
        let names = match last {
            None => self.index_ranges(first, &entry.span)?,
            Some(last) => self.name_range([first, last], &entry.span)?,
        };
        Ok(names.into_iter().map(|name| self.in_dialect(name)).collect())
    }

    /// `a[3..0]`, or `q[1..2,1..2]`, whose last index changes fastest.
    fn index_ranges(&mut self, name: &IndexedName, span: &Span) -> Result<Vec<String>> {
        let mut names = vec![self.scoped().stem(&name.stem)];
        for index in &name.indices {
            let mut tuples = vec![Vec::new()];
            for range in &index.ranges {
                let from = self.scoped().integer(&range.from)?;
                let to = range.to.as_ref().map_or(Ok(from), |to| self.scoped().integer(to))?;
                let values = self.count_along(from, to, names.len() * tuples.len(), span)?;
                let longer =
                    |tuple| values.iter().map(move |&value| [tuple, &[value][..]].concat());
                tuples = tuples.iter().map(Vec::as_slice).flat_map(longer).collect();
            }
            for stem in std::mem::take(&mut names) {
                for tuple in &tuples {
                    let mut name = stem.clone();
                    self.scoped().append(&mut name, index, tuple);
                    names.push(name);
                }
            }
        }
        Ok(names)
    }

    /// `x1..x4`, or `a..e`.
    fn name_range(&mut self, ends: [&IndexedName; 2], span: &Span) -> Result<Vec<String>> {
        let [first, last] = ends.map(|end| self.scoped().name(&end.stem, &end.indices));
        let (first, last) = (self.in_dialect(first?), self.in_dialect(last?));
        if let (&[from], &[to]) = (first.as_bytes(), last.as_bytes())
            && [u8::is_ascii_lowercase, u8::is_ascii_uppercase]
                .iter()
                .any(|is| is(&from) && is(&to))
        {
            let codes = self.count_along(from.into(), to.into(), 1, span)?;
            return Ok(codes.into_iter().map(|code| char::from(code as u8).into()).collect());
        }
        let Some(NumberedNames { before, from, to, after }) = NumberedNames::of(&first, &last)
        else {
            return error(span, "the ends of a range must differ in one number, as in `x1..x4`");
        };
        let (start, end) = (from.parse().unwrap_or(i64::MAX), to.parse().unwrap_or(i64::MAX));
        // `x01..x12` keeps its leading zeros.
        let width = if from.len() == to.len() { from.len() } else { 0 };
        let numbers = self.count_along(start, end, 1, span)?;
        Ok(numbers.into_iter().map(|number| format!("{before}{number:0width$}{after}")).collect())
    }

    /// The numbers from `from` up or down to `to`, each of which will make `each` names.
    fn count_along(&mut self, from: i64, to: i64, each: usize, span: &Span) -> Result<Vec<i64>> {
        let count = usize::try_from(from.abs_diff(to)).unwrap_or(usize::MAX).saturating_add(1);
        self.spend(count.saturating_mul(each), span)?;
        Ok(if from <= to { (from..=to).collect() } else { (to..=from).rev().collect() })
    }

    /// Pushes a name with indices as an operand. From the first brackets that hold something other
    /// than integers, the text is a product or a substitution instead.
    pub(super) fn indexed(
        &mut self,
        yard: &mut ShuntingYard,
        pattern: &NamePattern,
        span: Span,
    ) -> Result<()> {
        let IndexedName { stem, indices } = &pattern.first;
        let is_integer = |index: &&NameIndex| self.unknown_name(index).is_none();
        let (known, rest) = indices.split_at(indices.iter().take_while(is_integer).count());
        let brackets: Option<Vec<&Piece>> = rest.iter().map(|i| i.as_brackets.as_ref()).collect();
        let brackets = brackets.filter(|all| !all.is_empty() && !pattern.is_range());
        let Some(brackets) = brackets else {
            let name = self.indexed_name(pattern, &span)?;
            let id = self.reference(name, VariableOrigin::Quoted, &span)?;
            return yard.operand(self, id, span);
        };
        let head = stem.start..brackets[0].span.start;
        if known.is_empty()
            && !self.program.scope.is_in_loop()
            && self.program.integers.lets.is_empty()
        {
            self.check_neighbours(&head, yard.is_after_operand(), Some(brackets[0]))?;
        }
        self.check_factor(&rest[0], brackets[0], &span)?;
        if known.is_empty() {
            self.word(yard, head, Some(brackets[0]))?;
        } else {
            let name = self.in_dialect(self.scoped().name(stem, known)?);
            let id = self.reference(name, VariableOrigin::Quoted, &head)?;
            yard.operand(self, id, head)?;
        }
        brackets.into_iter().try_for_each(|piece| self.piece(yard, piece, None))
    }

    fn unknown_name<'t>(&self, index: &'t NameIndex) -> Option<&'t Span> {
        index.names().find(|name| self.scoped().value(name).is_none())
    }

    /// Brackets that look like an index are no factor in a loop, and elsewhere they get a note.
    fn check_factor(&mut self, index: &NameIndex, brackets: &Piece, span: &Span) -> Result<()> {
        let (PieceKind::Brackets(inside), Some(unknown)) =
            (&brackets.kind, self.unknown_name(index))
        else {
            return Ok(());
        };
        if inside.arguments.iter().any(|argument| argument.right.is_some()) {
            return Ok(());
        }
        let has_integer = index.names().any(|name| self.scoped().value(name).is_some());
        if has_integer || self.program.scope.is_in_loop() || !inside.is_plain() {
            self.scoped().required(unknown)?;
        }
        if index.names().count() == 1 {
            let (whole, name) = (self.cited(span), self.cited(unknown));
            let hint = "for an index, give it a value with `let` or a range with `for`";
            let message =
                format!("{whole} is read as a product, since {name} is no integer; {hint}");
            self.notes.add(span.clone(), message);
        }
        Ok(())
    }
}

/// Two names that are the same but for one number.
struct NumberedNames<'n> {
    before: &'n str,
    from: &'n str,
    to: &'n str,
    after: &'n str,
}

impl<'n> NumberedNames<'n> {
    fn of(first: &'n str, last: &'n str) -> Option<NumberedNames<'n>> {
        let is_digit = |c: char| c.is_ascii_digit();
        let shared = match first.bytes().zip(last.bytes()).position(|(a, b)| a != b) {
            Some(differs) => first.floor_char_boundary(differs),
            None if first == last => first.rfind(is_digit)?,
            None => first.len().min(last.len()),
        };
        let before = first[..shared].trim_end_matches(is_digit);
        let [(from, after), (to, other)] = [first, last].map(|name| {
            let rest = &name[before.len()..];
            rest.split_at(rest.len() - rest.trim_start_matches(is_digit).len())
        });
        let is_number = |digits: &str| digits.parse::<i64>().is_ok();
        (after == other && is_number(from) && is_number(to)).then_some(NumberedNames {
            before,
            from,
            to,
            after,
        })
    }
}
