//! Holds the workspace, the components and the open overlay, passes events on to them, and carries
//! out the effects that they return.

use std::time::Instant;

use crossterm::event::{Event, KeyEventKind};
use ratatui::layout::{Rect, Size};

use super::component::{
    Components, Context, Effect, Focus, FocusChange, Overlay, Slot, TerminalRequest, Width,
};
use super::input::{self, PointerEvent, REGISTRY, Settings};
use super::jobs::{Jobs, PATIENCE};
use super::keys::KeyPress;
use super::paint::inside;
use super::panes::{Arrangement, FormulaPane};
use super::screen::ScreenFrame;
use super::services::PressedKeys;
use super::setup::Setup;
use super::workspace::{Change, Workspace};
use crate::formats::figure::Figure;

pub(crate) struct App {
    workspace: Workspace,
    components: Components,
    overlay: Option<Box<dyn Overlay>>,
    focus: Focus,
    settings: Settings,
    size: Size,
    /// What the terminal has yet to do.
    requests: Vec<TerminalRequest>,
}

impl App {
    /// `wake` is called from a worker's thread when [`App::update`] has a result to pick up.
    pub(crate) fn new(setup: Setup, size: Size, wake: impl Fn() + Send + Sync + 'static) -> App {
        let (workspace, settings, first) = setup.start(Jobs::new(wake));
        let mut app = App {
            workspace,
            components: REGISTRY.components(),
            overlay: None,
            focus: Focus::default(),
            settings,
            size,
            requests: Vec::new(),
        };
        app.perform(first);
        app
    }

    pub(crate) fn context(&self) -> Context<'_> {
        Context {
            workspace: &self.workspace,
            components: &self.components,
            focus: &self.focus,
            keymap: &self.settings.keymap,
        }
    }

    pub(crate) fn workspace(&self) -> &Workspace {
        &self.workspace
    }

    pub(crate) fn size(&self) -> Size {
        self.size
    }

    pub(crate) fn has_overlay(&self) -> bool {
        self.overlay.is_some()
    }

    pub(crate) fn requests(&self) -> &[TerminalRequest] {
        &self.requests
    }

    pub(crate) fn take_requests(&mut self) -> Vec<TerminalRequest> {
        std::mem::take(&mut self.requests)
    }

    /// When the screen must next change with no key pressed. An idle app has no such time.
    pub(crate) fn next_tick(&self) -> Option<Instant> {
        let progress = self.workspace.jobs().foreground().map(|_| Instant::now() + PATIENCE);
        self.workspace.next_beat().into_iter().chain(progress).min()
    }

    pub(crate) fn handle(&mut self, event: Event) {
        match event {
            // Windows also reports releases.
            Event::Key(key) if key.kind != KeyEventKind::Release => self.press(key.into()),
            Event::Paste(text) => self.paste(text),
            Event::Mouse(mouse) => {
                PointerEvent::read(mouse).into_iter().for_each(|pointer| self.point(pointer))
            }
            Event::Resize(width, height) => self.size = Size::new(width, height),
            _ => {}
        }
    }

    pub(crate) fn press(&mut self, key: KeyPress) {
        if key.is_control('c') {
            return self.requests.push(TerminalRequest::Quit);
        }
        self.components.get_mut::<PressedKeys>().record(key);
        self.perform(Effect::Press(key));
    }

    fn key_effect(&mut self, key: KeyPress) -> Effect {
        self.workspace.clear_notice();
        if let Some(overlay) = &mut self.overlay {
            return overlay.press(key, &mut self.workspace);
        }
        let listeners = self.components.iter_mut().filter(|_| !self.focus.is_editing());
        let intercepted =
            listeners.filter_map(|component| component.intercept(key, &mut self.workspace)).next();
        intercepted.unwrap_or_else(|| input::run_key(&self.context(), key))
    }

    /// Pasted text is always text: it never runs as keys.
    fn paste(&mut self, text: String) {
        let is_editing = self.focus.is_editing();
        match &mut self.overlay {
            Some(overlay) => overlay.paste(&text),
            None => self.perform(Effect::workspace(move |workspace| {
                FormulaPane::paste(workspace, &text, is_editing)
            })),
        }
    }

    fn point(&mut self, pointer: PointerEvent) {
        let effect = match &self.overlay {
            Some(overlay) if overlay.scrolls() => pointer.in_overlay(),
            Some(_) => Effect::None,
            None => {
                self.workspace.clear_notice();
                let arrangement = self.refresh();
                pointer.in_panes(&self.context(), &arrangement)
            }
        };
        self.perform(effect);
    }

    /// Carries out an effect, and all that follow from it.
    pub(crate) fn perform(&mut self, effect: Effect) {
        let mut pending = vec![effect];
        while let Some(effect) = pending.pop() {
            match effect {
                Effect::None => {}
                Effect::Focus(change) => self.change_focus(change),
                Effect::Open(overlay) => {
                    self.overlay = Some(overlay);
                    self.refresh();
                }
                Effect::Close => self.overlay = None,
                Effect::Run(line) => pending.push(input::run_line(&self.context(), line)),
                Effect::Press(key) => pending.push(self.key_effect(key)),
                Effect::Terminal(request) => self.requests.push(request),
                Effect::Both(first, second) => pending.extend([*second, *first]),
                Effect::Read(read) => {
                    self.refresh();
                    pending.push(read(&self.context()));
                }
                Effect::Change(change) => {
                    pending.push(change(&mut self.components, &mut self.workspace))
                }
            }
            self.announce_changes();
        }
    }

    fn change_focus(&mut self, change: FocusChange) {
        let before = (self.focus.slot(), self.focus.is_editing());
        self.focus.apply(change);
        if (self.focus.slot(), self.focus.is_editing()) != before {
            self.announce(Change::Focus);
        }
    }

    fn announce_changes(&mut self) {
        for change in self.workspace.take_changes() {
            if change == Change::Document {
                self.focus.apply(FocusChange::Reset);
            }
            self.announce(change);
        }
    }

    fn announce(&mut self, change: Change) {
        self.components
            .iter_mut()
            .for_each(|component| component.on_change(change, &self.workspace));
        self.overlay.iter_mut().for_each(|overlay| overlay.on_change(change, &self.workspace));
    }

    /// Lets everyone pick up what their workers have finished. It is called after every event.
    pub(crate) fn update(&mut self) {
        self.workspace.update();
        self.announce_changes();
        if let Some(effect) =
            self.overlay.as_mut().map(|overlay| overlay.update(&mut self.workspace))
        {
            self.perform(effect);
        }
        let effects: Vec<Effect> = self
            .components
            .iter_mut()
            .map(|component| component.update(&mut self.workspace))
            .collect();
        effects.into_iter().for_each(|effect| self.perform(effect));
    }

    /// Tells every pane, and the overlay, where it is on the screen. This may start jobs.
    pub(crate) fn refresh(&mut self) -> Arrangement {
        let room = Arrangement::room(&self.context(), self.size);
        let pictures =
            self.components.panes_mut().filter(|pane| pane.slot() == Some(Slot::Diagram));
        // The last of them is the one that is shown.
        let width = pictures.fold(Width::Usual, |_, pane| pane.choose_width(&self.workspace, room));
        let arrangement = Arrangement::new(&self.context(), self.size, width);
        for pane in self.components.panes_mut() {
            let area = pane.slot().and_then(|slot| arrangement.inner(slot));
            pane.prepare(&self.workspace, &self.focus, area.unwrap_or(arrangement.areas.body));
        }
        if let Some(overlay) = &mut self.overlay {
            overlay.prepare(inside(overlay.area(&arrangement.areas)));
        }
        arrangement
    }

    /// The figure of the Diagram pane and its area, unless something else is painted there.
    pub(crate) fn figure(&mut self) -> Option<(Rect, Figure)> {
        let arrangement = self.refresh();
        let covered = self.overlay.as_ref().map(|overlay| overlay.area(&arrangement.areas));
        let is_free = |area: &Rect| covered.is_none_or(|covered| !covered.intersects(*area));
        Some((arrangement.inner(Slot::Diagram).filter(is_free)?, self.context().figure()?))
    }

    pub(crate) fn frame(&mut self) -> ScreenFrame {
        let arrangement = self.refresh();
        ScreenFrame::paint(
            &self.context(),
            self.overlay.as_deref(),
            &arrangement,
            self.settings.theme,
            self.size,
        )
    }
}
