//! The numbers that a lesson states, written as `{calls 13}` so that they can be checked.

use crate::bdd::{NodeId, Subgraph};
use crate::explain::Run;
use crate::text::{decimal, printable};
use crate::trace::StepId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Fact {
    Nodes,
    Root,
    Models,
    Probability,
    /// The answer of a question, or its first words.
    Answer,
    Step,
    Calls,
    Hits,
    Added,
    /// The size of the unreduced diagram at this step.
    Size,
    /// The node that this step is about.
    Node,
    /// Any node that the diagram shows.
    Shown,
    /// A number that an earlier stop has stated.
    Earlier,
}

const FACTS: [(&str, Fact); 13] = [
    ("nodes", Fact::Nodes),
    ("root", Fact::Root),
    ("models", Fact::Models),
    ("probability", Fact::Probability),
    ("answer", Fact::Answer),
    ("step", Fact::Step),
    ("calls", Fact::Calls),
    ("hits", Fact::Hits),
    ("added", Fact::Added),
    ("size", Fact::Size),
    ("node", Fact::Node),
    ("shown", Fact::Shown),
    ("earlier", Fact::Earlier),
];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Claim {
    fact: Fact,
    /// Without thousands separators.
    value: String,
}

/// A line of narration as it is shown. Its claims are added to `claims`; `{{` is a brace.
pub(super) fn read_claims(line: &str, claims: &mut Vec<Claim>) -> Result<String, String> {
    let (mut text, mut rest) = (String::new(), line);
    while let Some((before, after)) = rest.split_once('{') {
        text += before;
        if let Some(after) = after.strip_prefix('{') {
            text.push('{');
            rest = after;
            continue;
        }
        let (inside, after) =
            after.split_once('}').ok_or("a `{` is never closed; write `{{` for a brace")?;
        let (name, value) = inside.trim().split_once(' ').unwrap_or((inside, ""));
        let fact =
            FACTS.iter().find(|pair| pair.0 == name && !value.is_empty()).ok_or_else(|| {
                format!(
                    "`{{{}}}` is no fact with its value; the facts are {}",
                    printable(inside),
                    FACTS.map(|pair| pair.0).join(", ")
                )
            })?;
        claims.push(Claim { fact: fact.1, value: value.trim().replace(',', "") });
        text += value.trim();
        rest = after;
    }
    Ok(text + rest)
}

impl Claim {
    /// Why the claim does not hold at step `at`, if it does not. `is_drawn` says whether the diagram
    /// shows a node, and `earlier` are the claims of the stops before.
    pub(super) fn refutation<'a>(
        &self,
        run: &Run,
        at: StepId,
        is_drawn: &dyn Fn(u32) -> bool,
        mut earlier: impl Iterator<Item = &'a Claim>,
    ) -> Option<String> {
        let root = run.roots.first().map_or(NodeId::FALSE, |root| root.id);
        let function = || Subgraph::new(run.named().graph, root);
        let counts = run.trace.counts(StepId(0)..at.next());
        let stated_if = |holds: bool| holds.then(|| self.value.clone());
        let real = match self.fact {
            Fact::Nodes => Some(run.nodes.len().to_string()),
            Fact::Root => Some(root.to_string()),
            Fact::Models => Some(function().models().to_string()),
            Fact::Probability => Some(decimal(function().probability())),
            Fact::Answer => run.answer.as_ref().map(|answer| {
                let brief =
                    printable(&answer.brief(&run.script.program.variables)).replace(',', "");
                stated_if(brief.starts_with(&format!("{} ", self.value))).unwrap_or(brief)
            }),
            Fact::Step => Some((at.index() + 1).to_string()),
            Fact::Calls => Some(counts.calls.to_string()),
            Fact::Hits => Some(counts.hits.to_string()),
            Fact::Added => Some(counts.new_nodes.to_string()),
            Fact::Size => run
                .trace
                .operation_at(at)
                .and_then(|traced| traced.unreduced_size(at))
                .map(|size| size.to_string()),
            Fact::Node => run.trace.focus(at).map(|id| id.to_string()),
            Fact::Shown => stated_if(self.value.parse().is_ok_and(is_drawn)),
            Fact::Earlier => stated_if(earlier.any(|other| other.value == self.value)),
        };
        let name = FACTS.iter().find(|pair| pair.1 == self.fact).map_or("", |pair| pair.0);
        (real.as_ref() != Some(&self.value)).then(|| {
            format!(
                "This stop states {{{name} {}}}, but the run has {}.",
                printable(&self.value),
                real.as_deref().unwrap_or("no such thing")
            )
        })
    }
}
