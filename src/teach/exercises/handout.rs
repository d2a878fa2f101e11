//! A sheet of exercises or of their solutions, as a LaTeX document or as Markdown.

use super::working::Working;
use super::{Exercise, ExerciseKind, ExercisePlan};
use crate::formats::figure::{Figure, FigureFormat};
use crate::formats::{LATEX_PREAMBLE, escape};
use crate::layout::{LayoutGraph, Moment, Options};
use crate::script::NodeRows;

const CONVENTIONS: &str = "A dashed edge is taken when the variable of its node is 0, and a solid edge when it is 1. \
    Sizes do not count the terminals.";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum HandoutPart {
    Exercises,
    Solutions,
}

pub(crate) struct Handout {
    plan: ExercisePlan,
    part: HandoutPart,
    exercises: Vec<Exercise>,
}

impl Handout {
    pub(crate) fn new(plan: ExercisePlan, part: HandoutPart) -> Result<Handout, String> {
        Ok(Handout { exercises: plan.exercises()?, plan, part })
    }

    fn title(&self) -> &'static str {
        match self.part {
            HandoutPart::Exercises => "Binary decision diagrams: exercises",
            HandoutPart::Solutions => "Binary decision diagrams: solutions",
        }
    }

    /// It matches a sheet with its solutions.
    fn edition(&self) -> String {
        format!("Sheet {}, {}. {CONVENTIONS}", self.plan.seed, self.plan.difficulty.name())
    }

    fn figure(&self, exercise: &Exercise, format: FigureFormat) -> Option<String> {
        let diagrams = match self.part {
            // That task is about its formula, and the large diagram would only fill the page.
            HandoutPart::Exercises if exercise.kind == ExerciseKind::Order => &[],
            HandoutPart::Exercises => &exercise.givens[..],
            HandoutPart::Solutions => std::slice::from_ref(&exercise.solution),
        };
        let panels: Vec<LayoutGraph> = diagrams.iter().map(LayoutGraph::of_rows).collect();
        let options = Options { shows_ids: true, ..Options::default() };
        (!panels.is_empty()).then(|| Figure::diagram(&panels, options, Moment::END).write(format))
    }

    pub(crate) fn markdown(&self) -> String {
        let sections = self.exercises.iter().zip(1..).map(|(exercise, number)| {
            let mut blocks =
                vec![format!("## {number}. {}", exercise.kind.about()), exercise.task.markdown()];
            let mut listed: &[NodeRows] =
                if exercise.kind == ExerciseKind::Order { &[] } else { &exercise.givens };
            if self.part == HandoutPart::Solutions {
                blocks.push(format!("**{}**", exercise.solution_prose().markdown()));
                blocks.push(markdown_working(exercise.working()));
                listed = std::slice::from_ref(&exercise.solution);
            }
            blocks.extend(
                self.figure(exercise, FigureFormat::Mermaid)
                    .map(|figure| format!("```mermaid\n{figure}```")),
            );
            // The rows serve a reader whose Markdown draws no figures, and they paste into a script.
            blocks.extend(listed.iter().map(|diagram| format!("```\n{diagram}\n```")));
            blocks.join("\n\n")
        });
        let opening = [format!("# {}", self.title()), escape::markdown(&self.edition())];
        opening.into_iter().chain(sections).collect::<Vec<_>>().join("\n\n") + "\n"
    }

    pub(crate) fn latex(&self) -> String {
        let sections: String = self
            .exercises
            .iter()
            .zip(1..)
            .map(|(exercise, number)| self.latex_section(exercise, number))
            .collect();
        format!(
            "{LATEX_PREAMBLE}\\setlength{{\\parindent}}{{0pt}}\\raggedbottom\n\\section*{{{}}}\n{}\n\n{sections}\\end{{document}}\n",
            self.title(),
            escape::latex(&self.edition()),
        )
    }

    /// The words stand beside the figure, and the two stay on one page.
    fn latex_section(&self, exercise: &Exercise, number: usize) -> String {
        let mut words = format!(
            "\\textbf{{{number}. {}}}\\par\\smallskip\n{}\\par\n",
            exercise.kind.about(),
            exercise.task.latex()
        );
        if self.part == HandoutPart::Solutions {
            let (solution, working) =
                (exercise.solution_prose().latex(), latex_working(exercise.working()));
            words += &format!(
                "\\smallskip\\emph{{{solution}}}\\par\\smallskip\n{{\\small\n{working}}}\n"
            );
        }
        let column = |share: &str, content: &str| {
            format!(
                "\\begin{{minipage}}[t]{{{share}\\linewidth}}\\vspace{{0pt}}\\raggedright\n{content}\\end{{minipage}}"
            )
        };
        let body = match self.figure(exercise, FigureFormat::TikzPicture) {
            None => column("1", &words),
            Some(figure) => {
                let figure = format!("\\begin{{fitted}}\n{figure}\\end{{fitted}}\n");
                format!("{}\\hfill\n{}", column("0.54", &words), column("0.42", &figure))
            }
        };
        format!("\\bigskip\n{body}\n\n")
    }
}

fn markdown_working(working: Working) -> String {
    match working {
        Working::Sentences(sentences) => sentences
            .iter()
            .map(|sentence| format!("- {}", sentence.markdown()))
            .collect::<Vec<_>>()
            .join("\n"),
        Working::Calls(calls) => {
            let lines: String = calls
                .iter()
                .map(|(depth, call)| format!("{}{call}\n", "  ".repeat(*depth)))
                .collect();
            format!("```\n{lines}```")
        }
    }
}

fn latex_working(working: Working) -> String {
    match working {
        Working::Sentences(sentences) => sentences
            .iter()
            .map(|sentence| format!("{}\\par\\smallskip\n", sentence.latex()))
            .collect(),
        Working::Calls(calls) => calls
            .iter()
            .map(|(depth, call)| format!("\\hspace*{{{depth}em}}{}\\par\n", escape::latex(call)))
            .collect(),
    }
}
