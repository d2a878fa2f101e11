//! Where each slot goes, at any size of screen.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Position, Rect, Size};

use crate::explain::Storage;
use crate::tui::component::{Context, Room, ScreenAreas, Slot, Width};
use crate::tui::paint::{inside, wrapped};

/// From this size of the body up, every pane has a place of its own.
const WIDE: Size = Size::new(110, 26);
/// Below this size there is room for only one column.
const NARROW: Size = Size::new(60, 8);
const CODE_WIDTH: u16 = 33;
/// The trace is not among these, since it needs the focus for its keys alone.
const SLOTS_BESIDE: [Slot; 6] =
    [Slot::Formula, Slot::Order, Slot::Table, Slot::Cache, Slot::Code, Slot::Inspector];

#[derive(Debug)]
pub(crate) struct Arrangement {
    /// The slots that are on screen, each with its area, border included.
    pub slots: Vec<(Slot, Rect)>,
    pub areas: ScreenAreas,
}

impl Arrangement {
    /// The sizes that the picture can choose from. While it is hidden, it has that of all the panes.
    pub(crate) fn room(context: &Context, size: Size) -> Room {
        let [usual, widest] = [Width::Usual, Width::Whole].map(|width| {
            let arrangement = Arrangement::new(context, size, width);
            arrangement.inner(Slot::Diagram).unwrap_or(arrangement.areas.body).as_size()
        });
        Room { usual, widest, is_presenting: context.focus.is_presenting() }
    }

    /// `width` is what the picture has chosen.
    pub(crate) fn new(context: &Context, size: Size, width: Width) -> Arrangement {
        let footer_rows = u16::from(size.height > 3);
        let sentence_rows = if size.width < 70 { 3 } else { 2 }.min(size.height / 3);
        let narration_rows = narration_rows(context, size.width)
            .min((size.height - footer_rows - sentence_rows) / 2);
        let [body, narration, sentence, footer] = Layout::vertical([
            Fill(1),
            Length(narration_rows),
            Length(sentence_rows),
            Length(footer_rows),
        ])
        .areas(Rect::from((Position::ORIGIN, size)));
        let focus = context.focus;
        let is_whole = |slots: &[Slot]| width == Width::Whole && may_give_way(context, slots);
        let mut slots = match () {
            // Before anything is built, the other panes have nothing to show.
            () if context.workspace.evaluation().is_none() && is_whole(&SLOTS_BESIDE) => {
                vec![(Slot::Diagram, body)]
            }
            () if body.width < NARROW.width || body.height < NARROW.height => {
                one_column(context, body)
            }
            () if !focus.is_presenting()
                && body.width >= WIDE.width
                && body.height >= WIDE.height =>
            {
                wide(context, size, body, is_whole(&[Slot::Formula, Slot::Order]))
            }
            () if is_whole(&SLOTS_BESIDE) => picture_over_code(context, body),
            () if focus.is_presenting() => presenting(context, body),
            () => narrow(context, body),
        };
        super::system::make_room(context, &mut slots);
        // The trace and the tables would be those of an earlier text, and the rows need the room.
        if focus.slot() == Slot::Formula
            && super::diagram::shows_typed_rows(context)
            && let Some(&(_, diagram)) =
                slots.iter().find(|(slot, area)| *slot == Slot::Diagram && area.x > body.x)
        {
            let [rows, picture] =
                Layout::horizontal([Length(diagram.x - body.x), Fill(1)]).areas(body);
            slots = vec![(Slot::Formula, rows), (Slot::Diagram, picture)];
        }
        if focus.is_zoomed() {
            // While presenting, the trace has the focus for its keys, but is not on screen.
            let is_hidden =
                focus.is_presenting() && slots.iter().all(|&(slot, _)| slot != focus.slot());
            slots = vec![(if is_hidden { Slot::Diagram } else { focus.slot() }, body)];
        }
        slots.retain(|(_, area)| !area.is_empty());
        Arrangement { slots, areas: ScreenAreas { body, narration, sentence, footer } }
    }

    /// The area within a slot's border, if the slot is on screen.
    pub(crate) fn inner(&self, slot: Slot) -> Option<Rect> {
        self.slots.iter().find(|&&(other, _)| other == slot).map(|&(_, area)| inside(area))
    }

    /// The slot that shares its place with `slot`, if that one is hidden until Tab brings it up.
    pub(crate) fn hidden_neighbour(&self, context: &Context, slot: Slot) -> Option<Slot> {
        let next = match slot {
            _ if context.focus.is_presenting()
                || self.inner(Slot::Trace).is_none() && slot == Slot::Code =>
            {
                return None;
            }
            Slot::Formula => Slot::Order,
            Slot::Order => Slot::Formula,
            Slot::Table => Slot::Cache,
            Slot::Cache => Slot::Code,
            Slot::Code => Slot::Table,
            _ => return None,
        };
        let shares_places = (2..=4).contains(&self.slots.len());
        (shares_places && self.inner(next).is_none()).then_some(next)
    }
}

/// `numerator / denominator` of a length.
fn share(length: u16, numerator: u32, denominator: u32) -> u16 {
    (u32::from(length) * numerator / denominator) as u16
}

/// Enough for the lesson's longest stop, so that the panes keep their size throughout.
fn narration_rows(context: &Context, width: u16) -> u16 {
    let stops =
        context.workspace.lesson().into_iter().flat_map(|progress| &progress.lesson().stops);
    let rows =
        stops.map(|stop| wrapped(&stop.narration, width.saturating_sub(2).into()).len() as u16 + 1);
    rows.max().unwrap_or(0)
}

/// Whether another pane, such as the truth table, is shown in the trace's slot.
fn is_trace_covered(context: &Context) -> bool {
    context.components.panes_in(Slot::Trace).count() > 1
}

/// Whether the picture may take the place of `slots`. It may not while the user is working in one
/// of them, nor at the last step of the usual layout, where the script belongs beside its diagram.
fn may_give_way(context: &Context, slots: &[Slot]) -> bool {
    let Context { workspace, focus, components, .. } = context;
    // A swap and sifting are started from the Order pane, and then followed in the picture.
    let is_left_behind =
        focus.slot() == Slot::Order && storage(context) == Some(Storage::RewrittenRows);
    let is_in_use = (slots.contains(&focus.slot()) && !is_left_behind)
        || (slots.contains(&Slot::Inspector)
            && (workspace.selection().is_some() || is_trace_covered(context)));
    let is_result = workspace.is_at_end() && components.panes_in(Slot::Diagram).count() == 1;
    !is_in_use && (focus.is_presenting() || !is_result)
}

/// `None` at the last step.
fn storage(context: &Context) -> Option<Storage> {
    context.workspace.narrator()?.storage(context.workspace.step())
}

/// The unique table, or the slot that tells more where this step does not use the table.
fn most_telling(context: &Context) -> Slot {
    let workspace = context.workspace;
    let is_mk = workspace
        .evaluation()
        .is_some_and(|now| now.run.trace.step(workspace.step()).mk().is_some());
    match storage(context).filter(|_| !is_mk) {
        Some(Storage::Queue) => Slot::Cache,
        Some(Storage::Unchanged | Storage::RewrittenRows) => Slot::Code,
        Some(Storage::UniqueTable) | None => Slot::Table,
    }
}

/// The inspector replaces `slot` while a node is selected, unless that slot has the focus.
fn or_inspector(context: &Context, slot: Slot) -> Slot {
    let is_replaced = context.workspace.selection().is_some() && slot != context.focus.slot();
    if is_replaced { Slot::Inspector } else { slot }
}

fn wide(context: &Context, size: Size, body: Rect, is_whole: bool) -> Vec<(Slot, Rect)> {
    let variables = context.workspace.evaluation().map_or(0, |evaluation| evaluation.order().len());
    // A diagram of few levels leaves its spare rows to the trace.
    let spare = body.height.saturating_sub(4 * variables.clamp(3, 99) as u16 + 6);
    let bottom_rows = spare.max(share(size.height, 1, 3)).clamp(11, 19);
    let [top, bottom] = Layout::vertical([Fill(1), Length(bottom_rows)]).areas(body);
    let left_columns = if is_whole { 0 } else { share(size.width, 3, 10).min(56) };
    let [left, diagram] = Layout::horizontal([Length(left_columns), Fill(1)]).areas(top);
    let listed = match context.focus.slot() {
        Slot::Order => 999,
        _ => (usize::from(left.height) / 2).saturating_sub(3),
    };
    let order_rows =
        (variables.min(listed) as u16 + 3).max(left.height / 3).min(left.height.saturating_sub(5));
    let [formula, order] = Layout::vertical([Fill(1), Length(order_rows)]).areas(left);
    let widths = [
        Length(share(size.width, 1, 3) - 2),
        Length(CODE_WIDTH),
        Length(share(size.width, 21, 100)),
        Fill(1),
    ];
    let [trace, code, table, cache] = Layout::horizontal(widths).areas(bottom);
    vec![
        (Slot::Formula, formula),
        (Slot::Order, order),
        (Slot::Diagram, diagram),
        (Slot::Trace, trace),
        (or_inspector(context, Slot::Code), code),
        (Slot::Table, table),
        (Slot::Cache, cache),
    ]
}

/// A tall diagram, and beside it the trace between two places that the other slots share.
fn narrow(context: &Context, body: Rect) -> Vec<(Slot, Rect)> {
    let focus = context.focus;
    let [left, diagram] =
        Layout::horizontal([Length(share(body.width, 2, 5).min(44)), Fill(1)]).areas(body);
    let upper = or_inspector(
        context,
        focus.latest_of(&[Slot::Formula, Slot::Order]).unwrap_or(Slot::Formula),
    );
    let lower = focus
        .latest_of(&[Slot::Table, Slot::Cache, Slot::Code])
        .unwrap_or_else(|| most_telling(context));
    let is_large = |slot| slot == focus.slot() && (slot != Slot::Formula || focus.is_editing());
    let height = left.height;
    let (above, below) = match () {
        () if focus.slot() == Slot::Trace && is_trace_covered(context) => {
            (height.saturating_sub(15), 0)
        }
        () if is_large(upper) => (share(height, 2, 3), 0),
        () if is_large(lower) && context.workspace.selection().is_some() => {
            (share(height, 2, 7), share(height, 10, 21))
        }
        () if is_large(lower) => (0, share(height, 3, 5)),
        () if upper == Slot::Inspector => (share(height, 2, 5), share(height, 2, 7)),
        () if height < 16 => (share(height, 2, 5), 0),
        () => (share(height, 2, 7).max(6), share(height, 1, 3)),
    };
    // A pane with no room inside its border is left out.
    let [above, below] = [above, below].map(|rows| Length(if rows > 2 { rows } else { 0 }));
    let [above, trace, below] = Layout::vertical([above, Fill(1), below]).areas(left);
    vec![(Slot::Diagram, diagram), (upper, above), (lower, below), (Slot::Trace, trace)]
}

/// The diagram, and one slot beside it.
fn presenting(context: &Context, body: Rect) -> Vec<(Slot, Rect)> {
    let beside = match () {
        () if context.focus.slot() == Slot::Formula => Slot::Formula,
        () if is_trace_covered(context) => Slot::Trace,
        () => or_inspector(context, Slot::Code),
    };
    let [diagram, side] = Layout::horizontal([Fill(1), Length(CODE_WIDTH - 1)]).areas(body);
    vec![(Slot::Diagram, diagram), (beside, side)]
}

/// The picture alone, over the current line of the code. The last step runs no line.
fn picture_over_code(context: &Context, body: Rect) -> Vec<(Slot, Rect)> {
    let code_rows = u16::from(!context.workspace.is_at_end());
    let [diagram, code] = Layout::vertical([Fill(1), Length(code_rows)]).areas(body);
    vec![(Slot::Diagram, diagram), (Slot::Code, code)]
}

fn one_column(context: &Context, body: Rect) -> Vec<(Slot, Rect)> {
    let other =
        Some(context.focus.slot()).filter(|&slot| slot != Slot::Diagram).unwrap_or(Slot::Trace);
    match body.height {
        14.. => {
            let [diagram, below] =
                Layout::vertical([Fill(1), Length(share(body.height, 1, 3))]).areas(body);
            vec![(other, below), (Slot::Diagram, diagram)]
        }
        _ if other == Slot::Trace && !is_trace_covered(context) => vec![(Slot::Diagram, body)],
        _ => vec![(other, body)],
    }
}
