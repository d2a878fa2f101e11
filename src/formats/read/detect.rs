//! Tells the formats from each other, and from a script.

use std::fmt;
use std::path::Path;

use super::equations::{bnet, eqn};
use super::{bench, keyword, node_table, significant_lines, table, verilog};

/// A format that holds a circuit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum CircuitFormat {
    Aiger,
    Bench,
    Blif,
    Bnet,
    Cnf,
    Dddmp,
    Eqn,
    Json,
    NodeTable,
    Pla,
    PrintedTable,
    Table,
    Verilog,
}

impl fmt::Display for CircuitFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            CircuitFormat::Aiger => "AIGER",
            CircuitFormat::Bench => "ISCAS bench",
            CircuitFormat::Blif => "BLIF",
            CircuitFormat::Bnet => "Boolean network",
            CircuitFormat::Cnf => "DIMACS CNF",
            CircuitFormat::Dddmp => "DDDMP",
            CircuitFormat::Eqn => "equations",
            CircuitFormat::Json => "JSON",
            CircuitFormat::NodeTable => "table of nodes",
            CircuitFormat::Pla => "PLA",
            CircuitFormat::PrintedTable => "truth table",
            CircuitFormat::Table => "CSV truth table",
            CircuitFormat::Verilog => "Verilog",
        })
    }
}

/// How many lines of title may stand above a format's first own line.
const TITLE_LINES: usize = 50;

impl CircuitFormat {
    /// The format that `text` gives away by something that no script contains.
    pub(super) fn by_content(text: &str) -> Option<CircuitFormat> {
        let (_, first) = significant_lines(text).next()?;
        let (word, rest) = keyword(first);
        if matches!(&*word, "aag" | "aig") && rest.starts_with(|c: char| c.is_ascii_digit()) {
            return Some(CircuitFormat::Aiger);
        }
        (is_json(text).then_some(CircuitFormat::Json))
            .or_else(|| node_table::is_recognised(text).then_some(CircuitFormat::NodeTable))
            .or_else(|| verilog::is_recognised(text).then_some(CircuitFormat::Verilog))
            .or_else(|| eqn::is_recognised(text).then_some(CircuitFormat::Eqn))
            .or_else(|| bnet::has_header(text).then_some(CircuitFormat::Bnet))
            .or_else(|| is_cnf(text).then_some(CircuitFormat::Cnf))
            .or_else(|| by_directive(text, first))
            .or_else(|| bench::is_recognised(text).then_some(CircuitFormat::Bench))
            .or_else(|| table::is_recognised(text).then_some(CircuitFormat::Table))
            .or_else(|| table::is_printed(text).then_some(CircuitFormat::PrintedTable))
            .or_else(|| bnet::has_rules(text).then_some(CircuitFormat::Bnet))
    }

    /// The format that `name` promises, unless `text` is plainly a script.
    pub(super) fn by_ending(name: &str, text: &str) -> Option<CircuitFormat> {
        let format = match &*Path::new(name).extension()?.to_str()?.to_ascii_lowercase() {
            "aag" | "aig" => CircuitFormat::Aiger,
            "bench" => CircuitFormat::Bench,
            "blif" | "eblif" => CircuitFormat::Blif,
            "bnet" => CircuitFormat::Bnet,
            "cnf" | "dimacs" => CircuitFormat::Cnf,
            "dddmp" => CircuitFormat::Dddmp,
            "eqn" => CircuitFormat::Eqn,
            "json" => CircuitFormat::Json,
            "pla" => CircuitFormat::Pla,
            "csv" | "tsv" => CircuitFormat::Table,
            "v" | "sv" => CircuitFormat::Verilog,
            _ => return None,
        };
        let is_script = significant_lines(text)
            .next()
            .is_some_and(|(_, first)| reads_as_script(first) && !format.could_open(first, text));
        (!is_script).then_some(format)
    }

    /// Whether a file of this format, broken further on, might start with `line`.
    fn could_open(self, line: &str, text: &str) -> bool {
        let (word, rest) = keyword(line);
        match self {
            CircuitFormat::Aiger => matches!(&*word, "aag" | "aig"),
            CircuitFormat::Bench => bench::could_open(line),
            CircuitFormat::Blif | CircuitFormat::Dddmp | CircuitFormat::Pla => {
                line.starts_with('.')
            }
            CircuitFormat::Cnf => {
                word == "c" && !rest.starts_with(SIGNS) || rest.starts_with("=====")
            }
            CircuitFormat::Json => line.starts_with(['{', '[']),
            CircuitFormat::Table => table::has_rows(text),
            CircuitFormat::Bnet => bnet::could_open(line),
            CircuitFormat::Verilog => text.contains("endmodule") || word == "module",
            // Equations with no lists of inputs and outputs are a script.
            CircuitFormat::Eqn => text.contains("INORDER") || text.contains("OUTORDER"),
            CircuitFormat::NodeTable | CircuitFormat::PrintedTable => false,
        }
    }
}

const SIGNS: [char; 19] = [
    '=', '&', '|', '^', '!', '~', '+', '*', '\'', '>', '?', '(', '\\', '¬', '∧', '∨', '⊕', '→', '↔',
];

fn reads_as_script(line: &str) -> bool {
    const WORDS: [&str; 7] = ["order", "load", "set", "and", "or", "xor", "not"];
    let is_script_word = |word: &str| WORDS.iter().any(|known| word.eq_ignore_ascii_case(known));
    line.contains(SIGNS) || line.split_whitespace().any(is_script_word)
}

/// A formula from LaTeX may open with a brace, but not with a key.
fn is_json(text: &str) -> bool {
    let after_key = || {
        let key = text.trim_start().strip_prefix('{')?.trim_start().strip_prefix('"')?;
        Some(key.split_once('"')?.1)
    };
    after_key().is_some_and(|rest| rest.trim_start().starts_with(':'))
}

/// A problem line, or a clause where the problem line should be.
fn is_cnf(text: &str) -> bool {
    let mut lines = significant_lines(text).filter(|(_, line)| !line.starts_with(['c', 'C']));
    lines.next().is_some_and(|(_, line)| {
        let (word, rest) = keyword(line);
        let is_problem = word == "p" && keyword(rest).0.ends_with("cnf");
        let is_clause = line.ends_with(" 0")
            && line.split_whitespace().all(|word| word.parse::<i64>().is_ok())
            && line.contains(|c| matches!(c, '2'..='9'));
        is_problem && line.ends_with(|c: char| c.is_ascii_digit()) || is_clause
    })
}

fn by_directive(text: &str, first: &str) -> Option<CircuitFormat> {
    // A dot is also a sign for and, which may open a line of a script, but never its first.
    let opens_with_dot = first.starts_with('.');
    let decisive = significant_lines(text).take(TITLE_LINES).find_map(|(_, line)| {
        let (word, rest) = keyword(line);
        match &*word {
            ".i" | ".o" if rest.parse::<u64>().is_ok_and(|count| count > 1) => {
                Some(CircuitFormat::Pla)
            }
            _ if !opens_with_dot => None,
            ".i" | ".o" | ".ilb" | ".ob" | ".type" | ".mv" | ".p" => Some(CircuitFormat::Pla),
            ".ver" | ".mode" | ".nnodes" | ".varinfo" => Some(CircuitFormat::Dddmp),
            ".inputs" | ".outputs" | ".names" | ".latch" | ".subckt" => Some(CircuitFormat::Blif),
            _ => None,
        }
    });
    decisive.or_else(|| {
        matches!(&*keyword(first).0, ".model" | ".search").then_some(CircuitFormat::Blif)
    })
}

#[cfg(test)]
mod tests {
    use super::super::testing::refusal;
    use super::super::{Content, read};
    use super::*;
    use crate::limits::Limits;

    #[test]
    fn content_decides() {
        let files = [
            ("c a & b\n\nP CNF 1 1\n", CircuitFormat::Cnf),
            ("title\n.i 2\n.o 1\n", CircuitFormat::Pla),
            (".model m\n.i 1\n", CircuitFormat::Pla),
            ("# by hand\n.model m\n", CircuitFormat::Blif),
            (".ver DDDMP-2.0\n", CircuitFormat::Dddmp),
            ("y = not(a)\ninput(a)\noutput(y)\n", CircuitFormat::Bench),
            ("aag 0 0 0 0 0\n", CircuitFormat::Aiger),
            ("{\n \"order\": [", CircuitFormat::Json),
            ("Majority\n\na;b;f\n0;0;1\n", CircuitFormat::Table),
            ("Half adder\n\n#;a;b;;sum\no0;0;0", CircuitFormat::Table),
        ];
        for (text, format) in files {
            assert_eq!(CircuitFormat::by_content(text), Some(format), "{text}");
        }
    }

    #[test]
    fn a_script_stays_a_script_under_any_name() {
        let scripts = [
            "c = a & b\np & cnf",
            "c & d",
            "(a | b) & (c | !d)",
            "order a,b\nm(\n0,1\n)",
            "f = table(\n0,1,1,0,\n1,0,0,1)",
            "output(a, b) = a\n .i",
            "a and b",
        ];
        for script in scripts {
            for name in ["f.bdd", "f.cnf", "f.pla", "f.bench", "f.csv", "f.json", "f.aag", "-"] {
                let content = read(name, script.as_bytes(), &Limits::default());
                assert_eq!(content, Ok(Content::Script(script.to_owned())), "{name}");
            }
        }
    }

    #[test]
    fn a_script_may_use_the_keywords_of_a_format_as_names() {
        let scripts = [
            "INORDER = a b c;\nf = INORDER | d",
            "INORDER = a b; # OUTORDER = y;",
            "inorder = a & b\noutorder = a | b",
            "module = a & input\nendmodule = !module",
            "module | (input & endmodule)",
            "targets & factors",
        ];
        for script in scripts {
            let content = read("f.bdd", script.as_bytes(), &Limits::default());
            assert_eq!(content, Ok(Content::Script(script.to_owned())));
        }
    }

    #[test]
    fn a_truth_table_in_a_comment_does_not_make_a_script_a_table() {
        let scripts = [
            "# a,b,f\n# 0,0,1\n# 0,1,0\nf = a & b",
            "f = a & b\n#\ta\tb\tf\n#\t0\t0\t0",
            "order a b\n//\ta\tb\n//\t0\t0\na & b",
            "# a, b, c\nf = a & b  # 0, 0, 0, 1",
        ];
        for script in scripts {
            assert_eq!(CircuitFormat::by_content(script), None, "{script}");
        }
        assert_eq!(
            CircuitFormat::by_content("#,a,f\n#1,0,0\n2,1,0,see #1"),
            Some(CircuitFormat::Table)
        );
    }

    #[test]
    fn a_broken_file_is_reported_as_its_format() {
        let files = [
            ("f.cnf", "c only (a) comment", "DIMACS CNF"),
            ("f.txt", "1 -2 0\n", "DIMACS CNF"),
            ("f.PLA", "10 1\n", "PLA"),
            ("f.blif", "", "BLIF"),
            ("f.bench", "INPUT(a", "ISCAS bench"),
            ("f.bench", "y = NAND(a, b)", "ISCAS bench"),
            ("f.csv", "a,b,f\n", "CSV truth table"),
            ("f.aag", "aag", "AIGER"),
            ("f.json", "[1]", "JSON"),
        ];
        for (name, text, format) in files {
            let message = refusal(name, text);
            assert!(message.starts_with(&format!("{name} ({format})")), "{message}");
        }
    }

    #[test]
    fn a_message_holds_no_control_character() {
        assert_eq!(
            refusal("a\nb.cnf", "p cnf 1 1\n1\t\x1b[2J 0\n"),
            "a\\u{a}b.cnf (DIMACS CNF), line 2: `\\u{1b}[2J` is not a whole number. \
             The line is `1 \\u{1b}[2J 0`"
        );
    }
}
