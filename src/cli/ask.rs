//! `bddscope ask`

use crate::formats::WitnessFormat;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use num_bigint::BigUint;

use super::exit::{Refusal, Verdict, tell};
use super::flags::{CommonFlags, InputFlags};
use super::input::{DefaultFunctions, Input};
use super::output;
use crate::formats::{Files, json_text};
use crate::script::{Answer, CubeList, Subject, assignment_json};
use crate::text::{grouped, printable};

#[derive(clap::Args)]
pub(super) struct Args {
    /// The input, unless -e gives it, and then further lines such as 'count(f)'
    #[arg(value_name = "INPUT|QUESTION")]
    arguments: Vec<PathBuf>,
    /// The script itself
    #[arg(short = 'e', long = "expr", value_name = "SCRIPT", allow_hyphen_values = true)]
    script: Option<String>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// The most entries of a list to print
    #[arg(long, value_name = "N", default_value_t = 1000)]
    limit: usize,
    /// Write the first counterexample: as VCD to a .vcd file, and else as an AIGER witness
    #[arg(long, value_name = "FILE")]
    witness: Option<PathBuf>,
    #[command(flatten)]
    shared: CommonFlags,
}

/// Writes answers. A list is streamed, since `--limit` may ask for more than memory holds.
struct AnswerWriter<'a> {
    out: &'a mut dyn Write,
    names: &'a [String],
    limit: usize,
}

pub(super) fn run(args: &Args) -> Result<Verdict, Refusal> {
    let input = args.open()?;
    let answers = input
        .run("answering", |mut manager| input.script.answers(&input.subjects, &mut manager))?;
    let named = |(line, answer)| (input.script.line_name(line).into_owned(), answer);
    let answers: Vec<_> = answers.into_iter().map(named).collect();
    output::stream(|out| {
        let mut writer =
            AnswerWriter { out, names: &input.script.program.variables, limit: args.limit };
        match args.json {
            true => writer.json(&answers),
            false => {
                answers.iter().try_for_each(|(question, answer)| writer.text(question, &**answer))
            }
        }
    })?;
    tell_notes(&answers, &input.script.program.variables);
    if let Some(path) = &args.witness {
        write_witness(&answers, &input, path)?;
    }
    Ok(if answers.iter().any(|(_, answer)| answer.fails()) { Verdict::No } else { Verdict::Yes })
}

fn tell_notes(answers: &[(String, Arc<dyn Answer>)], names: &[String]) {
    let mut notes: Vec<String> = answers.iter().filter_map(|(_, it)| it.note(names)).collect();
    notes.dedup();
    notes.iter().for_each(|note| tell(&format!("note: {}", printable(note))));
}

fn write_witness(
    answers: &[(String, Arc<dyn Answer>)],
    input: &Input,
    path: &Path,
) -> Result<(), Refusal> {
    let Some(counterexample) = answers.iter().find_map(|(_, answer)| answer.counterexample())
    else {
        tell("note: no check fails, so no witness is written");
        return Ok(());
    };
    let is_vcd = path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("vcd"));
    let format = if is_vcd { WitnessFormat::Vcd } else { WitnessFormat::Aiger };
    let text = format.write(counterexample, &input.script.program).map_err(Refusal::BadInput)?;
    output::deliver(Some(path), |out| out.write_all(text.as_bytes())).map(drop)
}

impl Args {
    /// The input with the questions as further lines. Its subjects are all questions.
    fn open(&self) -> Result<Input, Refusal> {
        let mut arguments = self.arguments.iter();
        let input = if self.script.is_none() { arguments.next().cloned() } else { None };
        let source = InputFlags { input, script: self.script.clone(), shared: self.shared.clone() };
        let files = Files::new(self.shared.limits.limits());
        let mut document = source.required_document(&files)?;
        let mut added_bytes = 0;
        for question in arguments.map(|question| question.to_string_lossy()) {
            document.text.extend((!document.text.ends_with('\n')).then_some('\n'));
            document.text += &question;
            added_bytes += question.len() + usize::from(added_bytes > 0);
        }
        // Messages about a question must show its text, though the input may be a circuit.
        document.is_circuit &= added_bytes == 0;
        let origin = document.origin.clone();
        let input = self.shared.open(document, &files, DefaultFunctions::Questions)?;
        let (script, program) = (&input.script, &input.script.program);
        // `--let` may have changed the length of the text before the questions.
        let own_end = script.text.len().saturating_sub(added_bytes);
        let added =
            program.function_lines().filter(|&line| program.line(line).span.start >= own_end);
        let bare = added.filter(|&line| {
            program.circuit(line).is_none() && program.defined_name(line).is_none()
        });
        let stray = bare
            .chain(input.subjects.iter().map(Subject::line))
            .find(|&line| !program.is_question(line));
        let message = match stray {
            Some(line) => {
                format!("`{}` is a function, not a question", printable(&script.line_name(line)))
            }
            None if input.subjects.is_empty() => format!("{origin} has no question"),
            None => return Ok(input),
        };
        let name = script.subject_names().find(|name| name.chars().all(char::is_alphanumeric));
        let name = name.as_deref().unwrap_or("f");
        Err(Refusal::BadInput(format!(
            "{message}; ask one such as 'count({name})' or 'anysat({name})'"
        )))
    }
}

impl AnswerWriter<'_> {
    fn is_complete(&self, list: &CubeList) -> bool {
        list.count <= BigUint::from(self.limit)
    }

    fn json(&mut self, answers: &[(String, Arc<dyn Answer>)]) -> io::Result<()> {
        let comma = |at: usize| if at == 0 { "" } else { "," };
        write!(self.out, "[")?;
        for (at, (question, answer)) in answers.iter().enumerate() {
            let value = json_text(&answer.json(self.names));
            write!(self.out, r#"{}{{"question":{},"value":"#, comma(at), json_text(question))?;
            let Some(list) = answer.entries() else {
                write!(self.out, "{value}}}")?;
                continue;
            };
            write!(self.out, "[")?;
            for (at, cube) in list.cubes.iter().take(self.limit).enumerate() {
                write!(
                    self.out,
                    "{}{}",
                    comma(at),
                    json_text(&assignment_json(&cube, self.names))
                )?;
            }
            match self.is_complete(list) {
                true => write!(self.out, "]}}")?,
                false => write!(self.out, r#"],"complete":false,"total":{value}}}"#)?,
            }
        }
        writeln!(self.out, "]")
    }

    fn text(&mut self, question: &str, answer: &dyn Answer) -> io::Result<()> {
        // A question may go on over lines.
        let question = question.split_whitespace().collect::<Vec<_>>().join(" ");
        writeln!(self.out, "{}: {}", printable(&question), printable(&answer.text(self.names)))?;
        for line in answer.details(self.names) {
            writeln!(self.out, "  {}", printable(&line))?;
        }
        let Some(list) = answer.entries() else { return Ok(()) };
        for cube in list.cubes.iter().take(self.limit) {
            writeln!(self.out, "  {}", printable(&list.entry_text(&cube, self.names)))?;
        }
        if !self.is_complete(list) {
            let more = grouped(&list.count - self.limit);
            writeln!(self.out, "  and {more} more (--limit prints more)")?;
        }
        Ok(())
    }
}
