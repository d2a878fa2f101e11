//! The key table. Command names are used by settings files and lessons, so they never change.

use super::{Action, Command, Context, Question, Section};
use crate::bdd::Branch;
use crate::layout::Side;
use crate::reorder::Strategy;
use crate::trace::Direction::{Backward, Forward};
use crate::trace::Stride;
use crate::tui::App;
use crate::tui::app::{Effect, Overlay, Pane, Spread};
use crate::tui::cursor::Walk;
use crate::tui::dispatch::PAGE;
use crate::tui::editor::Editor;
use crate::tui::prompt::Source::{self, List, Nothing, Paths};
use crate::tui::view::Rearrangement;

const fn does(
    name: &'static str,
    keys: &'static str,
    help: &'static str,
    run: fn(&mut App),
) -> Command {
    Command { name, keys, help, hint: None, action: Action::Plain(run) }
}

const fn asks(
    name: &'static str,
    keys: &'static str,
    help: &'static str,
    question: Question,
    run: fn(&mut App, &str),
) -> Command {
    Command { name, keys, help, hint: None, action: Action::Ask(question, run) }
}

const fn question(title: &'static str, source: Source) -> Question {
    Question { title, source, suggestion: |_| String::new() }
}

impl Question {
    const fn suggesting(self, suggestion: fn(&App) -> String) -> Question {
        Question { suggestion, ..self }
    }
}

impl Command {
    const fn hint(mut self, word: &'static str) -> Command {
        self.hint = Some(word);
        self
    }
}

const fn harmless(title: &'static str, context: Context, commands: &'static [Command]) -> Section {
    Section { title, context, is_harmless: true, commands }
}

const fn guarded(title: &'static str, context: Context, commands: &'static [Command]) -> Section {
    Section { title, context, is_harmless: false, commands }
}

pub(in crate::tui) const SECTIONS: &[Section] = &[
    harmless("Stepping", Context::Panes, STEPPING),
    guarded("The program", Context::Panes, PROGRAM),
    harmless("What is shown", Context::Panes, SHOWING),
    harmless("In the Trace pane", Context::Pane(Pane::Trace), TRACE),
    harmless("In the Diagram pane", Context::Pane(Pane::Diagram), DIAGRAM),
    harmless("In the Order pane", Context::Pane(Pane::Order), ORDER),
    harmless("In the Formula pane", Context::Pane(Pane::Formula), FORMULA),
    harmless("In the unique table", Context::Pane(Pane::Table), TABLE),
    harmless("In the cache", Context::Pane(Pane::Cache), CACHE),
    harmless("In the truth table", Context::Values, VALUES),
    guarded("While editing", Context::Editor, EDITOR),
    guarded("In a lesson", Context::Lesson, LESSON),
    guarded("Files", Context::Everywhere, FILES),
];

#[rustfmt::skip]
const STEPPING: &[Command] = &[
    does("back", "Left PageUp", "One step back", |app| app.stride(Stride::Into, Backward)).hint("step"),
    does("step", "Right PageDown", "One step on", |app| app.stride(Stride::Into, Forward)).hint("step"),
    does("play", "Space", "Play or pause", App::toggle_play).hint("play"),
    does("first", "Home", "To the first step", |app| app.stride(Stride::End, Backward)),
    does("last", "End", "To the last step", |app| app.stride(Stride::End, Forward)),
    does("faster", "+", "Play faster", |app| app.change_speed(1)),
    does("slower", "-", "Play slower", |app| app.change_speed(-1)),
    does("out", "o", "Out of this call, to where it returns", |app| app.stride(Stride::Out, Forward)),
    does("out-back", "O", "Out of this call, to where it was made", |app| app.stride(Stride::Out, Backward)),
    does("next-node", "n", "To the next new node", |app| app.stride(Stride::NewNode, Forward)),
    does("previous-node", "N", "To the previous new node", |app| app.stride(Stride::NewNode, Backward)),
    does("next-hit", "h", "To the next cache hit", |app| app.stride(Stride::CacheHit, Forward)),
    does("previous-hit", "H", "To the previous cache hit", |app| app.stride(Stride::CacheHit, Backward)),
    does("next-operation", "]", "To the next operation", |app| app.stride(Stride::Operation, Forward)),
    does("previous-operation", "[", "To the previous operation", |app| app.stride(Stride::Operation, Backward)),
    asks("goto", "g", "To a step by its number", question("Go to step", Nothing), App::go_to_typed),
    does("origin", "j", "From a cache hit or a node to the step that made it", App::jump_to_origin),
    asks("break", "b", "Set or clear a breakpoint on a node or a variable", question("Break on node id or variable (nothing clears all)", Nothing).suggesting(App::selection_text), App::toggle_breakpoint),
    does("continue", "c", "Run on to a breakpoint", |app| app.run_to_breakpoint(Forward)),
    does("continue-back", "C", "Run back to a breakpoint", |app| app.run_to_breakpoint(Backward)),
    does("fold", "f", "Fold or unfold this call", App::toggle_fold),
    does("fold-all", "F", "Fold or unfold all finished calls", |app| app.player.folds.toggle_all()),
    does("cache", "x", "Trace with or without the cache", App::toggle_cache),
    does("shortcuts", "X", "Trace with or without short cuts", App::toggle_shortcuts),
    does("practice", "Q", "Be asked about each step before it shows", App::toggle_practice),
];

#[rustfmt::skip]
const PROGRAM: &[Command] = &[
    does("edit", "e", "Edit the script", App::start_editing).hint("edit"),
    does("next-pane", "Tab", "Focus the next pane", |app| app.cycle_focus(1)).hint("pane"),
    does("previous-pane", "BackTab", "Focus the previous pane", |app| app.cycle_focus(-1)),
    asks("palette", ":", "Run any command by its name", question("Command", List(App::palette)), App::run_line).hint("commands"),
    does("help", "? F1", "List the keys", |app| app.overlay = Some(Overlay::Help(0))).hint("help"),
    does("quit", "q", "Quit, asking first about unsaved edits", App::quit).hint("quit"),
    asks("lesson", "L", "Take a guided lesson", question("Lessons", List(App::lesson_choices)), App::open_lesson),
    asks("gallery", "G", "Open a classic function at a size you pick", question("Gallery", List(App::gallery_choices)), App::open_classic),
    asks("exercise", "", "Practise on a random exercise", question("Variables (2 to 6), and a seed if you like", Nothing).suggesting(|_| "3".to_owned()), App::open_exercise),
    asks("export", "E", "Write a figure, a table or data to a file", question("Export", List(App::export_choices)), App::export),
    asks("copy", "y", "Copy a figure, a table or data to the clipboard", question("Copy", List(App::export_choices)), App::copy),
    does("suspend", "Ctrl-z", "Suspend to the shell", App::suspend),
];

#[rustfmt::skip]
const SHOWING: &[Command] = &[
    does("previous-line", "<", "Show the script's previous function", |app| app.change_line(-1)),
    does("next-line", ">", "Show the script's next function", |app| app.change_line(1)),
    asks("function", "v", "Show a function, an output or a gate by name", question("Show", List(App::function_choices)), App::pick),
    asks("find", "/", "Put the cursor on a node by its id", question("Node id", Nothing), App::find_node),
    does("next-path", "p", "Light the next path to 1", |app| app.cycle_path(Branch::Low)),
    does("previous-path", "P", "Light the previous path to 1", |app| app.cycle_path(Branch::High)),
    does("truth-table", "t", "Truth table, Karnaugh map, or neither", App::cycle_values),
    does("kind", "k", "Plain, with complement edges, or zero-suppressed", App::cycle_kind),
    does("terminals", "T", "Terminals drawn once, or near their parents", App::cycle_terminals),
    does("zero-edges", "Z", "Hide or show the edges to 0", App::toggle_zero_edges),
    does("detail", "D", "Full labels, compact labels, or a profile", App::cycle_zoom),
    does("auto-order", "A", "Find a small order and take it up", |app| app.reorder(Strategy::Auto)),
    asks("reorder", "", "Take up the order that one strategy finds", question("Strategy", List(App::strategy_choices)), App::reorder_typed),
    does("compare", "R", "Compare the ordering strategies", App::compare_strategies),
    does("experiment", "", "Chart sizes and times of random functions", App::open_study),
    does("zoom", "z", "Give the focused pane the whole screen", |app| app.toggle_spread(Spread::Zoomed)),
    does("present", "S", "Only the diagram, the code and the sentence", |app| app.toggle_spread(Spread::Presenting)),
    does("show-keys", "", "Show the keys as they are pressed", App::toggle_pressed),
    asks("focus", "", "Focus a pane by its name", question("Pane", List(App::pane_choices)), App::focus_typed),
    does("escape", "Esc", "Cancel what is running, or leave what is selected", App::back_out),
];

#[rustfmt::skip]
const TRACE: &[Command] = &[
    does("over-back", "Up", "Back over a whole call", |app| app.stride(Stride::Over, Backward)).hint("over"),
    does("over", "Down", "On over a whole call", |app| app.stride(Stride::Over, Forward)).hint("over"),
];

#[rustfmt::skip]
const DIAGRAM: &[Command] = &[
    does("parent", "Up", "Cursor to a parent", |app| app.walk(Walk::Up)).hint("walk"),
    does("child", "Down", "Cursor to a child", |app| app.walk(Walk::Down)).hint("walk"),
    does("low", "0", "Cursor to the low child", |app| app.walk(Walk::Child(Branch::Low))).hint("child"),
    does("high", "1", "Cursor to the high child", |app| app.walk(Walk::Child(Branch::High))).hint("child"),
    does("left-sibling", ",", "Cursor to the left on this level", |app| app.walk(Walk::Beside(Side::Left))).hint("sibling"),
    does("right-sibling", ".", "Cursor to the right on this level", |app| app.walk(Walk::Beside(Side::Right))).hint("sibling"),
    does("other-parent", "u", "Cursor to the next parent of the node it came from", |app| app.walk(Walk::OtherParent)),
    does("drill", "Enter", "Into a profile's level, or to a node's making", App::drill),
    does("pan-up", "w Shift-Up", "Pan up", |app| app.pan(0, -1)).hint("pan"),
    does("pan-left", "a Shift-Left", "Pan left", |app| app.pan(-1, 0)).hint("pan"),
    does("pan-down", "s Shift-Down", "Pan down", |app| app.pan(0, 1)).hint("pan"),
    does("pan-right", "d Shift-Right", "Pan right", |app| app.pan(1, 0)).hint("pan"),
];

#[rustfmt::skip]
const ORDER: &[Command] = &[
    does("variable-above", "Up", "Select the variable above, or slide up", |app| app.move_order_cursor(-1)).hint("select"),
    does("variable-below", "Down", "Select the variable below, or slide down", |app| app.move_order_cursor(1)).hint("select"),
    does("variables-above", "PageUp", "The same, ten at a time", |app| app.move_order_cursor(-PAGE)),
    does("variables-below", "PageDown", "The same, ten at a time", |app| app.move_order_cursor(PAGE)),
    does("move-up", "K Shift-Up", "Move the variable up a level", |app| app.move_variable(-1)).hint("move"),
    does("move-down", "J Shift-Down", "Move the variable down a level", |app| app.move_variable(1)).hint("move"),
    does("grab", "Enter m", "Grab the variable to see each level's size, or drop it", App::grab_or_drop).hint("grab"),
    does("set-0", "0", "Set the variable to 0, or unset it", |app| app.set_value(false)).hint("set"),
    does("set-1", "1", "Set the variable to 1, or unset it", |app| app.set_value(true)).hint("set"),
    does("swap", "s", "Step through swapping it with the one below", App::trace_swap).hint("swap"),
    does("sift", "i", "Step through sifting", |app| app.rearrange(Rearrangement::Sift)).hint("sift"),
    does("undo-order", "u", "Undo a change of order", App::undo_order).hint("undo"),
    does("redo-order", "U", "Redo it", App::redo_order),
    does("reverse", "r", "Reverse the order", App::reverse_order),
    asks("order", "=", "Type an order, or just its first variables", question("Order, from the top", Nothing), App::type_order),
    does("write-order", "w", "Write the order into the script", App::write_order),
];

#[rustfmt::skip]
const FORMULA: &[Command] = &[
    does("line-above", "Up", "Show the function above", |app| app.change_line(-1)).hint("line"),
    does("line-below", "Down", "Show the function below", |app| app.change_line(1)).hint("line"),
    does("edit-line", "Enter", "Edit this line", App::start_editing),
];

#[rustfmt::skip]
const TABLE: &[Command] = &[
    does("row-above", "Up", "Select the row above", |app| app.move_table_row(-1)).hint("row"),
    does("row-below", "Down", "Select the row below", |app| app.move_table_row(1)).hint("row"),
    does("row-origin", "Enter", "To the step that made the row", App::jump_to_origin).hint("its step"),
];

#[rustfmt::skip]
const CACHE: &[Command] = &[
    does("entry-above", "Up", "Select the entry above", |app| app.move_cache_row(-1)).hint("entry"),
    does("entry-below", "Down", "Select the entry below", |app| app.move_cache_row(1)).hint("entry"),
    does("entry-origin", "Enter", "To the call that solved it", App::jump_to_origin).hint("its call"),
];

#[rustfmt::skip]
const VALUES: &[Command] = &[
    does("previous-input", "Up", "Light the path of the previous input", |app| app.move_through_values(-1)).hint("input"),
    does("next-input", "Down", "Light the path of the next input", |app| app.move_through_values(1)).hint("input"),
];

#[rustfmt::skip]
const EDITOR: &[Command] = &[
    does("stop-editing", "Esc Tab", "Leave the editor", App::stop_editing).hint("done"),
    does("undo", "Ctrl-z", "Undo an edit", |app| app.edit(Editor::undo)).hint("undo"),
    does("redo", "Ctrl-y", "Redo it", |app| app.edit(Editor::redo)).hint("redo"),
    does("select-all", "Ctrl-a", "Select everything; Shift with an arrow selects less", |app| app.edit(Editor::select_all)).hint("select all"),
    does("cut", "Ctrl-x Ctrl-k", "Cut the selection, or the rest of the line", |app| app.edit(Editor::cut)),
    does("put-back", "Ctrl-v", "Insert what was last cut", |app| app.edit(Editor::put_back)),
];

#[rustfmt::skip]
const LESSON: &[Command] = &[
    does("next-stop", "Enter PageDown", "On to the next stop", |app| app.move_stop(1)).hint("go on"),
    does("previous-stop", "Backspace PageUp", "Back to the previous stop", |app| app.move_stop(-1)).hint("go back"),
    does("leave-lesson", "q", "Leave the lesson", App::leave_lesson).hint("leave"),
];

#[rustfmt::skip]
const FILES: &[Command] = &[
    does("save", "Ctrl-s", "Save the script", App::save).hint("save"),
    asks("save-as", "", "Save the script under a new name", question("Save as", Paths), App::save_as),
    asks("open", "Ctrl-o", "Open a script, a circuit, a CNF or a lesson", question("Open", Paths), App::open),
    does("new", "Ctrl-n", "Start an empty script", App::new_script),
    does("repaint", "Ctrl-l", "Paint the whole screen again", |app| app.effects.push(Effect::Repaint)),
];
