//! Variables that were probably not meant to be new. This can be told only at the script's end.

use rustc_hash::FxHashMap;

use super::names::{NameTable, ScriptVariable, VariableOrigin};
use super::notes::Notes;
use super::split::is_product_of;
use crate::script::program::{Program, Statement};
use crate::script::syntax::spelling::{cited, natural_order};

/// Typos are looked for among this many names at most, since each is compared with all others.
const MOST_COMPARED: usize = 200;

pub(super) fn note_lookalikes(names: &NameTable, program: &Program, notes: &mut Notes) {
    note_gaps(names, program, notes);
    let mut used = names.variables().iter().filter(|v| v.origin == VariableOrigin::Used).peekable();
    if used.peek().is_none() {
        return;
    }
    let earlier = EarlierNames::of(names, program);
    let is_capital =
        |name: &str| name.starts_with(char::is_uppercase) && !matches!(name, "T" | "F");
    let capitals = || names.variables().iter().map(|it| &*it.name).filter(|name| is_capital(name));
    // Beside A, B and C alone, or P, Q and R, the letters T and F are not the next variables.
    let is_logic = |letters: [&str; 3]| {
        capitals().all(|name| letters.contains(&name)) && names.var(letters[0]).is_some()
    };
    let has_capitals =
        capitals().next().is_some() && !is_logic(["A", "B", "C"]) && !is_logic(["P", "Q", "R"]);
    for variable in used {
        let word = &*variable.name;
        let advice = (cofactor(word, names))
            .or_else(|| earlier.respelling(variable).or_else(|| earlier.misspelling(variable)))
            .or_else(|| row(word).filter(|_| !names.declared_order().is_empty()))
            .or_else(|| constant(word).filter(|_| !has_capitals && names.variables().len() > 1))
            .or_else(|| disjunction(word, names))
            .or_else(|| product(word, names).filter(|_| !notes.has_quoted(&variable.span)));
        if let Some(advice) = advice {
            notes.add(variable.span.clone(), format!("{} is read as {advice}", cited(word)));
        }
    }
}

/// `c[1]`, where the script defines `c[0]` and `c[2]`. A member before all that are defined is
/// meant as an input, as a carry into the lowest bit is.
fn note_gaps(names: &NameTable, program: &Program, notes: &mut Notes) {
    let mut first_defined: FxHashMap<&str, &str> = FxHashMap::default();
    for line in &program.lines {
        if let Statement::Function { name: Some(name), .. } = &line.statement
            && let Some((stem, _)) = name.split_once('[')
        {
            let first = first_defined.entry(stem).or_insert(name);
            *first = std::cmp::min_by(*first, name, |a, b| natural_order(a, b));
        }
    }
    for variable in names.variables().iter().filter(|variable| !variable.origin.is_declared()) {
        let name = &*variable.name;
        // A family is named once, since a slip in a loop makes many such variables.
        if let Some((stem, _)) = name.split_once('[')
            && let Some(first) = first_defined.get(stem)
            && (name.contains('-') || natural_order(name, first).is_gt())
        {
            let (name, first) = (cited(name), cited(first));
            let message = format!(
                "{name} is read as a new variable, though {first} is defined; check the range of its loop"
            );
            notes.add(variable.span.clone(), message);
            first_defined.remove(stem);
        }
    }
}

/// `F_y`, where `F` is a function.
fn cofactor(word: &str, names: &NameTable) -> Option<String> {
    let (function, variable) = word.rsplit_once('_')?;
    names.binding(function).and(names.var(variable))?;
    let written = cited(&format!("{function}({variable}=1)"));
    Some(format!("a new variable; the cofactor is written {written}"))
}

/// `m3`, as books name a minterm.
fn row(word: &str) -> Option<String> {
    let (letter, number) = word.split_at_checked(1)?;
    let number: u64 = number.trim_start_matches('_').parse().ok()?;
    matches!(letter, "m" | "M")
        .then(|| format!("a new variable; that row is written `{letter}({number})`"))
}

fn constant(word: &str) -> Option<String> {
    let bit = ["F", "T"].iter().position(|&letter| letter == word)?;
    Some(format!("a variable; the constant is written `{bit}` or `{}`", bit == 1))
}

/// `pvq`, where the letter v stands for or. Names such as `avg` and `ovf` are left alone.
fn disjunction(word: &str, names: &NameTable) -> Option<String> {
    let sign = if word.starts_with(char::is_lowercase) && word.contains('V') { 'V' } else { 'v' };
    let parts: Vec<&str> = word.split(sign).collect();
    let is_letter = |part: &&str| part.len() == 1;
    let is_proposition = |part: &&str| {
        "pqrs".contains(*part) || part.starts_with(char::is_uppercase) || names.var(part).is_some()
    };
    (parts.len() > 1 && parts.iter().all(is_letter) && parts.iter().all(is_proposition)).then(
        || {
            format!(
                "one variable; the letter v is not or, which is written {}",
                cited(&parts.join(" | "))
            )
        },
    )
}

fn product(word: &str, names: &NameTable) -> Option<String> {
    is_product_of(word, |factor| factor != word && names.var(factor).is_some())
        .then(|| "one variable; for a product, put `&` between its parts".to_owned())
}

/// The script's names by their [`plainest`] spelling.
struct EarlierNames<'n>(FxHashMap<String, EarlierName<'n>>);

struct EarlierName<'n> {
    name: &'n str,
    /// The offset from which it is known.
    since: usize,
    /// Whether it is declared or defined. Two names that are merely used may well differ in case.
    is_known: bool,
}

impl<'n> EarlierNames<'n> {
    fn of(names: &'n NameTable, program: &'n Program) -> EarlierNames<'n> {
        let variables = names.variables().iter().map(|variable| EarlierName {
            name: &variable.name,
            since: variable.span.start,
            is_known: variable.origin.is_declared(),
        });
        let functions = program.lines.iter().filter_map(|line| match &line.statement {
            Statement::Function { name: Some(name), .. } if !line.is_helper => {
                Some(EarlierName { name, since: line.span.end, is_known: true })
            }
            _ => None,
        });
        let mut all: Vec<_> = variables.chain(functions).collect();
        all.sort_by_key(|earlier| std::cmp::Reverse(earlier.since));
        EarlierNames(all.into_iter().map(|earlier| (plainest(earlier.name), earlier)).collect())
    }

    /// `cary` after `carry = ..`. Names that differ at one end, or in a number, are meant to differ.
    fn misspelling(&self, variable: &ScriptVariable) -> Option<String> {
        let word = &*variable.name;
        let ends = |name: &str| (name.chars().next(), name.chars().next_back());
        let is_candidate = |earlier: &&EarlierName| {
            earlier.is_known
                && earlier.since < variable.span.start
                && (5..64).contains(&earlier.name.len())
                && ends(earlier.name) == ends(word)
        };
        if self.0.len() > MOST_COMPARED || !word.chars().all(char::is_alphabetic) {
            return None;
        }
        let near = self.0.values().filter(is_candidate).map(|earlier| earlier.name);
        let near = near.filter(|name| strsim::osa_distance(name, word) == 1).min()?;
        Some(format!("a new variable; did you mean {}?", cited(near)))
    }

    /// `F` after `f = ..`, or `x_1` after `x1`.
    fn respelling(&self, variable: &ScriptVariable) -> Option<String> {
        let earlier = self.0.get(&plainest(&variable.name))?;
        let differs_in_case = earlier.name.to_lowercase() == variable.name.to_lowercase();
        (earlier.since < variable.span.start && (earlier.is_known || !differs_in_case))
            .then(|| format!("a new variable, which is not {}", cited(earlier.name)))
    }
}

/// A name in lower case, with no `_` or brackets before a number that follows a letter.
fn plainest(name: &str) -> String {
    let numbered = name.trim_end_matches(']');
    let stem = numbered.trim_end_matches(|c: char| c.is_ascii_digit());
    match stem.strip_suffix(['_', '[']) {
        Some(letters) if stem != numbered && letters.ends_with(char::is_alphabetic) => {
            letters.to_lowercase() + &numbered[stem.len()..]
        }
        _ => name.to_lowercase(),
    }
}
