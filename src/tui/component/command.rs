//! What the user knows of a command: its name, its keys and its help. The footer, the help, the
//! palette, lessons and the manual's key page are all made from these.

use std::any::{Any, TypeId};

use crate::text::{printable, suggestion};
use crate::tui::keys::KeyPress;

/// When a command's keys apply. The palette runs any command at any time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum KeyScope {
    Everywhere,
    /// Whenever the editor is not taking the keys.
    Panes,
    /// While this pane has the focus, or this service has its keys switched on.
    Component(TypeId),
    Editor,
}

/// A heading of the help. It also decides when its commands' keys apply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CommandGroup {
    Stepping,
    Program,
    Display,
    /// The keys of one component. See [`CommandGroup::of`].
    Own {
        title: &'static str,
        component: TypeId,
        is_harmless: bool,
    },
    Editor,
    Files,
}

impl CommandGroup {
    /// The keys of the component `C`, whose commands change only what is on screen.
    pub(crate) fn of<C: Any>(title: &'static str) -> CommandGroup {
        CommandGroup::Own { title, component: TypeId::of::<C>(), is_harmless: true }
    }

    /// The keys of the component `C`, whose commands a lesson may not run.
    pub(crate) fn guarded<C: Any>(title: &'static str) -> CommandGroup {
        CommandGroup::Own { title, component: TypeId::of::<C>(), is_harmless: false }
    }

    pub(crate) fn title(self) -> &'static str {
        match self {
            CommandGroup::Stepping => "Stepping",
            CommandGroup::Program => "The program",
            CommandGroup::Display => "What is shown",
            CommandGroup::Own { title, .. } => title,
            CommandGroup::Editor => "While editing",
            CommandGroup::Files => "Files",
        }
    }

    pub(crate) fn scope(self) -> KeyScope {
        match self {
            CommandGroup::Stepping | CommandGroup::Program | CommandGroup::Display => {
                KeyScope::Panes
            }
            CommandGroup::Own { component, .. } => KeyScope::Component(component),
            CommandGroup::Editor => KeyScope::Editor,
            CommandGroup::Files => KeyScope::Everywhere,
        }
    }

    /// Whether its commands change only what is on screen, so that anyone's lesson may run them.
    pub(crate) fn is_harmless(self) -> bool {
        matches!(
            self,
            CommandGroup::Stepping
                | CommandGroup::Display
                | CommandGroup::Own { is_harmless: true, .. }
        )
    }

    /// Its place in the help.
    fn rank(self) -> u8 {
        match self {
            CommandGroup::Stepping => 0,
            CommandGroup::Program => 1,
            CommandGroup::Display => 2,
            CommandGroup::Own { .. } => 3,
            CommandGroup::Editor => 4,
            CommandGroup::Files => 5,
        }
    }
}

/// Where a hint stands in the footer. When they do not all fit, `Normal` ones are dropped first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum HintPriority {
    First,
    Normal,
    Last,
}

#[derive(Debug)]
pub(crate) struct AppCommand {
    /// Settings files and lessons use it, so it never changes.
    pub name: &'static str,
    /// Separated by spaces.
    pub default_keys: &'static str,
    pub help: &'static str,
    pub group: CommandGroup,
    /// A word for the footer. Commands with the same word share one entry.
    pub hint: Option<(&'static str, HintPriority)>,
    pub takes_argument: bool,
}

impl AppCommand {
    /// Shows the command's key in the footer, beside `word`.
    pub(crate) fn hint(&mut self, word: &'static str) {
        self.hint_at(word, HintPriority::Normal);
    }

    pub(crate) fn hint_at(&mut self, word: &'static str, priority: HintPriority) {
        self.hint = Some((word, priority));
    }
}

/// All the commands, and their keys with the user's changes.
#[derive(Clone, Debug)]
pub(crate) struct Keymap {
    /// In the sequence of the help.
    commands: Vec<&'static AppCommand>,
    bindings: Vec<(KeyPress, &'static AppCommand)>,
}

impl Keymap {
    /// `V: calls`, for a pane's border, since the footer seldom has room for every key.
    pub(crate) fn hint_for(&self, name: &str, word: &str) -> Option<String> {
        let (command, _) = self.parse(name).ok()?;
        self.keys(command).next().map(|key| format!("{key}: {word}"))
    }

    pub(crate) fn new(commands: impl Iterator<Item = &'static AppCommand>) -> Keymap {
        let mut commands: Vec<_> = commands.collect();
        commands.sort_by_key(|command| command.group.rank());
        let bindings = commands.iter().flat_map(|&command| {
            let keys = command.default_keys.split_whitespace();
            keys.map(move |key| (key.parse().expect("a test reads every default key"), command))
        });
        Keymap { bindings: bindings.collect(), commands }
    }

    pub(crate) fn commands(&self) -> impl Iterator<Item = &'static AppCommand> {
        self.commands.iter().copied()
    }

    /// The commands under each heading of the help.
    pub(crate) fn groups(&self) -> impl Iterator<Item = (CommandGroup, &[&'static AppCommand])> {
        self.commands
            .chunk_by(|a, b| a.group == b.group)
            .map(|commands| (commands[0].group, commands))
    }

    /// Reads a line such as `goto 12` as a command and its argument.
    pub(crate) fn parse<'a>(
        &self,
        line: &'a str,
    ) -> Result<(&'static AppCommand, Option<&'a str>), String> {
        let line = line.trim();
        let (name, argument) =
            line.split_once(' ').map_or((line, None), |(name, rest)| (name, Some(rest.trim())));
        let command = self.commands().find(|command| command.name == name).ok_or_else(|| {
            let near = suggestion(name, self.commands().map(|command| command.name));
            format!("there is no command `{}`{near}", printable(name))
        })?;
        if argument.is_some() && !command.takes_argument {
            return Err(format!("the command `{name}` takes no argument"));
        }
        Ok((command, argument))
    }

    /// The command of `key` in the first of `scopes` that has one.
    pub(crate) fn find(&self, key: KeyPress, scopes: &[KeyScope]) -> Option<&'static AppCommand> {
        let within = |&scope: &KeyScope| {
            self.bindings
                .iter()
                .find(|(bound, command)| *bound == key && command.group.scope() == scope)
        };
        scopes.iter().find_map(within).map(|&(_, command)| command)
    }

    pub(crate) fn keys(&self, command: &AppCommand) -> impl Iterator<Item = KeyPress> {
        self.bindings.iter().filter(|(_, bound)| std::ptr::eq(*bound, command)).map(|&(key, _)| key)
    }

    pub(crate) fn key_list(&self, command: &AppCommand) -> String {
        self.keys(command).map(|key| key.to_string()).collect::<Vec<_>>().join(" ")
    }

    /// Gives a command these keys, and takes them from any other command of its scope.
    pub(crate) fn rebind(&mut self, name: &str, keys: &[String]) -> Result<(), String> {
        let (command, _) = self.parse(name)?;
        let keys = keys.iter().map(|key| key.parse()).collect::<Result<Vec<KeyPress>, String>>()?;
        self.bindings.retain(|(key, other)| {
            other.name != name
                && !(other.group.scope() == command.group.scope() && keys.contains(key))
        });
        self.bindings.extend(keys.into_iter().map(|key| (key, command)));
        Ok(())
    }
}
