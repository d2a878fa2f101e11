//! Collects every component's commands, and runs them by key or by name.

use std::sync::LazyLock;

use crate::teach::Lesson;
use crate::tui::component::{Action, AppCommand, ChoiceSource, Context, Effect, Keymap, Registry};
use crate::tui::keys::KeyPress;
use crate::tui::overlays::{self, Prompt};
use crate::tui::panes::{self, FormulaPane};
use crate::tui::services;

pub(crate) static REGISTRY: LazyLock<Registry> = LazyLock::new(|| {
    let mut registry = Registry::default();
    panes::register(&mut registry);
    overlays::register(&mut registry);
    services::register(&mut registry);
    registry
});

pub(super) fn default_keymap() -> Keymap {
    Keymap::new(REGISTRY.commands().map(|(command, _)| command))
}

/// Reads a lesson file, and checks its commands. An error names its line.
pub(crate) fn parse_lesson(text: &str) -> Result<Lesson, String> {
    services::parse_lesson(&default_keymap(), text)
}

/// Runs the key's command. While editing, a key that has none goes to the editor.
pub(crate) fn run_key(context: &Context, key: KeyPress) -> Effect {
    match context.keymap.find(key, &context.key_scopes()) {
        Some(command) => run(context, command, None),
        None if context.focus.is_editing() => {
            Effect::on(move |pane: &mut FormulaPane, workspace| pane.type_key(workspace, key))
        }
        None => Effect::None,
    }
}

/// Runs a line such as `goto 12`. A number alone goes to that step.
pub(crate) fn run_line(context: &Context, line: String) -> Effect {
    match context.keymap.parse(&line) {
        Ok((command, argument)) => run(context, command, argument),
        Err(_) if line.trim().starts_with(|c: char| c.is_ascii_digit()) => {
            Effect::workspace(move |workspace| workspace.go_to_typed(&line))
        }
        Err(cause) => Effect::warn(cause),
    }
}

fn run(context: &Context, command: &AppCommand, argument: Option<&str>) -> Effect {
    let action = REGISTRY
        .commands()
        .find(|(other, _)| std::ptr::eq(other, command))
        .map(|(_, action)| action);
    match (action.expect("a keymap holds only registered commands"), argument) {
        (Action::Plain(run), _) => run(),
        (Action::WithArgument(_, run), Some(argument)) => run(argument.to_owned()),
        (Action::WithArgument(asking, run), None) => {
            let prompt = Prompt::new(asking.title, (asking.suggestion)(context), run);
            Effect::open(match asking.choices {
                ChoiceSource::Nothing => prompt,
                ChoiceSource::List(list) => prompt.listing(list(context)),
                ChoiceSource::Paths => prompt.completing_paths(context.workspace.files()),
            })
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn no_name_and_no_key_is_used_twice() {
        let (keymap, mut names) = (default_keymap(), HashSet::new());
        for command in keymap.commands() {
            assert!(names.insert(command.name), "{}", command.name);
            for key in keymap.keys(command) {
                assert_eq!(
                    keymap.find(key, &[command.group.scope()]).unwrap().name,
                    command.name,
                    "{key}"
                );
            }
        }
    }

    /// Settings files and lessons name commands, and users know their keys.
    #[test]
    fn every_released_command_keeps_its_name_and_its_keys() {
        let keymap = default_keymap();
        for line in include_str!("released_commands.txt").lines() {
            let mut words = line.split(' ');
            let (command, _) = keymap.parse(words.next().unwrap()).unwrap();
            for key in words {
                assert!(keymap.keys(command).any(|bound| Ok(bound) == key.parse()), "{line}");
            }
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
        let keymap = default_keymap();
        for (group, commands) in keymap.groups() {
            wanted +=
                &format!("\n## {}\n\n| Keys | Command | Does |\n|---|---|---|\n", group.title());
            for command in commands {
                let keys: Vec<String> =
                    keymap.keys(command).map(|key| format!("`{key}`")).collect();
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
