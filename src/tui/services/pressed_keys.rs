//! Shows the last few keys in the footer, for an audience.

use std::collections::VecDeque;

use crate::tui::component::{CommandGroup, Component, Registry};
use crate::tui::keys::KeyPress;
use crate::tui::workspace::Workspace;

const KEYS_SHOWN: usize = 6;

/// `None` while keys are not shown.
#[derive(Default)]
pub(crate) struct PressedKeys(Option<VecDeque<KeyPress>>);

pub(super) fn register(registry: &mut Registry) {
    registry.add_service::<PressedKeys>();
    let mut list = registry.commands_of::<PressedKeys>(CommandGroup::Display);
    list.add("show-keys", "", "Show the keys as they are pressed", |keys, _| keys.toggle());
}

impl PressedKeys {
    pub(crate) fn toggle(&mut self) {
        self.0 = self.0.is_none().then(VecDeque::new);
    }

    pub(crate) fn record(&mut self, key: KeyPress) {
        if let Some(keys) = &mut self.0 {
            keys.push_back(key);
            keys.drain(..keys.len().saturating_sub(KEYS_SHOWN));
        }
    }
}

impl Component for PressedKeys {
    fn footer_note(&self, _: &Workspace) -> Option<String> {
        let keys = self.0.as_ref().filter(|keys| !keys.is_empty())?;
        Some(keys.iter().map(|key| key.short_name()).collect::<Vec<_>>().join(" "))
    }
}
