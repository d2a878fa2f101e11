//! The lesson file: a script with narration and stops.

use super::claims::{Claim, read_claims};
use crate::text::printable;

/// Says why a lesson may not run a command line, if it may not. Only the app knows the commands.
type CommandCheck<'a> = &'a dyn Fn(&str) -> Result<(), String>;

const HEADER: &str = "bddscope lesson";
const VERSION: u32 = 1;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Lesson {
    pub title: String,
    pub about: String,
    /// Never empty, and the first has a script.
    pub stops: Vec<LessonStop>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct LessonStop {
    /// The script that the stop starts from. Without one, it goes on from the stop before.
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

    /// The command lines of all its stops.
    pub(crate) fn commands(&self) -> impl Iterator<Item = &String> {
        self.stops.iter().flat_map(|stop| &stop.commands)
    }

    /// An error names its line.
    pub(crate) fn parse(text: &str, check: CommandCheck) -> Result<Lesson, String> {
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
        let mut reader = LessonReader::default();
        let mut last = first;
        for (line, number) in lines {
            reader.line(line, check).map_err(|cause| format!("line {number}: {cause}"))?;
            last = number;
        }
        reader.finish().map_err(|cause| format!("line {last}: {cause}"))
    }
}

#[derive(Default)]
struct LessonReader {
    lesson: Lesson,
    stop: LessonStop,
    is_in_script: bool,
}

impl LessonReader {
    fn line(&mut self, line: &str, check: CommandCheck) -> Result<(), String> {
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
            "@do" => {
                check(rest)?;
                self.stop.commands.push(rest.to_owned());
            }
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

    fn end_stop(&mut self) -> Result<(), String> {
        match std::mem::take(&mut self.stop) {
            stop if stop == LessonStop::default() => Ok(()),
            stop if stop.narration.is_empty() => Err("this stop has no narration".to_owned()),
            LessonStop { script: None, .. } if self.lesson.stops.is_empty() => {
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
