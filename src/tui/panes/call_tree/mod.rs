//! The picture of a recursion as a tree of calls.
//!
//! ```text
//!          (3,5)                A call shows its arguments, and gains its result as it returns.
//!      ╭╌╌╌╌╯ └─────┐           The low call is on the left, below a dashed edge.
//!   (1,0)=1      (1,0)=1        A cache hit has a double edge back to the earlier call.
//!     ▲════════════╝
//! ```
//!
//! Calls keep the sequence in which they are made, so there is no ordering stage.
//!
//! | Stage | Decides |
//! |---|---|
//! | `fitting` | which calls are drawn, and how tightly |
//! | `labels` | what each call says before and after it returns |
//! | `placement` | each call's row and column |
//! | `links` | the way from each cache hit back to the earlier call |
//! | `glyphs` | the characters at a step |
//! | `view` | their place and style on the screen |

mod drawing;
mod fitting;
mod glyphs;
mod labels;
mod lines;
mod links;
mod pane;
mod placement;
mod view;

#[cfg(test)]
pub(crate) use pane::CallTreePane;
pub(super) use pane::register;
