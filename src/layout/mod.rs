//! Turns a layered graph into character cells that a reader can follow.
//!
//! # Use
//!
//! 1. Describe what to draw as a [`LayoutGraph`]: with [`LayoutGraph::of`] for functions of any
//!    [`DiagramKind`](crate::bdd::DiagramKind), with [`Neighbourhoods::around`] for part of a large diagram, or
//!    by hand. It holds every node and edge that any step will show, so nothing ever moves.
//! 2. Lay out one diagram, or several as panels, with [`Drawing::new`], or for a given room
//!    with a [`Fitter`].
//! 3. Ask the [`Drawing`] where things are, and [`paint`](Drawing::paint) the part in view as it
//!    stands at a [`Moment`], or take the whole as [`text`](Drawing::text).
//!
//! Coordinates are cells from the top left and leave out the margin of row names, so that the
//! margin can stay put while the rest pans. Past [`MAX_DRAWN_NODES`], show a [`Profile`] instead.
//!
//! # Method
//!
//! | Stage | Decides | With |
//! |---|---|---|
//! | `layering` | the blocks and links of one panel | `layered`, `labels` |
//! | `ordering` | which block is left of which | `sifting` |
//! | `sides` | on which side of a label each branch leaves and arrives | |
//! | `placement` | each block's column | `tidy`, `polish`, `blemishes` |
//! | `ports` | where edges meet labels | |
//! | `channel` | how edges cross each gap between rows | `wiring`, `tracks`, `splitting` |
//! | `rewiring` | how edges run after a step has taken some away | |
//! | `assembly` | where the panels and their rows stand | `panel` |
//! | `fitting` | which labels, spacing and terminals suit the room | `stretching` |
//! | `paint` | the glyphs of what is visible | `glyphs` |

mod assembly;
mod blemishes;
mod channel;
mod diagram;
mod drawing;
mod fitting;
mod glyphs;
mod labels;
mod layered;
mod layering;
mod neighbourhood;
mod node_rows;
mod options;
mod ordering;
mod paint;
mod panel;
mod placement;
mod polish;
mod ports;
mod profile;
mod rewiring;
mod sides;
mod sifting;
mod splitting;
mod state_drawing;
mod state_grid;
mod stretching;
mod tidy;
mod tracks;
mod wiring;

#[cfg(test)]
pub(crate) mod tests;

pub(crate) use diagram::{Edge, LayoutGraph, LayoutNode, LayoutRoot, Lifetime, More, Place};
pub(crate) use drawing::{
    Area, CellSize, Drawing, EdgeKey, Moment, NodeKey, NodeLabel, Point, Route, Side,
};
pub(crate) use fitting::{Fitter, MOST_NODES_SHARED};
pub(crate) use glyphs::Charset;
pub(crate) use neighbourhood::Neighbourhoods;
pub(crate) use options::{Density, Detail, LayoutEffort, Options, Terminals, ZeroEdges};
pub(crate) use paint::Meaning;
pub(crate) use profile::{Band, MAX_DRAWN_NODES, Profile};
pub(crate) use state_drawing::StateDrawing;
pub(crate) use state_grid::place_states_freely;
