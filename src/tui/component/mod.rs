//! What a pane, an overlay or a service is, and how it declares its commands.

mod command;
mod focus;
mod interface;
mod registry;

pub(crate) use command::{AppCommand, CommandGroup, HintPriority, KeyScope, Keymap};
pub(crate) use focus::{Focus, FocusChange, Slot};
pub(crate) use interface::{
    Component, Components, Context, Effect, KeyHint, Overlay, Pane, PanePicture, ScreenAreas,
    Sentence, TerminalRequest,
};
pub(crate) use registry::{Action, ArgumentPrompt, Choice, ChoiceSource, Registry};

pub(crate) use super::scene::{Fit, Room, Width};
