//! The places on the screen, which of them has the focus, and how they share the screen.

/// A place for a pane. Each is named after the pane that it usually holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Slot {
    Formula,
    Order,
    Diagram,
    Trace,
    Code,
    Table,
    Cache,
    Inspector,
    /// The two panes of a transition system, which never have the focus.
    States,
    Sequence,
}

impl Slot {
    /// The slots that can have the focus, in the sequence of Tab, with their names in commands.
    pub(crate) const FOCUSABLE: [(Slot, &str); 7] = [
        (Slot::Trace, "trace"),
        (Slot::Diagram, "diagram"),
        (Slot::Order, "order"),
        (Slot::Formula, "formula"),
        (Slot::Table, "table"),
        (Slot::Cache, "cache"),
        (Slot::Code, "code"),
    ];

    pub(crate) fn title(self) -> &'static str {
        match self {
            Slot::Formula => "Formula",
            Slot::Order => "Order",
            Slot::Diagram => "Diagram",
            Slot::Trace => "Trace",
            Slot::Code => "Code",
            Slot::Table => "Unique table",
            Slot::Cache => "Cache",
            Slot::Inspector => "Node",
            Slot::States => "States",
            Slot::Sequence => "Iterations",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FocusChange {
    To(Slot),
    /// Moves this many slots on in the sequence of Tab, wrapping round.
    Cycle(isize),
    StartEditing,
    /// Goes back to the slot that had the focus before the editor.
    StopEditing,
    ToggleZoom,
    TogglePresenting,
    Unzoom,
    StopPresenting,
    /// Leaves the zoom, or else the presenting layout, or else goes to the trace.
    Back,
    /// Goes to the trace, and forgets which slots had the focus before.
    Reset,
}

#[derive(Debug)]
pub(crate) struct Focus {
    /// The slots that have had the focus. The last one has it, and the list is never empty.
    recent: Vec<Slot>,
    is_editing: bool,
    is_zoomed: bool,
    is_presenting: bool,
}

impl Default for Focus {
    fn default() -> Focus {
        Focus {
            recent: vec![Slot::Trace],
            is_editing: false,
            is_zoomed: false,
            is_presenting: false,
        }
    }
}

impl Focus {
    pub(crate) fn slot(&self) -> Slot {
        self.recent.last().copied().unwrap_or(Slot::Trace)
    }

    /// The one of `slots` that last had the focus.
    pub(crate) fn latest_of(&self, slots: &[Slot]) -> Option<Slot> {
        self.recent.iter().rfind(|slot| slots.contains(slot)).copied()
    }

    /// Whether keys type into the editor.
    pub(crate) fn is_editing(&self) -> bool {
        self.is_editing
    }

    /// Whether one pane has the whole screen.
    pub(crate) fn is_zoomed(&self) -> bool {
        self.is_zoomed
    }

    pub(crate) fn is_presenting(&self) -> bool {
        self.is_presenting
    }

    pub(crate) fn apply(&mut self, change: FocusChange) {
        match change {
            FocusChange::To(slot) => {
                self.move_to(slot);
                self.is_presenting &= is_presented(slot);
            }
            FocusChange::Cycle(by) => {
                let slots = Slot::FOCUSABLE.map(|(slot, _)| slot);
                let here = slots.iter().position(|&slot| slot == self.slot()).unwrap_or(0) as isize;
                self.apply(FocusChange::To(
                    slots[(here + by).rem_euclid(slots.len() as isize) as usize],
                ));
            }
            FocusChange::StartEditing => {
                self.move_to(Slot::Formula);
                self.is_editing = true;
            }
            FocusChange::StopEditing => {
                let before = self.recent.iter().rfind(|&&slot| slot != Slot::Formula);
                self.apply(FocusChange::To(before.copied().unwrap_or(Slot::Trace)));
            }
            FocusChange::ToggleZoom => self.is_zoomed = !self.is_zoomed,
            FocusChange::TogglePresenting => {
                (self.is_presenting, self.is_zoomed) = (!self.is_presenting, false);
                if self.is_presenting {
                    self.move_to(Slot::Trace);
                }
            }
            FocusChange::Unzoom => self.is_zoomed = false,
            FocusChange::StopPresenting => self.is_presenting = false,
            FocusChange::Back if self.is_zoomed => self.is_zoomed = false,
            FocusChange::Back if self.is_presenting => self.is_presenting = false,
            FocusChange::Back => self.move_to(Slot::Trace),
            FocusChange::Reset => (self.recent, self.is_editing) = (vec![Slot::Trace], false),
        }
    }

    fn move_to(&mut self, slot: Slot) {
        self.is_editing = false;
        self.recent.retain(|&other| other != slot);
        self.recent.push(slot);
    }
}

/// Whether the presenting layout can give a slot the focus. The trace has it for its keys alone.
fn is_presented(slot: Slot) -> bool {
    matches!(slot, Slot::Trace | Slot::Diagram | Slot::Code)
}
