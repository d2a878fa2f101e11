//! The script's `let` lines, and the instances of its loops.

use super::state::Workspace;
use crate::script::{IntegerLine, integer_lines, with_integer};

pub(crate) const NO_INTEGER: &str =
    "The script has no line such as `let n = 4`; the gallery (G) has scripts that do.";

impl Workspace {
    /// The `let`s whose values are known, each with its value. The first is the one that the keys
    /// step: that of the cursor's line, or else the first that is written as a number.
    pub(crate) fn integers(&self) -> Vec<(String, i64)> {
        let editor = self.editor();
        let (text, line) = (editor.text(), editor.cursor().line);
        let here = editor.line_start(line)..=editor.line_start(line) + editor.lines()[line].len();
        let mut lines = integer_lines(text, &self.limits);
        // The text may be ahead of the script that was last read.
        let written = |line: &IntegerLine| text[line.value.clone()].trim().parse::<i64>().ok();
        lines.sort_by_key(|line| (!here.contains(&line.value.start), written(line).is_none()));
        let known = lines.iter().filter_map(|line| {
            let worked_out = || Some(self.script()?.program.integers.lets.get(line.name)?.value);
            Some((line.name.to_owned(), written(line).or_else(worked_out)?))
        });
        known.collect()
    }

    /// Writes a value into a `let` line, as one edit that leaves the cursor where it is.
    pub(crate) fn set_integer(&mut self, name: &str, value: i64) {
        match with_integer(self.editor().text(), name, value, &self.limits) {
            Err(cause) => self.warn(cause),
            Ok(text) => self.edit(|editor| {
                let cursor = editor.cursor();
                editor.rewrite(&text);
                editor.jump(cursor);
            }),
        }
    }

    /// The number of the instance that is shown in place of the cursor's whole line.
    pub(crate) fn instance(&self) -> Option<usize> {
        self.document.instance
    }

    pub(crate) fn show_instance(&mut self, instance: Option<usize>) {
        if std::mem::replace(&mut self.document.instance, instance) != instance {
            self.document.picked = None;
            self.evaluate();
        }
    }
}
