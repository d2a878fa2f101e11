//! What is known of the cursor's node.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::{Chrome, put, put_remark, wrapped};
use crate::bdd::NodeId;
use crate::text::{counted, decimal, magnitude};
use crate::tui::view::View;
use crate::tui::{App, theme};

const MOST_PARENTS: usize = 6;

pub(super) fn paint(app: &App, view: &View, screen: &mut Buffer, area: Rect) -> Chrome {
    let Some(inspection) = &app.stage.inspection else {
        put_remark(
            screen,
            area,
            "This node belongs to a working copy or to another kind of diagram, not to the unique table.",
        );
        return Chrome::new("Node", "");
    };
    let id = inspection.id;
    let fact = |name: &str, value: String| {
        Line::from(vec![Span::styled(format!(" {name} "), theme::FAINT), value.into()])
    };
    let mut facts = Vec::new();
    let mut formula = Vec::new();
    if let Some(known) = &inspection.facts {
        formula = wrapped(&known.formula, usize::from(area.width).saturating_sub(2));
        facts.push(fact(
            "models",
            format!("{} of 2^{}", magnitude(&known.models), view.order().len()),
        ));
        facts.push(fact("probability", decimal(known.probability)));
    }
    facts.push(fact("parents", parents(app, view, id)));
    facts.push(match view.run.trace.birth(id) {
        _ if id.is_terminal() => fact("a terminal", String::new()),
        _ if app.is_at_end() && !view.run.shares_ids() => fact("numbered afresh", String::new()),
        Some(step) => fact("made at", format!("step {step} (j)")),
        None => fact("made", "before this line (j)".to_owned()),
    });
    formula.truncate(usize::from(area.height).saturating_sub(facts.len()).max(1));
    put(
        screen,
        area,
        formula
            .into_iter()
            .map(|line| Line::styled(format!(" {line}"), theme::STRONG))
            .chain(facts),
    );
    Chrome::new(
        format!("Node {id}"),
        inspection.facts.as_ref().map(|facts| counted(facts.nodes, "node")).unwrap_or_default(),
    )
}

/// Those in the picture, or in the whole result where the picture is only part of it.
fn parents(app: &App, view: &View, id: NodeId) -> String {
    let drawn = app
        .stage
        .scene()
        .zip(app.stage.cursor)
        .filter(|(scene, key)| scene.drawing.label(*key).is_some());
    let mut parents: Vec<u32> = match drawn.filter(|_| id.is_terminal() || !app.is_at_end()) {
        Some((scene, key)) => scene
            .sketch
            .edges(key.panel, app.player.at)
            .filter(|edge| edge.to == id.0)
            .map(|edge| edge.from)
            .collect(),
        None => {
            view.neighbourhoods.parents(id).take(MOST_PARENTS + 1).map(|parent| parent.0).collect()
        }
    };
    parents.sort_unstable();
    let listed: Vec<String> = parents.iter().take(MOST_PARENTS).map(u32::to_string).collect();
    match parents.len() {
        0 => "none".to_owned(),
        1..=MOST_PARENTS => listed.join(", "),
        _ => listed.join(", ") + ", …",
    }
}
