//! DIMACS CNF: one function, the conjunction of the clauses.

use std::collections::BTreeMap;

use super::builder::{CircuitBuilder, negated_if};
use super::keyword;
use crate::bdd::{Operator, Wire};
use crate::formats::fault::{FileFault, FilePlace, numbered_lines, quoted};
use crate::text::{counted, grouped};

pub(super) fn read(text: &str, builder: &mut CircuitBuilder) -> Result<(), FileFault> {
    // SATLIB's files close with `%` and a `0` that is no clause.
    let mut lines = numbered_lines(text)
        .take_while(|(_, line)| !line.starts_with('%'))
        .filter(|(_, line)| !line.is_empty() && !line.starts_with(['c', 'C', '#']));
    let (place, line) = lines.next().ok_or_else(|| FileFault::cut_off(text, "before `p cnf`"))?;
    let (variables, declared) = problem(place, line)?;
    let variables = builder.admit(variables, place)?;
    let inputs = builder.variables(names(text, variables))?;

    let mut clauses = Vec::new();
    let mut open: Vec<Wire> = Vec::new();
    for (place, line) in lines {
        for word in line.split_whitespace().take_while(|&word| word != "c") {
            match place.signed(word)? {
                (0, _) if open.is_empty() && clauses.len() >= declared => {
                    builder.note("a lone 0 after the last declared clause is ignored");
                }
                (0, _) => clauses.push(builder.chain(Operator::OR, std::mem::take(&mut open))),
                (number, negated) if number <= variables => {
                    open.push(negated_if(negated, inputs[number - 1]));
                }
                _ => {
                    let declared = counted(variables, "variable");
                    return Err(
                        place.fault(format!("{} is past the {declared} declared", quoted(word)))
                    );
                }
            }
        }
    }
    if !open.is_empty() {
        clauses.push(builder.chain(Operator::OR, open));
        builder.note("the last clause has no closing 0; check that the file is whole");
    }
    let (found, wanted) = (grouped(clauses.len()), counted(declared, "clause"));
    if clauses.len() < declared {
        return Err(FileFault::cut_off(text, format_args!("after {found} of its {wanted}")));
    } else if clauses.len() > declared {
        builder.note(format!("the header declares {wanted}; all {found} in the file are read"));
    }
    let conjunction = builder.chain(Operator::AND, clauses);
    builder.output("f", conjunction);
    Ok(())
}

/// The declared numbers of variables and clauses.
fn problem(place: FilePlace, line: &str) -> Result<(usize, usize), FileFault> {
    let (word, rest) = keyword(line);
    let (kind, counts) = keyword(rest);
    match (&*word, &*kind, &*counts.split_whitespace().collect::<Vec<_>>()) {
        ("p", "cnf", [variables, clauses]) => {
            Ok((place.number(variables)?, place.number(clauses)?))
        }
        ("p", other, _) if other != "cnf" => {
            Err(place.fault(format!("only `p cnf` problems are read, not {}", quoted(other))))
        }
        _ => Err(place.fault("the line `p cnf VARIABLES CLAUSES` must come before the clauses")),
    }
}

/// The names from `c N name` comments, and `xN` for the rest.
fn names(text: &str, variables: usize) -> impl Iterator<Item = String> {
    let mut given = BTreeMap::new();
    for (number, name) in text.lines().filter_map(naming_comment) {
        if (1..=variables).contains(&number) {
            given.entry(number).or_insert(name);
        }
    }
    // A stray remark such as `c 20 variables` names nothing.
    if !given.contains_key(&1) && given.len() < 3 {
        given.clear();
    }
    if given.values().all(|name| without_kconfig_type(name).is_some()) {
        given.values_mut().for_each(|name| *name = without_kconfig_type(name).unwrap_or(name));
    }
    (1..=variables).map(move |n| given.get(&n).map_or_else(|| format!("x{n}"), |&name| name.into()))
}

fn naming_comment(line: &str) -> Option<(usize, &str)> {
    let (number, name) =
        line.trim().strip_prefix(['c', 'C'])?.trim().split_once(char::is_whitespace)?;
    let is_clause =
        name.ends_with('0') && name.split_whitespace().all(|w| w.parse::<i64>().is_ok());
    // Feature-model tools put `$` after the number of a variable that they introduced.
    Some((number.trim_end_matches('$').parse().ok()?, name.trim())).filter(|_| !is_clause)
}

fn without_kconfig_type(name: &str) -> Option<&str> {
    let (name, kind) = name.rsplit_once(char::is_whitespace)?;
    let is_type = kind.ends_with("bool") || matches!(kind, "tristate" | "string" | "int" | "hex");
    is_type.then(|| name.trim_end())
}

#[cfg(test)]
mod tests {
    use super::super::testing::*;

    #[test]
    fn clauses_cross_lines_and_stop_at_the_trailer() {
        let read = circuit("c p cnf 9 9\np  cnf 3 2\n 1\n-2 0 2\nc between\n1 0\n%\n0\n");
        assert_eq!(read.variables, ["x1", "x2", "x3"]);
        assert_eq!(tables(&read), ["f=00001111"]);
        assert!(read.notes.is_empty());
    }

    #[test]
    fn no_clauses_are_true_and_an_empty_one_is_false() {
        assert_eq!(tables(&circuit("p cnf 1 0\n")), ["f=11"]);
        assert_eq!(tables(&circuit("p cnf 1 1\n0\n")), ["f=00"]);
    }

    #[test]
    fn loose_endings_are_read_with_a_note() {
        for text in ["p cnf 2 1\n1 2", "p cnf 2 1\n1 2 0\n0\n", "p cnf 2 0\n1 2 0\n"] {
            let read = circuit(text);
            assert_eq!((tables(&read), read.notes.len()), (vec!["f=0111".to_owned()], 1), "{text}");
        }
    }

    #[test]
    fn comments_name_variables() {
        let names = |comments: &str| circuit(format!("{comments}\np cnf 3 0\n")).variables;
        assert_eq!(
            names("c 1 Fast disk\nc 3$ Fast disk\nc 1 again"),
            ["Fast disk", "x2", "Fast disk_2"]
        );
        assert_eq!(names("c 1 USB bool\nc 2 NET tristate"), ["USB", "NET", "x3"]);
        assert_eq!(names("c 3 variables\nc 1 -2 0"), ["x1", "x2", "x3"]);
    }

    #[test]
    fn broken_files_are_refused() {
        assert_refused(
            "f.cnf",
            &[
                ("p cnf 2 1\n1 two 0\n", "line 2: `two` is not a whole number"),
                ("p cnf 2 1\n1 -3 0\n", "line 2: `-3` is past the 2 variables"),
                ("p cnf 2 3\n1 0\n2", "line 3: the file ends after 2 of its 3 clauses"),
                ("p wcnf 2 1 9\n", "not `wcnf`"),
            ],
        );
        assert_over_limit("p cnf 99999999999999999999999 1\n1 0\n");
    }
}
