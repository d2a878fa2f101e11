//! A table of text, for a terminal, a document or a spreadsheet.

use std::iter::once;

use super::escape;
use crate::bdd::NodeId;
use crate::script::Named;
use crate::text::{printable, width};

/// Every row has as many cells as the header.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Sheet {
    pub header: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

/// A `tabular` cannot break across pages, so a long sheet is several.
const LATEX_ROWS: usize = 40;
/// One longer cell sticks out rather than pad every row to its length.
const WIDEST_COLUMN: usize = 80;

impl Sheet {
    /// Columns aligned with blanks: numbers to the right, the rest to the left.
    pub(crate) fn text(&self) -> String {
        let lines = self.aligned(|cell| printable(cell).into_owned(), 0);
        lines.iter().map(|cells| format!("{}\n", cells.join("  ").trim_end())).collect()
    }

    pub(crate) fn markdown(&self) -> String {
        let mut lines = self.aligned(escape::markdown, 3);
        let rule = |(heading, is_numeric): (&String, bool)| {
            "-".repeat(width(heading) - 1) + if is_numeric { ":" } else { "-" }
        };
        lines.insert(1, lines[0].iter().zip(self.numeric_columns()).map(rule).collect());
        lines.iter().map(|cells| format!("| {} |\n", cells.join(" | "))).collect()
    }

    /// A whole document.
    pub(crate) fn latex(&self) -> String {
        let body = self.latex_fragment();
        format!("\\documentclass{{article}}\n\\begin{{document}}\n{body}\\end{{document}}\n")
    }

    /// A part of any LaTeX document; it needs no package.
    pub(crate) fn latex_fragment(&self) -> String {
        let columns: String =
            self.numeric_columns().map(|numeric| if numeric { 'r' } else { 'l' }).collect();
        let line = |cells: &Vec<String>| {
            cells.iter().map(|cell| escape::latex(cell)).collect::<Vec<_>>().join(" & ") + " \\\\\n"
        };
        let tabular = |rows: &[Vec<String>]| {
            let (header, rows) = (line(&self.header), rows.iter().map(line).collect::<String>());
            format!(
                "\\begin{{tabular}}{{{columns}}}\n\\hline\n{header}\\hline\n{rows}\\hline\n\\end{{tabular}}\n"
            )
        };
        if self.rows.is_empty() {
            return tabular(&[]);
        }
        self.rows.chunks(LATEX_ROWS).map(tabular).collect::<Vec<_>>().join("\n")
    }

    /// A cell that a spreadsheet would run as a formula gets an apostrophe in front.
    pub(crate) fn csv(&self) -> String {
        let inert = |cell: &String| {
            let mark = if cell.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
            format!("{mark}{}", printable(cell))
        };
        let mut bytes = Vec::new();
        let mut writer = csv::WriterBuilder::new().flexible(true).from_writer(&mut bytes);
        for cells in self.lines() {
            writer.write_record(cells.iter().map(inert)).expect("writing to memory cannot fail");
        }
        drop(writer);
        String::from_utf8_lossy(&bytes).into_owned()
    }

    fn lines(&self) -> impl Iterator<Item = &Vec<String>> {
        once(&self.header).chain(&self.rows)
    }

    fn numeric_columns(&self) -> impl Iterator<Item = bool> {
        let is_number = |cell: &String| {
            let figures =
                cell.trim_start_matches(['>', '+', '<']).trim_end_matches('%').replace(',', "");
            !figures.starts_with(|c: char| !c.is_ascii_digit())
                && (figures.is_empty() || figures.parse::<f64>().is_ok())
        };
        let is_numeric =
            move |column| self.rows.iter().all(|row| row.get(column).is_none_or(is_number));
        (0..self.header.len()).map(is_numeric)
    }

    /// The header and the rows, with each cell escaped and padded to at least `least` cells.
    fn aligned(&self, escape: impl Fn(&str) -> String, least: usize) -> Vec<Vec<String>> {
        let escaped = |cells: &Vec<String>| cells.iter().map(|cell| escape(cell)).collect();
        let mut lines: Vec<Vec<String>> = self.lines().map(escaped).collect();
        for (column, is_numeric) in self.numeric_columns().enumerate() {
            let widths = lines.iter().filter_map(|cells| cells.get(column)).map(|cell| width(cell));
            let wanted = widths.filter(|&cells| cells <= WIDEST_COLUMN).fold(least, usize::max);
            for cell in lines.iter_mut().filter_map(|cells| cells.get_mut(column)) {
                let padding = " ".repeat(wanted.saturating_sub(width(cell)));
                cell.insert_str(if is_numeric { 0 } else { cell.len() }, &padding);
            }
        }
        lines
    }
}

/// The rows of the unique table for those of `ids` that are inner nodes.
pub(crate) fn unique_table(named: Named, ids: impl IntoIterator<Item = NodeId>) -> Sheet {
    let row = |id: NodeId| {
        let node = named.graph.node(id);
        vec![
            id.to_string(),
            named.var_name(id).to_owned(),
            node.low.to_string(),
            node.high.to_string(),
        ]
    };
    Sheet {
        header: ["id", "var", "low", "high"].map(String::from).to_vec(),
        rows: ids.into_iter().filter(|id| !id.is_terminal()).map(row).collect(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::write::tests::Sample;

    fn sheet() -> Sheet {
        let sample = Sample::new(&["=a|\"b\"", "変_"], &[("f", vec![3])]);
        unique_table(sample.named(), (0..4).map(NodeId))
    }

    #[test]
    fn text_is_aligned_by_cells() {
        let lines =
            ["id  var     low  high", " 2  変_       0     1", " 3  =a|\"b\"    0     2", ""];
        assert_eq!(sheet().text(), lines.join("\n"));
    }

    #[test]
    fn markdown_keeps_a_bar_in_its_cell() {
        let text = sheet().markdown();
        let lines: Vec<&str> = text.lines().collect();
        assert_eq!(lines[1], "| --: | ------- | --: | ---: |");
        assert_eq!(lines[3], r#"|   3 | =a\|"b" |   0 |    2 |"#);
    }

    #[test]
    fn csv_holds_no_formula() {
        assert_eq!(sheet().csv(), "id,var,low,high\n2,変_,0,1\n3,\"'=a|\"\"b\"\"\",0,2\n");
    }

    #[test]
    fn a_long_latex_table_repeats_its_header() {
        let long = Sheet { rows: vec![sheet().rows.remove(0); LATEX_ROWS + 1], ..sheet() };
        let start = "\\begin{tabular}{rlrr}\n\\hline\nid & var & low & high \\\\\n\\hline\n2 & ";
        assert_eq!(long.latex().matches(start).count(), 2);
    }
}
