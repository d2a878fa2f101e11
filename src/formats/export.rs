//! Every format that functions can be written in, and the choice among them.

use std::path::Path;

use clap::ValueEnum;

use super::figure::{Figure, FigureFormat, mermaid_note};
use super::{Sheet, unique_table};
use crate::bdd::{DiagramKind, Oversized};
use crate::explain::Notation;
use crate::layout::{Charset, Drawing, LayoutGraph, MAX_DRAWN_NODES, Moment, Options, Profile};
use crate::script::Named;
use crate::text::{counted, grouped};

const PROFILE_BANDS: usize = 128;
const PROFILE_CELLS: usize = 78;

/// How a diagram is to be drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Look {
    pub kind: DiagramKind,
    pub options: Options,
}

impl Look {
    pub(crate) fn notation(&self) -> Notation {
        match self.options.charset {
            Charset::Unicode => Notation::Unicode,
            Charset::Ascii => Notation::Ascii,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    /// The drawing, in characters
    #[default]
    Text,
    /// The diagram unfolded as an indented tree
    Tree,
    /// The unique table
    Table,
    /// The unique table in Markdown
    Markdown,
    /// The unique table in LaTeX
    Latex,
    /// The unique table as CSV
    Csv,
    /// A figure for slides and the web
    Svg,
    /// A figure in pixels, for slides and chat
    Png,
    /// A figure for LaTeX
    Tikz,
    /// A figure for Graphviz
    Dot,
    /// A figure for Markdown pages
    Mermaid,
    /// The order, the roots and the nodes
    Json,
    /// A dump that CUDD and OxiDD load
    Dddmp,
    /// A circuit of one multiplexer a node
    Blif,
    /// A script
    Bdd,
    /// A script that gives the diagram as nodes(..)
    Nodes,
}

pub(super) fn ending(path: &Path) -> Option<String> {
    Some(path.extension()?.to_str()?.to_ascii_lowercase())
}

impl Format {
    /// The usual ending of a file in this format. Several formats share `txt` and `tex`.
    pub(crate) fn ending(self) -> &'static str {
        match self {
            Format::Text | Format::Tree | Format::Table => "txt",
            Format::Tikz | Format::Latex => "tex",
            Format::Markdown => "md",
            Format::Mermaid => "mmd",
            Format::Csv => "csv",
            Format::Svg => "svg",
            Format::Png => "png",
            Format::Dot => "dot",
            Format::Json => "json",
            Format::Dddmp => "dddmp",
            Format::Blif => "blif",
            Format::Bdd | Format::Nodes => "bdd",
        }
    }

    pub(crate) fn of_path(path: &Path) -> Option<Format> {
        match ending(path)?.as_str() {
            "tex" => Some(Format::Tikz),
            "gv" => Some(Format::Dot),
            ending => {
                (Format::value_variants().iter().copied().find(|format| format.ending() == ending))
                    .or_else(|| Format::from_str(ending, true).ok())
            }
        }
    }

    pub(crate) fn is_figure(self) -> bool {
        matches!(self, Format::Svg | Format::Png | Format::Tikz | Format::Dot | Format::Mermaid)
    }

    pub(crate) fn is_drawing(self) -> bool {
        self == Format::Text || self.is_figure()
    }

    pub(crate) fn is_table(self) -> bool {
        matches!(self, Format::Table | Format::Markdown | Format::Latex | Format::Csv)
    }

    /// The other kinds are only views, so data and tables never pretend to hold them.
    pub(crate) fn accepts(self, kind: DiagramKind) -> Result<(), String> {
        match kind {
            DiagramKind::Plain => Ok(()),
            _ if self.is_drawing() => Ok(()),
            _ => Err("--kind applies to text, svg, png, tikz, dot and mermaid; other formats hold the plain diagram".to_owned()),
        }
    }
}

impl Sheet {
    /// In `format` if that is one for tables, and otherwise as text.
    pub(crate) fn written(&self, format: Format) -> String {
        match format {
            Format::Markdown => self.markdown(),
            Format::Latex => self.latex(),
            Format::Csv => self.csv(),
            _ => self.text(),
        }
    }
}

/// The content of a file.
#[derive(Debug)]
pub(crate) struct Exported {
    pub bytes: Vec<u8>,
    /// What the user should know before they take it to another program.
    pub note: Option<String>,
}

impl From<String> for Exported {
    fn from(text: String) -> Exported {
        Exported { bytes: text.into_bytes(), note: None }
    }
}

impl Figure {
    /// In `format` if that is one for figures, and otherwise as SVG.
    pub(crate) fn export(&self, format: Format) -> Result<Exported, String> {
        Ok(match format {
            Format::Png => Exported { bytes: self.geometry().png()?, note: None },
            Format::Mermaid => Exported {
                note: mermaid_note(self.edge_count()),
                ..self.write(FigureFormat::Mermaid).into()
            },
            Format::Tikz => self.write(FigureFormat::Tikz).into(),
            Format::Dot => self.write(FigureFormat::Dot).into(),
            _ => self.write(FigureFormat::Svg).into(),
        })
    }
}

/// Fails, with the reason, if the diagram is too large for a figure.
pub(crate) fn export(named: Named, format: Format, look: Look) -> Result<Exported, String> {
    let text = match format {
        Format::Tree => super::write::tree(named, look.options.charset),
        Format::Table | Format::Markdown | Format::Latex | Format::Csv => {
            unique_table(named, named.nodes()).written(format)
        }
        Format::Json => super::write::json(named),
        Format::Dddmp => super::write::dddmp(named),
        Format::Blif => super::write::blif(named),
        Format::Bdd => super::write::script(named),
        Format::Nodes => super::write::nodes(&super::given::rows_of_each(named)?),
        Format::Text | Format::Svg | Format::Png | Format::Tikz | Format::Dot | Format::Mermaid => {
            match LayoutGraph::of(named, look.kind, MAX_DRAWN_NODES) {
                Ok(diagram) => return picture(&[diagram], format, look.options, Moment::END),
                Err(oversized) if format == Format::Text => profile(named, look, oversized),
                Err(oversized) => return Err(too_large(oversized)),
            }
        }
    };
    Ok(text.into())
}

/// Panels as they stand at `moment`, as a figure or else as text.
pub(crate) fn picture(
    panels: &[LayoutGraph],
    format: Format,
    options: Options,
    moment: Moment,
) -> Result<Exported, String> {
    if format.is_figure() {
        Figure::diagram(panels, options, moment).export(format)
    } else {
        Ok(Drawing::new(panels, options).text(moment).into())
    }
}

fn too_large(Oversized { nodes }: Oversized) -> String {
    format!(
        "{} nodes are more than the {} that can be drawn; --reorder auto may shrink the diagram, \
         --name picks one function, and --format table or json lists every node",
        grouped(nodes),
        grouped(MAX_DRAWN_NODES),
    )
}

fn profile(named: Named, look: Look, oversized: Oversized) -> String {
    let bars = Profile::new(named, PROFILE_BANDS, look.options.charset).text(PROFILE_CELLS);
    format!(
        "The plain diagram's {}, level by level:\n\n{bars}\n{}.\nOpen it without `show` to explore around any node.\n",
        counted(named.nodes().len(), "node"),
        too_large(oversized).replace("; ", ".\n"),
    )
}
