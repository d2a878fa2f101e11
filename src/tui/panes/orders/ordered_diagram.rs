//! The shown functions in one order, as a drawing or else as a profile.

use ratatui::buffer::Buffer;
use ratatui::layout::{Rect, Size};
use ratatui::text::Span;

use crate::bdd::{Bdd, Control, DiagramKind, Graph, Level, Manager, Order, Stop};
use crate::explain::Run;
use crate::formats::figure::Figure;
use crate::layout::{Area, Drawing, LayoutGraph, Meaning, Moment, Options, Place, Profile};
use crate::reorder::reorder_to;
use crate::script::Named;
use crate::text::{clipped, grouped, width};
use crate::tui::component::PanePicture;
use crate::tui::paint::{LabelledBar, fitted, put_bar_chart};
use crate::tui::theme;
use crate::tui::workspace::{Evaluation, Workspace};

/// A diagram with more nodes does not fit a part of a pane, and is too slow to lay out at once.
const MOST_DRAWN: usize = 80;
const LONGEST_NAME: usize = 4;
/// With fewer columns than this for two pictures, the other panes are asked to give way.
pub(super) const ENOUGH_COLUMNS: u16 = 76;

#[derive(Debug)]
pub(super) struct OrderedDiagram {
    pub order: Order,
    pub size: usize,
    /// The number of nodes on each level.
    pub widths: Vec<usize>,
    /// If it is small enough to draw.
    graph: Option<LayoutGraph>,
}

impl OrderedDiagram {
    /// Each order numbers its nodes afresh, so the labels give the variable and no id.
    pub(super) fn new(named: Named) -> OrderedDiagram {
        let nodes = named.nodes();
        let mut graph = LayoutGraph::of(named, DiagramKind::Plain, MOST_DRAWN).ok();
        if let Some(LayoutGraph { nodes, rows, roots, .. }) = &mut graph {
            for node in nodes {
                if let Place::Row(level) = node.place {
                    node.text = Some(clipped(&rows[&level], LONGEST_NAME).into_owned());
                }
            }
            if let [only] = &mut roots[..] {
                only.name.clear();
            }
        }
        let (order, widths) = (named.graph.order.clone(), named.graph.widths(&nodes));
        OrderedDiagram { order, size: nodes.len(), widths, graph }
    }

    /// `functions` are those of the run's subject, as `manager` holds them.
    pub(super) fn in_manager(run: &Run, manager: &Manager, functions: &[Bdd]) -> OrderedDiagram {
        let roots = run.script.roots(std::slice::from_ref(&run.subject), functions);
        OrderedDiagram::new(Named { graph: manager.graph(), roots: &roots, ..run.named() })
    }

    pub(super) fn reordered(
        evaluation: &Evaluation,
        order: &Order,
        control: &Control,
    ) -> Result<OrderedDiagram, Stop> {
        let (mut manager, functions) =
            evaluation.manager.fork(&evaluation.functions, control.clone());
        reorder_to(&mut manager, order)?;
        Ok(OrderedDiagram::in_manager(&evaluation.run, &manager, &functions))
    }

    /// The drawing, if all of it fits.
    pub(super) fn drawn(&self, options: Options, size: Size) -> Option<Drawing> {
        let (columns, lines) = (size.width.into(), size.height.into());
        let drawing =
            Drawing::fitting(std::slice::from_ref(self.graph.as_ref()?), options, columns, lines);
        (drawn_width(&drawing) <= size.width && drawing.height() <= lines).then_some(drawing)
    }

    /// Paints the number of nodes on each level. A level of `most` nodes has the longest bar.
    pub(super) fn paint_profile(
        &self,
        workspace: &Workspace,
        most: usize,
        lit: Option<Level>,
        screen: &mut Buffer,
        area: Rect,
    ) {
        let Some(evaluation) = workspace.evaluation() else { return };
        let named =
            Named { graph: Graph { nodes: &[], order: &self.order }, ..evaluation.run.named() };
        let (rows, charset) =
            (usize::from(area.height).saturating_sub(1), workspace.look().options.charset);
        let bands = Profile::of_widths(named, &self.widths, rows, charset).bands;
        let group = bands.iter().map(|band| band.levels.len()).max().unwrap_or(1);
        let most = bands.iter().map(|band| band.nodes).max().unwrap_or(0).max(most * group);
        let names = bands.iter().map(|band| width(&band.name)).max().unwrap_or(0);
        let (names, digits) = (names.min(usize::from(area.width) * 2 / 5), grouped(most).len());
        let bars = bands.iter().map(|band| {
            let is_lit = lit.is_some_and(|level| band.levels.contains(&level.index()));
            let (mark, style) = if is_lit { ('▸', theme::ACTIVE) } else { (' ', theme::PLAIN) };
            let text =
                format!("{mark}{} {:>digits$}", fitted(&band.name, names), grouped(band.nodes));
            LabelledBar {
                label: Span::styled(text, style).into(),
                value: band.nodes,
                style: theme::BAR,
            }
        });
        put_bar_chart(screen, area, " Nodes per level".to_owned(), bars.collect(), most);
    }
}

/// Diagrams side by side, each under its title. `None` if one is too large to draw.
pub(super) fn picture(
    diagrams: &[(&OrderedDiagram, String)],
    options: Options,
) -> Option<PanePicture> {
    let titled = |(diagram, title): &(&OrderedDiagram, String)| {
        Some(LayoutGraph { title: Some(title.clone()), ..diagram.graph.clone()? })
    };
    let mut panels = diagrams.iter().map(titled).collect::<Option<Vec<_>>>()?;
    // Panels share one margin, which would be wrong for all orders but the first.
    panels.iter_mut().flat_map(|panel| panel.rows.values_mut()).for_each(String::clear);
    let options = Options { shows_ids: false, ..options };
    let text = Drawing::new(&panels, options).text(Moment::END);
    Some(PanePicture { figure: Figure::diagram(&panels, options, Moment::END), text })
}

/// With the margin.
pub(super) fn drawn_width(drawing: &Drawing) -> u16 {
    (drawing.margin_width() + drawing.width()).try_into().unwrap_or(u16::MAX)
}

/// Paints a drawing in the middle of `area`, with the nodes of one level lit.
pub(super) fn paint_drawing(
    drawing: &Drawing,
    lit: Option<Level>,
    screen: &mut Buffer,
    area: Rect,
) {
    let left = area.x + area.width.saturating_sub(drawn_width(drawing)) / 2;
    let margin = drawing.margin_width();
    let mut write = |x: usize, y: usize, text: &str, style| {
        let (x, y) = (left + x as u16, area.y + y as u16);
        if area.contains((x, y).into()) {
            screen.set_stringn(x, y, text, (area.right() - x).into(), style);
        }
    };
    let is_lit = |key| {
        drawing.label(key).zip(lit).is_some_and(|(label, lit)| label.place == Place::Row(lit))
    };
    let whole = Area { x: 0, y: 0, width: drawing.width(), height: drawing.height() };
    drawing.paint(whole, Moment::END, |cell| {
        let style = match cell.meaning {
            Meaning::Label(key) if is_lit(key) => theme::ACTIVE,
            Meaning::Roots(_) => theme::STRONG,
            _ => theme::PLAIN,
        };
        write(margin + cell.x, cell.y, cell.glyph, style);
    });
    for row in drawing.rows() {
        write(
            0,
            row.y,
            &row.name,
            if Some(row.level) == lit { theme::ACTIVE } else { theme::FAINT },
        );
    }
}
