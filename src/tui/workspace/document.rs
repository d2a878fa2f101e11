//! The user's work: a script, and the variable order that was chosen for it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::editor::Editor;
use super::evaluation::{ChosenOrder, StyleOverrides, order_lines};
use crate::script::Script;

pub(crate) struct ScriptDocument {
    pub(super) editor: Editor,
    /// An output or a gate that is shown in place of the cursor's line.
    pub(super) picked: Option<String>,
    /// The number of the instance that is shown, while the cursor's line is opened into them.
    pub(super) instance: Option<usize>,
    pub(super) style: StyleOverrides,
    /// The user has asked for the order as it stands, so a build that grows fast is waited for.
    pub(super) keeps_order: bool,
    path: Option<PathBuf>,
    order: ChosenOrder,
    earlier_orders: Vec<ChosenOrder>,
    undone_orders: Vec<ChosenOrder>,
    /// The text and the order as they were opened or last saved.
    saved_text: String,
    saved_order: Arc<[String]>,
    /// A lesson's script is reordered by the lesson itself, which is no work of the user's.
    is_from_lesson: bool,
}

impl ScriptDocument {
    pub(crate) fn new(text: &str, path: Option<PathBuf>) -> ScriptDocument {
        let editor = Editor::new(text);
        ScriptDocument {
            saved_text: editor.text().to_owned(),
            editor,
            picked: None,
            instance: None,
            style: StyleOverrides::default(),
            keeps_order: false,
            path,
            order: ChosenOrder::default(),
            earlier_orders: Vec::new(),
            undone_orders: Vec::new(),
            saved_order: Arc::default(),
            is_from_lesson: false,
        }
    }

    pub(super) fn from_lesson(text: &str) -> ScriptDocument {
        ScriptDocument { is_from_lesson: true, ..ScriptDocument::new(text, None) }
    }

    /// Work that an earlier run left behind, all of which counts as unsaved.
    pub(crate) fn recovered(text: &str, order: Vec<String>) -> ScriptDocument {
        let mut document = ScriptDocument::new("", None);
        document.editor.rewrite(text);
        document.order = ChosenOrder { names: order.into(), basis: None };
        document
    }

    /// Starts on the function and in the order that the command line names. They are no change.
    pub(crate) fn starting_on(self, picked: Option<String>, order: Vec<String>) -> ScriptDocument {
        let order = ChosenOrder { names: order.into(), basis: None };
        let (saved_order, keeps_order) = (order.names.clone(), !order.names.is_empty());
        ScriptDocument { picked, saved_order, keeps_order, order, ..self }
    }

    pub(crate) fn text(&self) -> &str {
        self.editor.text()
    }

    pub(crate) fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// The order that replaces the script's own. It has no names if there is none.
    pub(crate) fn order(&self) -> &ChosenOrder {
        &self.order
    }

    pub(crate) fn is_text_modified(&self) -> bool {
        self.text() != self.saved_text
    }

    pub(crate) fn is_modified(&self) -> bool {
        self.is_text_modified() || (!self.is_from_lesson && self.order.names != self.saved_order)
    }

    /// A file holds only the text, so a chosen order that is not written into it stays unsaved.
    pub(super) fn mark_saved(&mut self, path: PathBuf) {
        self.saved_text = self.text().to_owned();
        self.saved_order = Arc::default();
        self.path = Some(path);
    }

    /// Counts the current order as the one that the document was opened in.
    pub(super) fn mark_order_as_opened(&mut self) {
        self.saved_order = self.order.names.clone();
    }

    pub(super) fn choose_order(&mut self, order: ChosenOrder) {
        self.earlier_orders.push(std::mem::replace(&mut self.order, order));
        self.undone_orders.clear();
    }

    /// Returns whether there was a change of order to undo.
    pub(super) fn undo_order(&mut self) -> bool {
        let Some(order) = self.earlier_orders.pop() else { return false };
        self.undone_orders.push(std::mem::replace(&mut self.order, order));
        self.keeps_order = true;
        true
    }

    /// Returns whether there was a change of order to redo.
    pub(super) fn redo_order(&mut self) -> bool {
        let Some(order) = self.undone_orders.pop() else { return false };
        self.earlier_orders.push(std::mem::replace(&mut self.order, order));
        true
    }

    /// Drops the chosen order if an `order` line has been edited since, and returns whether it did.
    pub(super) fn drop_overruled_order(&mut self, script: &Script) -> bool {
        let is_overruled = !self.order.holds_for(script);
        if is_overruled {
            self.order = ChosenOrder::default();
        } else if !self.order.names.is_empty() {
            self.order.basis.get_or_insert_with(|| order_lines(script));
        }
        is_overruled
    }
}
