//! Opens a generated script: a classic function, or a random exercise.

use super::documents::replace_document;
use crate::formats::Document;
use crate::script::{Classic, GALLERY};
use crate::teach::exercise;
use crate::tui::component::{ArgumentPrompt, Choice, CommandGroup, Context, Effect, Registry};
use crate::tui::overlays::Prompt;
use crate::tui::workspace::Workspace;

#[rustfmt::skip]
pub(super) fn register(registry: &mut Registry) {
    let mut list = registry.commands_of::<()>(CommandGroup::Program);
    list.ask("gallery", "G", "Open a classic function at a size you pick", ArgumentPrompt::list("Gallery", classics), |_, workspace, typed| open_classic(workspace, typed));
    let size = ArgumentPrompt::text("Variables (2 to 6), and a seed if you like").suggesting(|_| "3".to_owned());
    list.ask("exercise", "", "Practise on a random exercise", size, |_, workspace, typed| open_exercise(workspace, typed));
}

fn classics(_: &Context) -> Vec<Choice> {
    GALLERY.iter().map(|classic| Choice::new(classic.name, classic.about)).collect()
}

/// `typed` is a name and a size. A missing size is asked for.
fn open_classic(workspace: &mut Workspace, typed: &str) -> Effect {
    let (name, size) = typed.trim().split_once(' ').unwrap_or((typed.trim(), ""));
    match Classic::named(name) {
        Err(cause) => Effect::warn(cause),
        Ok(classic) if size.is_empty() => {
            let submit = move |size: String| {
                Effect::workspace(move |workspace| open_at_size(workspace, classic, &size))
            };
            Effect::open(Prompt::new(classic.size_question(), classic.usual.to_string(), submit))
        }
        Ok(classic) => open_at_size(workspace, classic, size),
    }
}

fn open_at_size(workspace: &mut Workspace, classic: &Classic, size: &str) -> Effect {
    match classic.script(size.trim().parse().unwrap_or(0)) {
        Ok(text) => replace_document(workspace, Document::typed(text.trim_end()), |_| Effect::None),
        Err(cause) => Effect::warn(cause),
    }
}

/// `typed` is a number of variables and a seed. Without a seed, the next one is used.
fn open_exercise(workspace: &mut Workspace, typed: &str) -> Effect {
    let mut numbers =
        typed.split([' ', ',']).filter(|word| !word.is_empty()).map(str::parse::<u64>);
    let (Some(Ok(variables)), Ok(seed)) =
        (numbers.next(), numbers.next().unwrap_or(Ok(workspace.seed())))
    else {
        return Effect::warn("Type a number of variables, and a seed if you like, as in: 3 17");
    };
    match exercise(variables as usize, seed) {
        Ok(text) => {
            replace_document(workspace, Document::typed(text.trim_end()), move |workspace| {
                workspace.set_seed(seed.wrapping_add(1));
                workspace.start_practice();
                Effect::None
            })
        }
        Err(cause) => Effect::warn(cause),
    }
}
