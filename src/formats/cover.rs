//! A list of cubes as a sum of products in LaTeX.

use super::escape;
use crate::bdd::Literal;
use crate::script::CubeList;

/// `x_{3}` for `x3` or `x[3]`, and any other name of several letters as text.
fn variable(name: &str) -> String {
    let indexed = name.strip_suffix(']').and_then(|name| name.split_once('['));
    let (stem, index) = indexed.unwrap_or_else(|| {
        name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len())
    });
    let is_letter = stem.len() == 1 && stem.chars().all(|c| c.is_ascii_alphabetic());
    match index {
        "" if is_letter && indexed.is_none() => stem.to_owned(),
        _ if is_letter
            && !index.is_empty()
            && index.chars().all(|c| c.is_ascii_digit() || c == ',') =>
        {
            format!("{stem}_{{{index}}}")
        }
        _ => format!("\\textit{{{}}}", escape::latex(name)),
    }
}

/// For math mode, unless it takes more than `most` bytes.
pub(crate) fn sum_in_latex(list: &CubeList, names: &[String], most: usize) -> Option<String> {
    let literal = |&(var, value): &Literal| {
        format!("{}{}", if value { "" } else { "\\neg " }, variable(&names[var.index()]))
    };
    let product = |cube: &[Literal]| match cube {
        [] => "1".to_owned(),
        [only] => literal(only),
        _ => format!("({})", cube.iter().map(literal).collect::<Vec<_>>().join(" \\land ")),
    };
    list.sum(product, " \\lor ", most)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_letter_with_a_number_is_set_as_mathematics() {
        let set = ["a", "x12", "q[1,2]", "pump_1", "a[$]"].map(variable);
        assert_eq!(set, ["a", "x_{12}", "q_{1,2}", "\\textit{pump\\_1}", "\\textit{a{[}\\${]}}"]);
    }
}
