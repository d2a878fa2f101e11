//! The comments of a CNF that name its variables: `c 7 name` and `c varname 7 name`.

use std::collections::BTreeMap;

use crate::formats::fault::quoted;
use crate::formats::names::Distinct;
use crate::formats::read::keyword;

struct NameComment<'a> {
    number: usize,
    name: &'a str,
    /// It has the word `varname`, so it is no remark.
    is_explicit: bool,
}

/// The comments that name variables, in the file's sequence.
pub(super) struct CnfNames<'a> {
    comments: Vec<NameComment<'a>>,
    variables: usize,
}

impl<'a> CnfNames<'a> {
    pub(super) fn of(text: &'a str, variables: usize) -> CnfNames<'a> {
        let mut comments: Vec<NameComment> = text.lines().filter_map(NameComment::of).collect();
        comments.retain(|comment| (1..=variables).contains(&comment.number));
        if comments.iter().any(|comment| comment.is_explicit) {
            comments.retain(|comment| comment.is_explicit);
        } else {
            drop_remarks(&mut comments);
        }
        let mut seen = rustc_hash::FxHashSet::default();
        comments.retain(|comment| seen.insert(comment.number));
        if comments.iter().all(|comment| without_kconfig_type(comment.name).is_some()) {
            for comment in &mut comments {
                comment.name = without_kconfig_type(comment.name).unwrap_or(comment.name);
            }
        }
        CnfNames { comments, variables }
    }

    fn by_number(&self) -> BTreeMap<usize, &'a str> {
        self.comments.iter().map(|comment| (comment.number, comment.name)).collect()
    }

    /// A name for every variable: its own, or else `xN`.
    pub(super) fn all(&self) -> impl Iterator<Item = String> + use<'a> {
        let given = self.by_number();
        let name = move |n| given.get(&n).map_or_else(|| format!("x{n}"), |&name| name.into());
        (1..=self.variables).map(name)
    }

    /// The names in the sequence of their comments, each spelt as the circuit has it.
    pub(super) fn in_sequence(&self) -> Vec<String> {
        let mut distinct = Distinct::default();
        let claim = |(number, name)| (number, distinct.claim(name));
        let mut names: BTreeMap<usize, String> = self.by_number().into_iter().map(claim).collect();
        self.comments.iter().filter_map(|comment| names.remove(&comment.number)).collect()
    }

    pub(super) fn note(&self) -> Option<String> {
        match &*self.comments {
            [only] if !only.is_explicit && self.variables > 1 => Some(format!(
                "a comment names variable 1 {}, and the others have no names",
                quoted(only.name)
            )),
            all if all.len() == self.variables && !all.is_sorted_by_key(|c| c.number) => Some(
                "the sequence of the name comments may be meant as a variable order; the variables \
                 are ordered by number unless this file is also given as `--order-file`"
                    .to_owned(),
            ),
            _ => None,
        }
    }
}

/// Removes comments such as `c 1 solution`, which have the form of a name and are none.
fn drop_remarks(comments: &mut Vec<NameComment>) {
    let remarks = comments.iter().filter(|comment| comment.counts_something()).count();
    if 2 * remarks > comments.len() {
        comments.clear();
    }
    // In a list of names, a variable may well be called `model`. A remark repeats a number.
    let named: rustc_hash::FxHashSet<usize> =
        comments.iter().filter(|c| !c.counts_something()).map(|c| c.number).collect();
    let is_list = named.len() >= 2;
    comments.retain(|c| !c.counts_something() || is_list && !named.contains(&c.number));
    let is_stray = match &comments[..] {
        [only] => only.number != 1 || only.name.contains(char::is_whitespace),
        [first, second] => first.number != 1 && second.number != 1,
        _ => false,
    };
    if is_stray {
        comments.clear();
    }
}

impl<'a> NameComment<'a> {
    fn of(line: &'a str) -> Option<NameComment<'a>> {
        let comment = line.trim().strip_prefix(['c', 'C'])?.trim();
        let (word, rest) = keyword(comment);
        let is_explicit = word == "varname";
        let (number, name) =
            if is_explicit { rest } else { comment }.split_once(char::is_whitespace)?;
        let is_clause =
            name.ends_with('0') && name.split_whitespace().all(|w| w.parse::<i64>().is_ok());
        // Feature-model tools put `$` after the number of a variable that they introduced.
        let number = number.trim_end_matches('$').parse().ok()?;
        (is_explicit || !is_clause).then_some(NameComment {
            number,
            name: name.trim(),
            is_explicit,
        })
    }

    /// Whether it reads as a count, as `c 3 unit clauses` does.
    fn counts_something(&self) -> bool {
        const NOUNS: [&str; 9] = [
            "solution",
            "model",
            "variable",
            "var",
            "clause",
            "literal",
            "assignment",
            "constraint",
            "instance",
        ];
        let mut words =
            self.name.split_whitespace().map(|word| word.trim_end_matches(['.', ',', ':']));
        words.any(|word| NOUNS.contains(&word.to_lowercase().trim_end_matches('s')))
    }
}

fn without_kconfig_type(name: &str) -> Option<&str> {
    let (name, kind) = name.rsplit_once(char::is_whitespace)?;
    let is_type = kind.ends_with("bool") || matches!(kind, "tristate" | "string" | "int" | "hex");
    is_type.then(|| name.trim_end())
}
