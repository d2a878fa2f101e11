//! Moves through the trace: by key, by playing, to a breakpoint, or from question to question.

use std::time::Instant;

use super::player::BreakpointTarget;
use super::state::Workspace;
use crate::bdd::NodeId;
use crate::explain::QuizAnswer;
use crate::teach::{Practice, QuizOutcome};
use crate::text::{counted, grouped, printable, suggestion};
use crate::trace::{Breakpoint, Direction, StepId, Stride};

impl Workspace {
    /// Moves through the trace, and pauses play.
    pub(crate) fn stride(&mut self, stride: Stride, direction: Direction) {
        self.player.next_beat = None;
        if (stride, direction) == (Stride::Into, Direction::Forward) && self.replay_next_iteration()
        {
            return;
        }
        let Some(evaluation) = &self.evaluation else { return };
        let side = if direction == Direction::Forward { "later" } else { "earlier" };
        match (evaluation.run.trace.stride(self.player.at, stride, direction), stride) {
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

    /// Takes one step forward, unless practice has a question about it.
    fn advance(&mut self) {
        if self.pose_question() {
            self.player.next_beat = None;
        } else {
            self.go_to(self.player.at.next());
        }
    }

    pub(crate) fn go_to_typed(&mut self, typed: &str) {
        let steps = self.evaluation.as_ref().map_or(1, |evaluation| evaluation.run.trace.len());
        match typed.trim().replace(',', "").parse::<usize>() {
            Ok(number @ 1..) if number <= steps => self.go_to(StepId(number as u32 - 1)),
            _ => self.warn(format!("Type a step from 1 to {}.", grouped(steps))),
        }
    }

    pub(crate) fn toggle_play(&mut self) {
        if self.player.next_beat.take().is_none() && self.evaluation.is_some() {
            if self.is_at_end() {
                self.go_to(StepId(0));
            }
            self.player.next_beat = Some(Instant::now() + self.player.beat());
        }
    }

    /// Returns whether the trace was playing.
    pub(crate) fn pause(&mut self) -> bool {
        self.player.next_beat.take().is_some()
    }

    /// When play next advances. `None` while paused.
    pub(crate) fn next_beat(&self) -> Option<Instant> {
        self.player.next_beat
    }

    /// In steps a second.
    pub(crate) fn speed(&self) -> f64 {
        self.player.speed()
    }

    pub(crate) fn change_speed(&mut self, by: isize) {
        self.player.change_speed(by);
        let steps = match self.speed() {
            speed if speed < 1.0 => format!("{speed} steps"),
            speed => counted(speed as usize, "step"),
        };
        self.say(format!("Space plays at {steps} a second."));
    }

    /// Advances by as many steps as one beat of play takes.
    pub(crate) fn beat(&mut self) {
        let (Some(evaluation), Some(_)) = (self.evaluation.clone(), self.player.next_beat) else {
            return;
        };
        self.notice = None;
        self.player.next_beat = Some(Instant::now() + self.player.beat());
        let breakpoints = self.breakpoints();
        for _ in 0..(self.player.speed() * self.player.beat().as_secs_f64()).round() as usize {
            self.advance();
            let is_hit = breakpoints
                .iter()
                .any(|&point| evaluation.run.trace.touches(self.player.at, point));
            if is_hit || self.is_at_end() || self.player.next_beat.is_none() {
                return self.player.next_beat = None;
            }
        }
    }

    fn breakpoints(&self) -> Vec<Breakpoint> {
        let resolve = |target: &BreakpointTarget| match target {
            BreakpointTarget::Node(id) => Some(Breakpoint::Node(*id)),
            BreakpointTarget::Var(name) => {
                self.evaluation.as_ref()?.var_named(name).map(Breakpoint::Var)
            }
        };
        self.player.breakpoints.iter().filter_map(resolve).collect()
    }

    pub(crate) fn run_to_breakpoint(&mut self, direction: Direction) {
        let Some(evaluation) = &self.evaluation else { return };
        match evaluation.run.trace.run_to(self.player.at, &self.breakpoints(), direction) {
            Some(at) => self.go_to(at),
            None if self.player.breakpoints.is_empty() => {
                self.say("There is no breakpoint: b sets one on a node or a variable.")
            }
            None => {
                self.stride(Stride::End, direction);
                self.say("No further step touches a breakpoint.");
            }
        }
    }

    pub(crate) fn toggle_breakpoint(&mut self, typed: &str) {
        let Some(evaluation) = &self.evaluation else { return };
        let typed = typed.trim();
        let (target, what) =
            match (evaluation.var_named(typed), typed.strip_prefix('#').unwrap_or(typed).parse()) {
                _ if typed.is_empty() => {
                    self.player.breakpoints.clear();
                    return self.say("All breakpoints are cleared.");
                }
                (Some(_), _) => {
                    (BreakpointTarget::Var(typed.to_owned()), printable(typed).into_owned())
                }
                (None, Ok(id)) => (BreakpointTarget::Node(NodeId(id)), format!("node {id}")),
                (None, Err(_)) => {
                    let near = suggestion(typed, evaluation.variables().iter().map(String::as_str));
                    return self.warn(format!(
                        "`{}` is neither a node's id nor a variable{near}",
                        printable(typed)
                    ));
                }
            };
        if self.player.breakpoints.contains(&target) {
            self.player.breakpoints.retain(|other| *other != target);
            self.say(format!("The breakpoint on {what} is cleared."));
        } else {
            self.player.breakpoints.push(target);
            self.say(format!(
                "Play now stops where a step touches {what}; c runs there at once, and C runs back."
            ));
        }
    }

    /// Folds the open call and steps out of it, or unfolds the one just finished.
    pub(crate) fn toggle_fold(&mut self) {
        let Some(trace) = self.evaluation.as_ref().map(|evaluation| &evaluation.run.trace) else {
            return;
        };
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

    /// Goes from a cache hit to the call that solved it, or from a node to the step that made it.
    /// `cache_entry` is a selected entry of the cache, by the step that stored it.
    pub(crate) fn jump_to_origin(&mut self, cache_entry: Option<StepId>) {
        let Some(trace) = self.evaluation.as_ref().map(|evaluation| &evaluation.run.trace) else {
            return;
        };
        let shares_ids =
            self.evaluation.as_ref().is_some_and(|evaluation| evaluation.run.shares_ids());
        let node = self.selected_row().or(trace.step(self.player.at).mk().map(|mk| mk.id));
        let solved =
            cache_entry.or(trace.solver(self.player.at).filter(|_| self.selected_row().is_none()));
        let origin = match (solved.and_then(|step| trace.call_at(step)), node) {
            (Some(call), _) => Ok(trace.record(call).start),
            (None, Some(id)) if id.is_terminal() => {
                Err("The terminals are there from the start.".to_owned())
            }
            (None, Some(_)) if self.is_at_end() && !shares_ids => {
                Err("The nodes were renumbered after the trace.".to_owned())
            }
            (None, Some(id)) => match trace.birth_at(self.step(), id) {
                Some(step) => Ok(step),
                None => return self.show_origin_of(id),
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

    /// Starts practice, with the first question of the next evaluation.
    pub(crate) fn start_practice(&mut self) {
        self.practice = Some(Practice::default());
    }

    pub(crate) fn toggle_practice(&mut self) {
        if self.practice.is_some() {
            return self.leave_practice();
        }
        self.start_practice();
        self.restart_practice();
    }

    pub(crate) fn leave_practice(&mut self) {
        if let Some(practice) = self.practice.take() {
            self.say(format!("Practice is over: {}", practice.summary()));
        }
    }

    /// Practice on a new trace starts at its first question.
    pub(super) fn restart_practice(&mut self) {
        if let Some(practice) = &mut self.practice {
            practice.restart();
            self.go_to(StepId(0));
            while !self.is_at_end() && !self.pose_question() {
                self.go_to(self.player.at.next());
            }
            if self.is_at_end() {
                self.say("This trace has nothing to ask about. Try a line that builds or combines functions; Q ends practice.");
            }
        }
    }

    /// Asks about the next step, and returns whether there was anything to ask.
    fn pose_question(&mut self) -> bool {
        let is_at_end = self.is_at_end();
        let (Some(practice), Some(evaluation)) = (&mut self.practice, &self.evaluation) else {
            return false;
        };
        !is_at_end
            && practice
                .ask_about(self.player.at.next(), &evaluation.run.narrator(self.look.notation()))
    }

    /// Marks an answer to the open question, and shows the step that explains it unless
    /// there is another try.
    pub(crate) fn answer_question(&mut self, given: QuizAnswer) {
        let is_right = match self.practice.as_mut().and_then(|practice| practice.mark(given)) {
            None | Some(QuizOutcome::Hint) => return,
            Some(outcome) => outcome == QuizOutcome::Right,
        };
        self.go_to(self.player.at.next());
        let reason =
            self.narrator().map(|narrator| narrator.sentence(self.player.at)).unwrap_or_default();
        let reason = format!("{reason} Step on for the next question.");
        if is_right {
            self.say(format!("Right. {reason}"))
        } else {
            self.warn(format!("Not so. {reason}"))
        }
    }
}
