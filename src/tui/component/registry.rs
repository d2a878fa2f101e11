//! The list to which each file adds its components and its commands.

use std::marker::PhantomData;

use super::command::{AppCommand, CommandGroup};
use super::interface::{Component, Components, Context, Effect, Pane};
use crate::tui::workspace::Workspace;

/// An entry of a prompt's list.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Choice {
    pub value: String,
    pub detail: String,
}

impl Choice {
    pub(crate) fn new(value: impl Into<String>, detail: impl Into<String>) -> Choice {
        Choice { value: value.into(), detail: detail.into() }
    }

    /// A value under the name and the help that the command line gives it.
    pub(crate) fn of(value: &impl clap::ValueEnum) -> Choice {
        let value = value.to_possible_value().unwrap_or_default();
        Choice::new(value.get_name(), value.get_help().map(ToString::to_string).unwrap_or_default())
    }
}

/// Where the choices for a command's argument come from.
#[derive(Clone, Copy, Debug)]
pub(crate) enum ChoiceSource {
    /// Any text will do.
    Nothing,
    /// A list that typing filters. Enter takes the marked entry.
    List(fn(&Context) -> Vec<Choice>),
    /// File names, which Tab completes. Enter takes the text as it was typed.
    Paths,
}

/// How a command asks for its argument when none is given.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ArgumentPrompt {
    pub title: &'static str,
    pub choices: ChoiceSource,
    pub suggestion: fn(&Context) -> String,
}

impl ArgumentPrompt {
    pub(crate) fn text(title: &'static str) -> ArgumentPrompt {
        ArgumentPrompt { title, choices: ChoiceSource::Nothing, suggestion: |_| String::new() }
    }

    pub(crate) fn list(title: &'static str, list: fn(&Context) -> Vec<Choice>) -> ArgumentPrompt {
        ArgumentPrompt { choices: ChoiceSource::List(list), ..ArgumentPrompt::text(title) }
    }

    pub(crate) fn path(title: &'static str) -> ArgumentPrompt {
        ArgumentPrompt { choices: ChoiceSource::Paths, ..ArgumentPrompt::text(title) }
    }

    pub(crate) fn suggesting(self, suggestion: fn(&Context) -> String) -> ArgumentPrompt {
        ArgumentPrompt { suggestion, ..self }
    }
}

/// What a command does.
pub(crate) enum Action {
    Plain(Box<dyn Fn() -> Effect + Send + Sync>),
    WithArgument(ArgumentPrompt, Box<dyn Fn(String) -> Effect + Send + Sync>),
}

#[derive(Default)]
pub(crate) struct Registry {
    constructors: Vec<fn(&mut Components)>,
    commands: Vec<(AppCommand, Action)>,
}

impl Registry {
    pub(crate) fn add_pane<P: Pane + Default>(&mut self) {
        self.constructors.push(|components| components.panes.push(Box::<P>::default()));
    }

    pub(crate) fn add_service<S: Component + Default>(&mut self) {
        self.constructors.push(|components| components.services.push(Box::<S>::default()));
    }

    /// Starts adding commands to `group` that the component `C` handles. Use `()` for commands that
    /// need only the workspace.
    pub(crate) fn commands_of<C: Component>(&mut self, group: CommandGroup) -> CommandList<'_, C> {
        CommandList { registry: self, group, handler: PhantomData }
    }

    /// A new instance of every pane and service.
    pub(crate) fn components(&self) -> Components {
        let mut components = Components { services: vec![Box::new(())], ..Components::default() };
        self.constructors.iter().for_each(|construct| construct(&mut components));
        components
    }

    pub(crate) fn commands(&self) -> impl Iterator<Item = &(AppCommand, Action)> {
        self.commands.iter()
    }
}

pub(crate) struct CommandList<'a, C> {
    registry: &'a mut Registry,
    group: CommandGroup,
    handler: PhantomData<C>,
}

impl<C: Component> CommandList<'_, C> {
    /// Adds a command. `keys` are separated by spaces, and `run` returns an effect or nothing.
    pub(crate) fn add<R: Into<Effect> + 'static>(
        &mut self,
        name: &'static str,
        keys: &'static str,
        help: &'static str,
        run: fn(&mut C, &mut Workspace) -> R,
    ) -> &mut AppCommand {
        self.push(name, keys, help, Action::Plain(Box::new(move || Effect::on(run))))
    }

    /// Adds a command that takes an argument, and asks for it if none is given.
    pub(crate) fn ask<R: Into<Effect> + 'static>(
        &mut self,
        name: &'static str,
        keys: &'static str,
        help: &'static str,
        prompt: ArgumentPrompt,
        run: fn(&mut C, &mut Workspace, &str) -> R,
    ) -> &mut AppCommand {
        let effect = move |argument: String| {
            Effect::on(move |component, workspace| run(component, workspace, &argument))
        };
        self.push(name, keys, help, Action::WithArgument(prompt, Box::new(effect)))
    }

    fn push(
        &mut self,
        name: &'static str,
        default_keys: &'static str,
        help: &'static str,
        action: Action,
    ) -> &mut AppCommand {
        let takes_argument = matches!(action, Action::WithArgument(..));
        let command =
            AppCommand { name, default_keys, help, group: self.group, hint: None, takes_argument };
        let commands = &mut self.registry.commands;
        let index = commands.len();
        commands.push((command, action));
        &mut commands[index].0
    }
}
