//! The position in the trace, and the ways to move it.

use std::time::{Duration, Instant};

use super::App;
use super::app::Pane;
use crate::bdd::NodeId;
use crate::explain::Folds;
use crate::text::{counted, grouped, printable, suggestion};
use crate::trace::{Breakpoint, Direction, StepId, Stride};

/// Steps a second.
const SPEEDS: [f64; 8] = [0.25, 0.5, 1.0, 2.0, 5.0, 15.0, 100.0, 5000.0];
/// Faster play takes several steps a beat, so that a slow link is not flooded.
const MOST_BEATS_A_SECOND: f64 = 15.0;

/// A breakpoint as the user set it. A variable's name outlives edits to the script.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Watch {
    Node(NodeId),
    Var(String),
}

#[derive(Debug)]
pub(super) struct Player {
    pub at: StepId,
    /// When play next advances. `None` while paused.
    pub next_beat: Option<Instant>,
    /// An index into [`SPEEDS`].
    gear: usize,
    pub folds: Folds,
    pub watches: Vec<Watch>,
    /// The cache row that the user has selected, by the step that stored it.
    pub cache_row: Option<StepId>,
}

impl Default for Player {
    fn default() -> Player {
        Player {
            at: StepId(0),
            next_beat: None,
            gear: 2,
            folds: Folds::default(),
            watches: Vec::new(),
            cache_row: None,
        }
    }
}

impl Player {
    /// Stands at the end of a new trace.
    pub(super) fn load(&mut self, last: StepId) {
        (self.at, self.next_beat, self.cache_row) = (last, None, None);
        self.folds.reset();
    }

    pub(super) fn speed(&self) -> f64 {
        SPEEDS[self.gear]
    }

    pub(super) fn beat(&self) -> Duration {
        Duration::from_secs_f64(1.0 / self.speed().min(MOST_BEATS_A_SECOND))
    }
}

impl App {
    pub(super) fn is_at_end(&self) -> bool {
        self.view.as_ref().is_none_or(|view| self.player.at == view.run.trace.last())
    }

    pub(super) fn go_to(&mut self, at: StepId) {
        let Some(view) = &self.view else { return };
        self.player.at = at.min(view.run.trace.last());
        self.player.cache_row = None;
        self.stage.pan = None;
        self.stage.cursor = None;
        self.withdraw_question();
    }

    /// A move by the user, which also pauses.
    pub(super) fn stride(&mut self, stride: Stride, direction: Direction) {
        self.player.next_beat = None;
        let Some(view) = &self.view else { return };
        let side = if direction == Direction::Forward { "later" } else { "earlier" };
        match (view.run.trace.stride(self.player.at, stride, direction), stride) {
            (Some(_), Stride::Into) if direction == Direction::Forward => self.advance(),
            (Some(at), _) => self.go_to(at),
            (None, Stride::NewNode) => self.say(format!("No {side} step makes a node.")),
            (None, Stride::CacheHit) => self.say(format!("No {side} step is a cache hit.")),
            (None, Stride::End) => {}
            (None, _) if self.is_at_end() => self
                .say("This is the last step: Home goes to the first, and Space plays from there."),
            (None, _) => {}
        }
    }

    /// One step on, unless practice has a question first.
    fn advance(&mut self) {
        if self.pose_question() {
            self.player.next_beat = None;
        } else {
            self.go_to(self.player.at.next());
        }
    }

    pub(super) fn go_to_typed(&mut self, typed: &str) {
        let steps = self.view.as_ref().map_or(1, |view| view.run.trace.len());
        match typed.trim().replace(',', "").parse::<usize>() {
            Ok(number @ 1..) if number <= steps => self.go_to(StepId(number as u32 - 1)),
            _ => self.warn(format!("Type a step from 1 to {}.", grouped(steps))),
        }
    }

    pub(super) fn toggle_play(&mut self) {
        if self.player.next_beat.take().is_none() && self.view.is_some() {
            if self.is_at_end() {
                self.go_to(StepId(0));
            }
            self.player.next_beat = Some(Instant::now() + self.player.beat());
        }
    }

    pub(super) fn change_speed(&mut self, by: isize) {
        self.player.gear = self.player.gear.saturating_add_signed(by).min(SPEEDS.len() - 1);
        let soon = Instant::now() + self.player.beat();
        self.player.next_beat = self.player.next_beat.map(|beat| beat.min(soon));
        self.say(format!(
            "Space plays at {} a second.",
            match self.player.speed() {
                speed if speed < 1.0 => format!("{speed} steps"),
                speed => counted(speed as usize, "step"),
            }
        ));
    }

    /// One beat of play.
    pub(super) fn beat(&mut self) {
        let (Some(view), Some(_)) = (self.view.clone(), self.player.next_beat) else { return };
        self.notice = None;
        self.player.next_beat = Some(Instant::now() + self.player.beat());
        let breakpoints = self.breakpoints();
        for _ in 0..(self.player.speed() * self.player.beat().as_secs_f64()).round() as usize {
            self.advance();
            let is_hit =
                breakpoints.iter().any(|&point| view.run.trace.touches(self.player.at, point));
            if is_hit || self.is_at_end() || self.player.next_beat.is_none() {
                return self.player.next_beat = None;
            }
        }
    }

    fn breakpoints(&self) -> Vec<Breakpoint> {
        let resolve = |watch: &Watch| match watch {
            Watch::Node(id) => Some(Breakpoint::Node(*id)),
            Watch::Var(name) => self.view.as_ref()?.var_named(name).map(Breakpoint::Var),
        };
        self.player.watches.iter().filter_map(resolve).collect()
    }

    pub(super) fn run_to_breakpoint(&mut self, direction: Direction) {
        let Some(view) = &self.view else { return };
        match view.run.trace.run_to(self.player.at, &self.breakpoints(), direction) {
            Some(at) => self.go_to(at),
            None if self.player.watches.is_empty() => {
                self.say("There is no breakpoint: b sets one on a node or a variable.")
            }
            None => {
                self.stride(Stride::End, direction);
                self.say("No further step touches a breakpoint.");
            }
        }
    }

    /// What the focused pane has selected, as it would be typed.
    pub(super) fn selection_text(&self) -> String {
        match (self.focus, &self.view) {
            (Pane::Order, Some(view)) => {
                self.order.selected(view).map(|var| view.variables()[var.index()].clone())
            }
            _ => self.stage.cursor.map(|key| key.id.to_string()),
        }
        .unwrap_or_default()
    }

    pub(super) fn toggle_breakpoint(&mut self, typed: &str) {
        let Some(view) = &self.view else { return };
        let typed = typed.trim();
        let (watch, what) =
            match (view.var_named(typed), typed.strip_prefix('#').unwrap_or(typed).parse()) {
                _ if typed.is_empty() => {
                    self.player.watches.clear();
                    return self.say("All breakpoints are cleared.");
                }
                (Some(_), _) => (Watch::Var(typed.to_owned()), printable(typed).into_owned()),
                (None, Ok(id)) => (Watch::Node(NodeId(id)), format!("node {id}")),
                (None, Err(_)) => {
                    let near = suggestion(typed, view.variables().iter().map(String::as_str));
                    return self.warn(format!(
                        "`{}` is neither a node's id nor a variable{near}",
                        printable(typed)
                    ));
                }
            };
        if self.player.watches.contains(&watch) {
            self.player.watches.retain(|other| *other != watch);
            self.say(format!("The breakpoint on {what} is cleared."));
        } else {
            self.player.watches.push(watch);
            self.say(format!(
                "Play now stops where a step touches {what}; c runs there at once, and C runs back."
            ));
        }
    }

    /// Folds the open call and steps out of it, or unfolds the one just finished.
    pub(super) fn toggle_fold(&mut self) {
        let Some(trace) = self.view.as_ref().map(|view| &view.run.trace) else { return };
        let at = if self.is_at_end() { self.player.at.previous() } else { self.player.at };
        let Some(call) = trace.call_at(at) else {
            return self.say("There is no call here to fold.");
        };
        let end = trace.record(call).end;
        if end == at || !self.player.folds.hides(call) {
            self.player.folds.toggle(call);
        }
        self.go_to(end.max(self.player.at));
    }

    /// From a cache hit to the call that solved it, or from a selected node or row to its making.
    pub(super) fn jump_to_origin(&mut self) {
        let Some(trace) = self.view.as_ref().map(|view| &view.run.trace) else { return };
        let shares_ids = self.view.as_ref().is_some_and(|view| view.run.shares_ids());
        let node = self.selected_row().or(trace.step(self.player.at).mk().map(|mk| mk.id));
        let solved = self
            .player
            .cache_row
            .or(trace.solver(self.player.at).filter(|_| self.selected_row().is_none()));
        let origin = match (solved.and_then(|step| trace.call_at(step)), node) {
            (Some(call), _) => Ok(trace.record(call).start),
            (None, Some(id)) if id.is_terminal() => {
                Err("The terminals are there from the start.".to_owned())
            }
            (None, Some(_)) if self.is_at_end() && !shares_ids => {
                Err("The nodes were numbered afresh after the trace.".to_owned())
            }
            (None, Some(id)) => match trace.birth(id) {
                Some(step) => Ok(step),
                None => return self.show_making_of(id),
            },
            (None, None) => Err(
                "Stand on a cache hit, or select a node or a row, to jump to where it came from."
                    .to_owned(),
            ),
        };
        match origin {
            Ok(at) => self.go_to(at),
            Err(reason) => self.say(reason),
        }
    }

    pub(super) fn move_cache_row(&mut self, by: isize) {
        let Some(trace) = self.view.as_ref().map(|view| &view.run.trace) else { return };
        let rows = trace
            .act_near(self.player.at)
            .map_or(&[][..], |act| trace.cache_at(act, self.player.at));
        let Some(last) = rows.len().checked_sub(1) else { return };
        let now = self.player.cache_row.and_then(|row| rows.binary_search(&row).ok());
        self.player.cache_row =
            Some(rows[now.map_or(last, |now| now.saturating_add_signed(by).min(last))]);
    }
}
