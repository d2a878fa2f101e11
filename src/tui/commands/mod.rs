//! Commands, and the keys that run them. Dispatch, the footer, the help, the palette, lessons and
//! the manual's key page all come from the one table.

mod table;

pub(super) use table::SECTIONS;

use super::App;
use super::app::Pane;
use super::keys::Key;
use super::prompt::{Choice, Source};
use crate::text::{printable, suggestion};

/// Where a command's keys apply. The palette runs any command from anywhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Context {
    Everywhere,
    /// Whenever the editor is not taking the keys.
    Panes,
    Pane(Pane),
    Editor,
    Lesson,
    /// The truth table or the Karnaugh map has the focus.
    Values,
}

#[derive(Debug)]
pub(super) struct Section {
    pub title: &'static str,
    pub context: Context,
    /// Its commands change only what is on screen, so a lesson from anyone may run them.
    pub is_harmless: bool,
    pub commands: &'static [Command],
}

#[derive(Debug)]
pub(super) struct Command {
    pub name: &'static str,
    /// The default keys, separated by spaces.
    keys: &'static str,
    pub help: &'static str,
    /// A word for the footer. Commands with the same word share one entry.
    pub hint: Option<&'static str>,
    action: Action,
}

#[derive(Debug)]
enum Action {
    Plain(fn(&mut App)),
    /// Needs an argument, and asks for it if none is given.
    Ask(Question, fn(&mut App, &str)),
}

#[derive(Debug)]
struct Question {
    title: &'static str,
    source: Source,
    suggestion: fn(&App) -> String,
}

pub(super) fn all() -> impl Iterator<Item = (&'static Section, &'static Command)> {
    SECTIONS
        .iter()
        .flat_map(|section| section.commands.iter().map(move |command| (section, command)))
}

/// A command and its argument, from a line such as `goto 12`.
pub(super) fn parse(
    line: &str,
) -> Result<(&'static Section, &'static Command, Option<&str>), String> {
    let line = line.trim();
    let (name, argument) =
        line.split_once(' ').map_or((line, None), |(name, rest)| (name, Some(rest.trim())));
    let (section, command) = all().find(|(_, command)| command.name == name).ok_or_else(|| {
        format!(
            "there is no command `{}`{}",
            printable(name),
            suggestion(name, all().map(|pair| pair.1.name))
        )
    })?;
    match (&command.action, argument) {
        (Action::Plain(_), Some(_)) => Err(format!("the command `{name}` takes no argument")),
        _ => Ok((section, command, argument)),
    }
}

impl Command {
    pub(super) fn takes_argument(&self) -> bool {
        matches!(self.action, Action::Ask(..))
    }
}

/// The table's keys with the user's changes. An earlier binding wins within its context.
#[derive(Clone, Debug)]
pub(super) struct Keymap(Vec<(Key, Context, &'static Command)>);

impl Default for Keymap {
    fn default() -> Keymap {
        let bindings = all().flat_map(|(section, command)| {
            let key = move |name: &str| {
                (name.parse().expect("the table spells its keys right"), section.context, command)
            };
            command.keys.split_whitespace().map(key)
        });
        Keymap(bindings.collect())
    }
}

impl Keymap {
    pub(super) fn find(&self, key: Key, contexts: &[Context]) -> Option<&'static Command> {
        let within = |&context: &Context| {
            self.0.iter().find(|binding| (binding.0, binding.1) == (key, context))
        };
        contexts.iter().find_map(within).map(|binding| binding.2)
    }

    pub(super) fn keys(&self, command: &Command) -> impl Iterator<Item = Key> {
        self.0.iter().filter(|binding| binding.2.name == command.name).map(|binding| binding.0)
    }

    pub(super) fn key_list(&self, command: &Command) -> String {
        self.keys(command).map(|key| key.to_string()).collect::<Vec<_>>().join(" ")
    }

    /// Gives a command these keys, which any other command of its context loses.
    pub(super) fn rebind(&mut self, name: &str, keys: &[String]) -> Result<(), String> {
        let (section, command, _) = parse(name)?;
        let keys = keys.iter().map(|key| key.parse()).collect::<Result<Vec<Key>, String>>()?;
        self.0.retain(|(key, context, other)| {
            other.name != name && !(*context == section.context && keys.contains(key))
        });
        self.0.extend(keys.into_iter().map(|key| (key, section.context, command)));
        Ok(())
    }
}

impl App {
    pub(super) fn run(&mut self, command: &'static Command, argument: Option<&str>) {
        match (&command.action, argument) {
            (Action::Plain(run), _) => run(self),
            (Action::Ask(_, run), Some(argument)) => run(self, argument),
            (Action::Ask(question, run), None) => {
                self.ask(question.title, (question.suggestion)(self), question.source, run);
            }
        }
    }

    pub(super) fn run_line(&mut self, line: &str) {
        match parse(line) {
            Ok((_, command, argument)) => self.run(command, argument),
            Err(_) if line.trim().starts_with(|c: char| c.is_ascii_digit()) => {
                self.go_to_typed(line)
            }
            Err(cause) => self.warn(cause),
        }
    }

    fn palette(&self) -> Vec<Choice> {
        let choice = |(_, command): (_, &Command)| match self.settings.keymap.key_list(command) {
            keys if keys.is_empty() => Choice::new(command.name, command.help),
            keys => Choice::new(command.name, format!("{} [{keys}]", command.help)),
        };
        all().map(choice).collect()
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn no_name_and_no_key_is_used_twice() {
        let mut names = HashSet::new();
        assert!(all().all(|(_, command)| names.insert(command.name)));
        let keymap = Keymap::default();
        for &(key, context, command) in &keymap.0 {
            assert_eq!(keymap.find(key, &[context]).unwrap().name, command.name, "{key}");
        }
    }

    /// `BLESS=1 cargo test` rewrites the page.
    #[test]
    fn the_manual_lists_the_table() {
        const MARK: &str =
            "<!-- The rest is written from the key table by `BLESS=1 cargo test`. -->\n";
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/keys.md");
        let page = std::fs::read_to_string(path).unwrap();
        let mut wanted = page.split(MARK).next().unwrap().to_owned() + MARK;
        for section in SECTIONS {
            wanted +=
                &format!("\n## {}\n\n| Keys | Command | Does |\n|---|---|---|\n", section.title);
            for command in section.commands {
                let keys: Vec<String> =
                    Keymap::default().keys(command).map(|key| format!("`{key}`")).collect();
                wanted +=
                    &format!("| {} | `{}` | {} |\n", keys.join(" "), command.name, command.help);
            }
        }
        if std::env::var_os("BLESS").is_some() {
            std::fs::write(path, &wanted).unwrap();
        }
        assert_eq!(std::fs::read_to_string(path).unwrap(), wanted);
    }
}
