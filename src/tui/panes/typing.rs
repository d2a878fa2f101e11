//! What the Formula pane offers while a word or a call is being typed.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::{Line, Span};

use crate::script::{CallHint, call_hint, completions};
use crate::text::printable;
use crate::tui::component::{CommandGroup, Component, Registry, Sentence};
use crate::tui::theme;
use crate::tui::workspace::Workspace;

/// The sentence names at most this many words besides the first.
const MOST_OTHERS: usize = 8;

/// It takes Tab only while there is a word to complete, so that Tab otherwise leaves the editor.
#[derive(Default)]
struct Completer;

pub(super) fn register(registry: &mut Registry) {
    registry.add_service::<Completer>();
    let mut list =
        registry.commands_of::<()>(CommandGroup::guarded::<Completer>("While typing a word"));
    list.add("complete", "Tab", "Complete the name or the built-in", |_, workspace| {
        if let Some(ending) = TypingHelp::at_cursor(workspace).ending {
            workspace.edit(|editor| editor.insert(&ending));
        }
    })
    .hint("complete");
}

impl Component for Completer {
    fn has_editor_keys(&self, workspace: &Workspace) -> bool {
        workspace.editor().is_in_word() && TypingHelp::at_cursor(workspace).ending.is_some()
    }
}

#[derive(Default)]
pub(super) struct TypingHelp {
    /// What Tab would add to the word that is being typed.
    ending: Option<String>,
    /// The words that it may become. The first is the one that Tab makes.
    words: Vec<String>,
    call: Option<CallHint>,
}

impl TypingHelp {
    pub(super) fn at_cursor(workspace: &Workspace) -> TypingHelp {
        let editor = workspace.editor();
        let (text, cursor) = (editor.text(), editor.offset());
        let program = workspace.script().map(|script| &script.program);
        let found = editor.is_in_word().then(|| completions(text, cursor, program)).flatten();
        let (start, words) = found.unwrap_or_default();
        let ending = words.first().map(|word| word[start.len()..].to_owned());
        TypingHelp { ending, words, call: call_hint(text, cursor) }
    }

    /// It stands in place of the error that an unfinished word or call would give.
    pub(super) fn sentence(&self) -> Option<Sentence> {
        let text = match (&self.words[..], &self.call) {
            ([only], _) => format!("Tab completes {only}"),
            ([first, others @ ..], _) => {
                let more = if others.len() > MOST_OTHERS { "  ..." } else { "" };
                let others = others[..others.len().min(MOST_OTHERS)].join("  ");
                format!("Tab completes {first} · or type on for {others}{more}")
            }
            ([], Some(call)) if !call.is_closed => {
                format!("{}: {}.", call.form.concat(), call.help)
            }
            _ => return None,
        };
        Some((text, theme::ACCENT))
    }

    /// Writes the word's ending faintly at the cursor, if nothing else stands there.
    pub(super) fn paint(&self, screen: &mut Buffer, cursor: Position, area: Rect) {
        let is_blank = (cursor.x..area.right()).all(|x| screen[(x, cursor.y)].symbol() == " ");
        if let Some(ending) = self.ending.as_ref().filter(|_| is_blank) {
            let room = usize::from(area.right() - cursor.x);
            screen.set_stringn(cursor.x, cursor.y, printable(ending), room, theme::FAINT);
        }
    }

    /// The form of the call, with the current parameter marked, for the pane's lower border.
    pub(super) fn parameters(&self) -> Line<'static> {
        let Some(CallHint { form: [before, current, after], .. }) = self.call.clone() else {
            return Line::default();
        };
        let current = Span::styled(current, theme::ACCENT.underlined());
        Line::from(vec![Span::raw(format!(" {before}")), current, Span::raw(format!("{after} "))])
    }
}
