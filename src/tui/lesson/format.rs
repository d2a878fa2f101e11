//! The lesson file: a script with narration and stops.

use super::claims::{Claim, read_claims};
use crate::text::printable;
use crate::tui::commands;

const HEADER: &str = "bddscope lesson";
const VERSION: u32 = 1;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Lesson {
    pub(in crate::tui) title: String,
    pub(in crate::tui) about: String,
    /// Never empty, and the first has a script.
    pub(in crate::tui) stops: Vec<Stop>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(in crate::tui) struct Stop {
    /// Starts afresh on this script. Without one, the stop goes on from the last.
    pub script: Option<String>,
    pub commands: Vec<String>,
    pub narration: String,
    pub claims: Vec<Claim>,
}

impl Lesson {
    /// Whether a text says that it is a lesson.
    pub(crate) fn is_one(text: &str) -> bool {
        text.trim_start()
            .get(..HEADER.len())
            .is_some_and(|start| start.eq_ignore_ascii_case(HEADER))
    }

    /// An error names its line.
    pub(crate) fn parse(text: &str) -> Result<Lesson, String> {
        let text = text.replace('\u{a0}', " ");
        let mut lines = text.lines().zip(1..).skip_while(|(line, _)| line.trim().is_empty());
        let (header, first) = lines.next().unwrap_or(("", 1));
        match header
            .trim()
            .get(HEADER.len()..)
            .filter(|_| Lesson::is_one(header))
            .map(|rest| rest.trim().parse())
        {
            Some(Ok(1..=VERSION)) => {}
            Some(Ok(version)) if version > VERSION => {
                return Err(format!(
                    "line {first}: version {version} is newer than this bddscope, which reads {VERSION}"
                ));
            }
            _ => return Err(format!("line {first}: a lesson starts with `{HEADER} {VERSION}`")),
        }
        let mut reader = Reader::default();
        let mut last = first;
        for (line, number) in lines {
            reader.line(line).map_err(|cause| format!("line {number}: {cause}"))?;
            last = number;
        }
        reader.finish().map_err(|cause| format!("line {last}: {cause}"))
    }
}

#[derive(Default)]
struct Reader {
    lesson: Lesson,
    stop: Stop,
    is_in_script: bool,
}

impl Reader {
    fn line(&mut self, line: &str) -> Result<(), String> {
        let content = line.trim();
        if let Some(script) =
            self.stop.script.as_mut().filter(|_| self.is_in_script && line.starts_with([' ', '\t']))
        {
            script.extend([content, "\n"]);
            return Ok(());
        }
        self.is_in_script &= content.is_empty();
        let (word, rest) = content
            .split_once([' ', '\t'])
            .map_or((content, ""), |(word, rest)| (word, rest.trim()));
        match word.to_lowercase().as_str() {
            "" => {}
            _ if word.starts_with('#') => {}
            "---" => self.end_stop()?,
            "@title" => self.lesson.title = printable(rest).into_owned(),
            "@about" => self.lesson.about = printable(rest).into_owned(),
            "@script" if !rest.is_empty() => {
                return Err("the script goes on indented lines below `@script`".to_owned());
            }
            "@script" if self.stop.script.is_some() || !self.stop.commands.is_empty() => {
                return Err("`@script` must come once, before the stop's commands; start a new stop with `---`".to_owned());
            }
            "@script" => (self.stop.script, self.is_in_script) = (Some(String::new()), true),
            "@do" => self.command(rest)?,
            _ if word.starts_with('@') => {
                return Err(format!(
                    "`{}` is none of @title, @about, @script and @do",
                    printable(word)
                ));
            }
            _ => {
                let text = read_claims(content, &mut self.stop.claims)?;
                let gap = if self.stop.narration.is_empty() { "" } else { " " };
                self.stop.narration.extend([gap, &printable(&text)]);
            }
        }
        Ok(())
    }

    fn command(&mut self, line: &str) -> Result<(), String> {
        match commands::parse(line)? {
            (section, command, _) if !section.is_harmless => {
                Err(format!("a lesson may not run `{}`", command.name))
            }
            (_, command, None) if command.takes_argument() => {
                Err(format!("`{}` needs an argument here", command.name))
            }
            _ => {
                self.stop.commands.push(line.to_owned());
                Ok(())
            }
        }
    }

    fn end_stop(&mut self) -> Result<(), String> {
        match std::mem::take(&mut self.stop) {
            stop if stop == Stop::default() => Ok(()),
            stop if stop.narration.is_empty() => Err("this stop has no narration".to_owned()),
            Stop { script: None, .. } if self.lesson.stops.is_empty() => {
                Err("the first stop needs a `@script`".to_owned())
            }
            stop => {
                self.lesson.stops.push(stop);
                Ok(())
            }
        }
    }

    fn finish(mut self) -> Result<Lesson, String> {
        self.end_stop()?;
        match self.lesson {
            Lesson { title, .. } if title.is_empty() => {
                Err("the lesson has no `@title`".to_owned())
            }
            Lesson { stops, .. } if stops.is_empty() => Err("the lesson has no stop".to_owned()),
            lesson => Ok(lesson),
        }
    }
}
