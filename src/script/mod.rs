//! The script language, in three passes: `syntax` parses the text, `elaborate` turns the syntax
//! trees into a [`Program`], and `eval` computes its values.

mod answer;
mod assignment;
mod block_comment;
mod bracketed;
mod builtins;
mod circuit;
mod completion;
mod describe;
mod elaborate;
mod eval;
mod gallery;
mod given;
mod growth;
mod highlight;
mod indices;
mod integer_line;
mod named;
mod node_rows;
mod order_line;
mod phrases;
pub(crate) mod program;
mod remark;
mod row_order;
mod scope;
mod syntax;
#[cfg(test)]
mod tests;
mod value;
mod verdict;

pub(crate) use answer::{
    Answer, CubeList, ListKind, assignment_json, assignment_text, brief_assignment,
};
pub(crate) use block_comment::highlight_below;
pub(crate) use circuit::{
    Circuit, CountingTask, LiteralWeights, LoadFailure, Loader, NoFiles, Signal,
};
pub(crate) use completion::{CallHint, call_hint, completions};
pub(crate) use describe::describe;
pub(crate) use elaborate::{parse, parse_with};
#[cfg(test)]
pub(crate) use eval::tests as eval_tests;
pub(crate) use eval::{Failure, FileCount, Script, Signals, Subject};
pub(crate) use gallery::{Classic, GALLERY};
pub(crate) use growth::{FamilySizes, GROWTH_NODES, Growth, GrowthRow, usual_range};
pub(crate) use highlight::Token;
#[cfg(feature = "probes")]
pub(crate) use highlight::highlight;
pub(crate) use integer_line::{IntegerLine, integer_lines, with_integer};
pub(crate) use named::{Named, Root};
pub(crate) use node_rows::{NodeRow, NodeRows};
pub(crate) use order_line::with_order;
pub(crate) use phrases::{branch_word, listed, node_text};
pub(crate) use program::{BuiltInId, Statement};
pub(crate) use remark::{Remark, ScriptError, Span, position};
pub(crate) use row_order::order_of_rows;
pub(crate) use scope::Scope;
pub(crate) use syntax::spelling::quote;
pub(crate) use value::{Cause, Value};
pub(crate) use verdict::{ReviewWording, UNORDERED};
