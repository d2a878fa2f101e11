//! A worked solution: the script, its steps, the call tree, the unique table and the diagram.

use super::figure::{Figure, FigureFormat};
use super::steps::call_tree;
use super::{Look, Sheet, escape, unique_table};
use crate::bdd::{DiagramKind, NodeId};
use crate::explain::{Narrator, Notation, Run};
use crate::layout::{LayoutGraph, Moment, Options};
use crate::script::Named;
use crate::text::printable;
use crate::trace::StepId;

pub(super) struct Solution<'a> {
    run: &'a Run,
    narrator: Narrator<'a>,
    options: Options,
}

/// The unique table as it stands after step `at`.
pub(crate) fn table_at(run: &Run, at: StepId) -> Sheet {
    let ids = (2..run.trace.rows_at(at) as u32).map(NodeId);
    unique_table(Named { graph: run.trace.graph_at(at), roots: &[], ..run.named() }, ids)
}

impl<'a> Solution<'a> {
    pub(super) fn new(run: &'a Run, look: Look) -> Solution<'a> {
        Solution { run, narrator: run.narrator(Notation::Unicode), options: look.options }
    }

    /// The script as far as the traced line.
    fn script_lines(&self) -> impl Iterator<Item = String> {
        let script = &self.run.script;
        let end = script.program.line(self.run.subject.line()).span.end;
        script.text[..end].lines().map(|line| printable(&line.replace('\t', " ")).into_owned())
    }

    fn order(&self) -> String {
        format!("The order is {}.", self.run.named().order().collect::<Vec<_>>().join(", "))
    }

    fn sentences(&self) -> impl Iterator<Item = String> {
        self.run.trace.ids().map(|at| self.narrator.sentence(at))
    }

    fn table(&self) -> Sheet {
        table_at(self.run, self.run.trace.last())
    }

    fn diagram(&self, format: FigureFormat) -> String {
        let panels =
            Vec::from_iter(LayoutGraph::of(self.run.named(), DiagramKind::Plain, usize::MAX).ok());
        // The steps name the nodes by their ids.
        let options = Options { shows_ids: true, ..self.options };
        Figure::diagram(&panels, options, Moment::END).write(format)
    }

    pub(super) fn markdown(&self) -> String {
        let script: String = self.script_lines().map(|line| format!("    {line}\n")).collect();
        let steps: String = (self.sentences().zip(1..))
            .map(|(text, number)| format!("{number}. {}\n", escape::markdown(&text)))
            .collect();
        format!(
            "# Worked solution\n\n{script}\n{}\n\n## Steps\n\n{steps}\n## Call tree\n\n```mermaid\n{}```\n\n\
             ## Unique table\n\n{}\n## Result\n\n```mermaid\n{}```\n",
            escape::markdown(&self.order()),
            call_tree(&self.narrator).write(FigureFormat::Mermaid),
            self.table().markdown(),
            self.diagram(FigureFormat::Mermaid),
        )
    }

    pub(super) fn latex(&self) -> String {
        let script: String = self
            .script_lines()
            .map(|line| format!("\\noindent\\texttt{{{}}}\\par\n", escape::latex(&line)))
            .collect();
        let steps: String =
            self.sentences().map(|text| format!("\\item{{}} {}\n", escape::latex(&text))).collect();
        format!(
            "{LATEX_PREAMBLE}\\section*{{Worked solution}}\n{script}\\medskip\\noindent {}\n\
             \\subsection*{{Steps}}\n\\begin{{enumerate}}\\itemsep0pt\\parskip0pt\n{steps}\\end{{enumerate}}\n\
             \\subsection*{{Call tree}}\n\\begin{{fitted}}\n{}\\end{{fitted}}\n\
             \\subsection*{{Unique table}}\n{}\n\
             \\subsection*{{Result}}\n\\begin{{fitted}}\n{}\\end{{fitted}}\n\\end{{document}}\n",
            escape::latex(&self.order()),
            call_tree(&self.narrator).write(FigureFormat::TikzPicture),
            self.table().latex_fragment(),
            self.diagram(FigureFormat::TikzPicture),
        )
    }
}

/// `fitted` shrinks a figure that is wider than the page.
pub(crate) const LATEX_PREAMBLE: &str = r"\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{tikz}
\newsavebox{\drawn}
\newenvironment{fitted}{\begin{lrbox}{\drawn}}{\end{lrbox}\begin{center}%
\ifdim\wd\drawn>\linewidth\resizebox{\linewidth}{!}{\usebox{\drawn}}\else\usebox{\drawn}\fi\end{center}}
\begin{document}
";
