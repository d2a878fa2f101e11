//! The traits that components implement, what they may read, and what they may ask for.

use std::any::{Any, type_name};

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;

use super::command::{HintPriority, KeyScope, Keymap};
use super::focus::{Focus, FocusChange, Slot};
use crate::formats::figure::Figure;
use crate::tui::keys::KeyPress;
use crate::tui::paint::Border;
use crate::tui::scene::{Room, Width};
use crate::tui::workspace::{Change, Workspace};

/// The text below the panes, and its style.
pub(crate) type Sentence = (String, Style);

/// What a pane shows, in the two forms that can be exported.
pub(crate) struct PanePicture {
    pub figure: Figure,
    pub text: String,
}

/// A part of the app that owns some state. One that is neither a pane nor an overlay is a service.
pub(crate) trait Component: Any {
    /// Called after every event. A component that owns a worker polls it here.
    fn update(&mut self, _workspace: &mut Workspace) -> Effect {
        Effect::None
    }

    fn on_change(&mut self, _change: Change, _workspace: &Workspace) {}

    /// Whether its own keys apply wherever the focus is.
    fn has_keys(&self, _workspace: &Workspace) -> bool {
        false
    }

    /// Whether its own keys apply while the editor has the keys. They then come before the editor's.
    fn has_editor_keys(&self, _workspace: &Workspace) -> bool {
        false
    }

    /// Called with each key before it is looked up, unless the editor or an overlay has the keys.
    /// Returning an effect uses the key up.
    fn intercept(&mut self, _key: KeyPress, _workspace: &mut Workspace) -> Option<Effect> {
        None
    }

    /// Called first when Esc is pressed. Returns whether there was something to cancel.
    fn cancel(&mut self) -> bool {
        false
    }

    /// A sentence to show in place of the step's.
    fn sentence(&self, _workspace: &Workspace) -> Option<Sentence> {
        None
    }

    /// A few words for the right end of the footer.
    fn footer_note(&self, _workspace: &Workspace) -> Option<String> {
        None
    }
}

/// For commands that need only the workspace.
impl Component for () {}

/// A component that is painted in a slot. Every `area` is the part within the border.
pub(crate) trait Pane: Component {
    /// The slot that it wants, or `None` while it is closed. Of several panes that want one slot,
    /// the one that was registered last is shown, and its keys come first.
    fn slot(&self) -> Option<Slot>;

    /// Called before each frame on the panes that want the diagram's slot, so that the one which is
    /// shown can ask the other panes to give way.
    fn choose_width(&mut self, _workspace: &Workspace, _room: Room) -> Width {
        Width::Usual
    }

    /// Brings what depends on the pane's size up to date, before each frame. A pane that is not on
    /// screen is given the area of all the panes together.
    fn prepare(&mut self, _workspace: &Workspace, _focus: &Focus, _area: Rect) {}

    fn paint(&self, context: &Context, screen: &mut Buffer, area: Rect) -> Border;

    /// What an export of the current step holds, while this pane stands in the diagram's place.
    fn picture(&self, _workspace: &Workspace) -> Option<PanePicture> {
        None
    }

    /// What a terminal that shows images gets in place of the pane's characters.
    fn figure(&self, workspace: &Workspace) -> Option<Figure> {
        self.picture(workspace).map(|picture| picture.figure)
    }

    /// Where the terminal's cursor belongs, if it is to be shown.
    fn cursor(&self, _context: &Context, _area: Rect) -> Option<Position> {
        None
    }

    /// The pane already has the focus. `at` may lie on the border, outside `area`.
    fn click(&mut self, _workspace: &mut Workspace, _at: Position, _area: Rect) -> Effect {
        Effect::None
    }

    /// The wheel was turned by one notch, to the right or down if the number is positive.
    fn scroll(&mut self, _workspace: &mut Workspace, _across: isize, _down: isize) -> Effect {
        Effect::None
    }

    /// Called when Esc has nothing else to leave. Returns whether the pane was open and has closed.
    fn close(&mut self) -> bool {
        false
    }
}

/// A dialog or a full-screen view. It takes all the keys until it returns [`Effect::Close`].
pub(crate) trait Overlay: Component {
    fn press(&mut self, key: KeyPress, workspace: &mut Workspace) -> Effect;

    fn paste(&mut self, _text: &str) {}

    /// Whether the wheel acts as the Up and Down keys.
    fn scrolls(&self) -> bool {
        true
    }

    /// What it covers, border included.
    fn area(&self, areas: &ScreenAreas) -> Rect {
        areas.body.union(areas.narration)
    }

    /// Tells it the area within its border, before each frame.
    fn prepare(&mut self, _area: Rect) {}

    fn paint(&self, context: &Context, screen: &mut Buffer, area: Rect) -> Border;

    /// Where the terminal's cursor belongs, if it is to be shown.
    fn cursor(&self, _area: Rect) -> Option<Position> {
        None
    }

    /// Its keys, for the footer.
    fn hints(&self) -> Vec<KeyHint>;
}

/// An entry of the footer.
pub(crate) struct KeyHint {
    pub keys: String,
    pub word: &'static str,
    pub priority: HintPriority,
}

impl KeyHint {
    pub(crate) fn new(keys: impl Into<String>, word: &'static str) -> KeyHint {
        KeyHint { keys: keys.into(), word, priority: HintPriority::Normal }
    }

    /// A hint that stays when there is no room for all of them.
    pub(crate) fn last(keys: impl Into<String>, word: &'static str) -> KeyHint {
        KeyHint { priority: HintPriority::Last, ..KeyHint::new(keys, word) }
    }
}

/// The bands of the screen, from the top.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ScreenAreas {
    /// All the panes together.
    pub body: Rect,
    /// Empty outside a lesson.
    pub narration: Rect,
    pub sentence: Rect,
    pub footer: Rect,
}

/// Something that only the terminal can do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum TerminalRequest {
    Quit,
    Suspend,
    Repaint,
    /// Changes the Diagram pane between characters and pixels.
    TogglePixels,
    Copy(String),
}

impl TerminalRequest {
    /// Terminals drop a clipboard request much longer than this.
    pub(crate) const LONGEST_COPY: usize = 74_000;
}

type ReadingEffect = Box<dyn FnOnce(&Context) -> Effect>;
type ChangingEffect = Box<dyn FnOnce(&mut Components, &mut Workspace) -> Effect>;

/// What a component wants the app to do.
#[must_use]
pub(crate) enum Effect {
    None,
    Focus(FocusChange),
    /// Replaces any overlay that is open.
    Open(Box<dyn Overlay>),
    Close,
    /// Runs a command line, such as `goto 12`.
    Run(String),
    /// Handles a key as if it had just been pressed.
    Press(KeyPress),
    Terminal(TerminalRequest),
    /// See [`Effect::then`].
    Both(Box<Effect>, Box<Effect>),
    /// See [`Effect::read`].
    Read(ReadingEffect),
    /// See [`Effect::on`].
    Change(ChangingEffect),
}

impl Effect {
    pub(crate) fn focus(slot: Slot) -> Effect {
        Effect::Focus(FocusChange::To(slot))
    }

    pub(crate) fn open(overlay: impl Overlay) -> Effect {
        Effect::Open(Box::new(overlay))
    }

    /// Calls `read` with the whole app as it would be painted.
    pub(crate) fn read(read: impl FnOnce(&Context) -> Effect + 'static) -> Effect {
        Effect::Read(Box::new(read))
    }

    /// Calls `change` with the pane or service of type `C`.
    pub(crate) fn on<C: Component, R: Into<Effect>>(
        change: impl FnOnce(&mut C, &mut Workspace) -> R + 'static,
    ) -> Effect {
        Effect::Change(Box::new(|components, workspace| {
            change(components.get_mut(), workspace).into()
        }))
    }

    /// Calls `change` with the workspace.
    pub(crate) fn workspace<R: Into<Effect>>(
        change: impl FnOnce(&mut Workspace) -> R + 'static,
    ) -> Effect {
        Effect::Change(Box::new(|_, workspace| change(workspace).into()))
    }

    pub(crate) fn warn(text: impl Into<String> + 'static) -> Effect {
        Effect::workspace(|workspace| workspace.warn(text))
    }

    /// Does `next` after this effect and all that follows from it.
    pub(crate) fn then(self, next: Effect) -> Effect {
        Effect::Both(Box::new(self), Box::new(next))
    }
}

/// Lets a handler that wants nothing more done return nothing.
impl From<()> for Effect {
    fn from((): ()) -> Effect {
        Effect::None
    }
}

/// One of each pane and service, in the sequence in which they were registered.
#[derive(Default)]
pub(crate) struct Components {
    pub(super) panes: Vec<Box<dyn Pane>>,
    pub(super) services: Vec<Box<dyn Component>>,
}

impl Components {
    pub(crate) fn iter(&self) -> impl Iterator<Item = &dyn Component> {
        let panes = self.panes.iter().map(|pane| &**pane as &dyn Component);
        panes.chain(self.services.iter().map(|service| &**service))
    }

    pub(crate) fn iter_mut(&mut self) -> impl Iterator<Item = &mut dyn Component> {
        let panes = self.panes.iter_mut().map(|pane| &mut **pane as &mut dyn Component);
        panes.chain(self.services.iter_mut().map(|service| &mut **service))
    }

    pub(crate) fn panes_mut(&mut self) -> impl Iterator<Item = &mut dyn Pane> {
        self.panes.iter_mut().map(|pane| &mut **pane)
    }

    /// The panes that want `slot`. The first is the one that is shown.
    pub(crate) fn panes_in(&self, slot: Slot) -> impl Iterator<Item = &dyn Pane> {
        self.panes.iter().rev().map(|pane| &**pane).filter(move |pane| pane.slot() == Some(slot))
    }

    /// The pane that is shown in `slot`.
    pub(crate) fn pane_in_mut(&mut self, slot: Slot) -> Option<&mut dyn Pane> {
        self.panes_mut().filter(|pane| pane.slot() == Some(slot)).last()
    }

    pub(crate) fn get<C: Component>(&self) -> &C {
        let found = self.iter().find_map(|component| (component as &dyn Any).downcast_ref());
        found.unwrap_or_else(|| panic!("{} is not registered", type_name::<C>()))
    }

    pub(crate) fn get_mut<C: Component>(&mut self) -> &mut C {
        let found =
            self.iter_mut().find_map(|component| (component as &mut dyn Any).downcast_mut());
        found.unwrap_or_else(|| panic!("{} is not registered", type_name::<C>()))
    }
}

/// The whole app, for reading.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub workspace: &'a Workspace,
    pub components: &'a Components,
    pub focus: &'a Focus,
    pub keymap: &'a Keymap,
}

impl Context<'_> {
    /// The figure of the pane that is shown in the diagram's slot.
    pub(crate) fn figure(&self) -> Option<Figure> {
        self.components.panes_in(Slot::Diagram).next()?.figure(self.workspace)
    }

    /// Where keys are looked up, the most particular scope first.
    pub(crate) fn key_scopes(&self) -> Vec<KeyScope> {
        let scope =
            |component: &dyn Component| KeyScope::Component((component as &dyn Any).type_id());
        if self.focus.is_editing() {
            let active = self.components.iter().filter(|each| each.has_editor_keys(self.workspace));
            return active.map(scope).chain([KeyScope::Editor, KeyScope::Everywhere]).collect();
        }
        let active = self.components.iter().filter(|component| component.has_keys(self.workspace));
        let focused =
            self.components.panes_in(self.focus.slot()).map(|pane| pane as &dyn Component);
        active.chain(focused).map(scope).chain([KeyScope::Panes, KeyScope::Everywhere]).collect()
    }
}
