//! DIMACS CNF: one function, the conjunction of the clauses.

mod counting;
mod names;

use names::CnfNames;

use super::builder::{CircuitBuilder, negated_if};
use super::keyword;
use crate::bdd::{Operator, Wire};
use crate::formats::fault::{FileFault, FilePlace, numbered_lines, quoted};
use crate::text::{counted, grouped};

/// The problem line and the clauses.
fn statements(text: &str) -> impl Iterator<Item = (FilePlace, &str)> {
    // SATLIB's files close with `%` and a `0` that is no clause.
    numbered_lines(text)
        .take_while(|(_, line)| !line.starts_with('%'))
        .filter(|(_, line)| !line.is_empty() && !line.starts_with(['c', 'C', '#']))
}

pub(super) fn read(text: &str, builder: &mut CircuitBuilder) -> Result<(), FileFault> {
    let mut lines = statements(text);
    let (place, line) = lines.next().ok_or_else(|| FileFault::cut_off(text, "before `p cnf`"))?;
    let (variables, declared) = problem(place, line)?;
    let variables = builder.admit(variables, place)?;
    let (names, task) = (CnfNames::of(text, variables), counting::read(text, variables)?);
    let inputs = builder.variables(names.all())?;
    let notes =
        [names.note(), counting::note(&task, variables), counting::note_on_other_weights(text)];
    for note in notes.into_iter().flatten() {
        builder.note(note);
    }
    builder.count_as(task);

    let mut clauses = Vec::new();
    let mut open: Vec<Wire> = Vec::new();
    for (place, line) in lines {
        if let Some(kind) = extension(line) {
            return Err(place.fault(format!("{kind} are not read")));
        }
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
        return Err(shortage(text, clauses.len(), declared));
    } else if clauses.len() > declared {
        builder.note(format!("the header declares {wanted}; all {found} in the file are read"));
    }
    let conjunction = builder.chain(Operator::AND, clauses);
    builder.output("f", conjunction);
    Ok(())
}

/// What a line is, if it belongs to one of the formats that extend DIMACS.
fn extension(line: &str) -> Option<&'static str> {
    Some(match line.split(|c: char| !c.is_ascii_alphabetic()).next()? {
        "a" | "e" => "quantifier lines",
        "x" => "XOR clauses",
        "w" => "weights other than `c p weight LITERAL NUMBER 0`",
        "vp" => "projections other than `c p show 1 2 0`",
        _ => return None,
    })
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

/// The names that the comments of a CNF give, in their sequence. `None` for any other text.
pub(in super::super) fn order_of_comments(text: &str) -> Option<Vec<String>> {
    let (place, line) = statements(text).next()?;
    let (variables, _) = problem(place, line).ok()?;
    Some(CnfNames::of(text, variables).in_sequence()).filter(|names| !names.is_empty())
}

/// The fault of a file with too few clauses. If it has a line for each, they lack their zeros.
fn shortage(text: &str, found: usize, declared: usize) -> FileFault {
    let mut lines = statements(text).skip(1);
    if statements(text).count() > declared
        && let Some((place, _)) =
            lines.find(|(_, line)| line.split_whitespace().last() != Some("0"))
    {
        return place.fault("each clause must end in 0, and this one does not");
    }
    let (found, wanted) = (grouped(found), counted(declared, "clause"));
    FileFault::cut_off(text, format_args!("after {found} of its {wanted}"))
}

#[cfg(test)]
mod tests {
    use super::super::testing::*;
    use crate::bdd::VarId;
    use crate::formats::read_order;

    #[test]
    fn weights_in_another_notation_get_a_note() {
        for comment in ["c w 1 0.3", "c weights 0.3 0.7"] {
            let notes = circuit(format!("{comment}\np cnf 1 1\n1 0\n")).notes;
            assert!(notes[0].contains("weights on line 1 are ignored"), "{notes:?}");
        }
    }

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
        assert_eq!(names("c varname 2 wet\nc 1 thing"), ["x1", "wet", "x3"]);
        assert_eq!(names("c 1 make\nc 2 model\nc 3 year"), ["make", "model", "year"]);
        assert_eq!(names("c 1 solution\nc 1 a\nc 2 b\nc 3 c"), ["a", "b", "c"]);
        for remarks in ["c 1 solution", "c 1 January 2020", "c 3 vars\nc 2 clauses\nc 1 model."] {
            assert_eq!(names(remarks), ["x1", "x2", "x3"], "{remarks}");
        }
    }

    #[test]
    fn the_sequence_of_the_names_can_be_taken_as_the_order() {
        let text = "c 3 c\nc 1 a\nc 2 b\np cnf 3 0\n";
        assert_eq!(circuit(text).variables, ["a", "b", "c"]);
        assert!(circuit(text).notes[0].contains("--order-file"));
        assert_eq!(read_order("f.cnf", text.as_bytes()).unwrap(), ["c", "a", "b"]);
    }

    #[test]
    fn projection_and_weights_are_kept() {
        let read = circuit(
            "c ind 3 0\nc ind is short\np cnf 3 0\nc p show 1 3 0\n\
             c p weight -2 1/4 0\nc p weight 1 2 0\nc p weight -1 5e-1 0\n",
        );
        assert_eq!(read.counting.projection, Some(vec![VarId(0), VarId(2)]));
        let weights = read.counting.weights.iter().map(|w| (w.var.index(), w.low, w.high));
        assert_eq!(weights.collect::<Vec<_>>(), [(0, 0.5, 2.0), (1, 0.25, 0.75)]);
        assert!(
            read.notes[0].contains("projects onto 2 of its 3 variables and gives weights to 2")
        );
    }

    #[test]
    fn broken_files_are_refused() {
        assert_refused(
            "f.cnf",
            &[
                ("p cnf 2 1\n1 two 0\n", "line 2: `two` is not a whole number"),
                ("p cnf 2 1\n1 -3 0\n", "line 2: `-3` is past the 2 variables"),
                ("p cnf 2 3\n1 0\n2", "line 3: the file ends after 2 of its 3 clauses"),
                ("p cnf 2 2\n1 2\n-1 2\n", "line 2: each clause must end in 0"),
                ("p cnf 2 0\nc p show 3 0\n", "line 2: 3 is not among the 2 variables"),
                ("p cnf 2 0\nc p weight 1 3 0\n", "the opposite literal needs a weight"),
                ("p cnf 2 0\nc p weight 1 1/0 0\n", "`1/0` is no weight"),
                ("p cnf 2 1\na 1 0\n1 2 0\n", "line 2: quantifier lines are not read"),
                ("p wcnf 2 1 9\n", "not `wcnf`"),
            ],
        );
        assert_over_limit("p cnf 99999999999999999999999 1\n1 0\n");
    }
}
