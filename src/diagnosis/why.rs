//! "Why is this large?" for one function: its facts, and the sentences that state them.

use std::sync::Arc;

use super::cone::{Cone, DiagramSize, SMALL, measure_cone};
use super::levels::{WideLevel, widest_levels};
use super::names::{first_names, shortened};
use super::outputs::OutputRow;
use crate::bdd::{Control, Graph, Manager, NodeId, Order, Silent, Stop, VarId};
use crate::limits::Limits;
use crate::script::{Script, Signal, Signals, Statement};
use crate::text::{counted, grouped};

pub(crate) struct SizeDiagnosis {
    script: Arc<Script>,
    pub name: String,
    /// `None` if it could not be built.
    pub size: Option<DiagramSize>,
    /// `None` unless the function is an output or a gate of a file.
    pub cone: Option<Cone>,
    /// Of the function, or else of the largest gate of its cone that could be built.
    pub levels: Vec<WideLevel>,
}

impl SizeDiagnosis {
    pub(crate) const LEVEL_HEADER: [&str; 4] = ["tests", "nodes", "level", "carries"];

    /// `built` is the function's root, if it has been built in `order`. The node limit ends the
    /// building of gates, but is no error.
    pub(crate) fn new(
        script: &Arc<Script>,
        output: &OutputRow,
        order: &Order,
        built: Option<(Graph, NodeId)>,
        limits: Limits,
        control: &Control,
    ) -> Result<SizeDiagnosis, Stop> {
        let (script, name) = (script.clone(), output.name.clone());
        let mut diagnosis =
            SizeDiagnosis { script, name, size: None, cone: None, levels: Vec::new() };
        if let Some((graph, root)) = built {
            diagnosis.size = Some(diagnosis.look_at(graph, root, control)?);
        }
        diagnosis.build(output, &mut Manager::with(order.clone(), limits, control.clone()))?;
        Ok(diagnosis)
    }

    fn look_at(
        &mut self,
        graph: Graph,
        root: NodeId,
        control: &Control,
    ) -> Result<DiagramSize, Stop> {
        let nodes = graph.reachable(&[root]);
        self.levels = widest_levels(graph, &nodes, control)?;
        Ok(DiagramSize { nodes: nodes.len(), support: graph.support(&nodes).len() })
    }

    /// Builds the cone, and the function itself if it is not known yet.
    fn build(&mut self, output: &OutputRow, manager: &mut Manager) -> Result<(), Stop> {
        let (script, control) = (self.script.clone(), manager.control().clone());
        let gate = script.program.gate_of(&output.subject);
        let mut stand_in = None;
        let function = match gate.map(|(load, wire)| (&script.program.line(load).statement, wire)) {
            Some((Statement::Load { circuit, vars, .. }, wire)) => {
                let (found, function) = measure_cone(manager, (circuit, vars), wire, self.size);
                let signal = Signal { name: self.name.clone(), wire };
                self.cone = Some(Cone::new(circuit, &signal, &found.sizes));
                stand_in = found.largest;
                function.ok().flatten()
            }
            _ if self.size.is_some() => None,
            _ => {
                let subjects = std::slice::from_ref(&output.subject);
                let built =
                    script.evaluate(subjects, manager, &mut Signals::default(), &mut Silent);
                built.ok().and_then(|mut functions| functions.pop())
            }
        };
        control.check()?;
        match (self.size, function, stand_in) {
            (None, Some(function), _) => {
                self.size = Some(self.look_at(manager.graph(), function.id(), &control)?);
            }
            (None, None, Some((largest, _))) => {
                self.look_at(manager.graph(), largest.id(), &control)?;
            }
            _ => {}
        }
        Ok(())
    }

    pub(crate) fn variable(&self, var: VarId) -> &str {
        &self.script.program.variables[var.index()]
    }

    /// The size, and where the growth starts.
    pub(crate) fn verdict(&self) -> String {
        let name = shortened(&self.name);
        let size = match self.size {
            None => format!("{name} passes the node limit."),
            Some(DiagramSize { nodes: 0, .. }) => format!("{name} is a constant."),
            Some(size) if size.is_small() => {
                format!(
                    "{name} is not large: it has {}, at most {SMALL} a variable on average.",
                    sized(size)
                )
            }
            Some(size) => {
                format!(
                    "{name} has {}, {} for each.",
                    sized(size),
                    grouped(size.nodes / size.support)
                )
            }
        };
        let Some(cone) = &self.cone else { return size };
        let name_of = |at: usize| shortened(&cone.gates[at].name);
        let stop = cone.stopped_at().filter(|&at| at != cone.output());
        let stop = stop.map(|at| format!("The build of its gates stops at {}.", name_of(at)));
        let start = cone.growth_start().map(|at| match (&cone.gates[at], at == cone.output()) {
            (gate, true) => {
                format!(
                    "It grows in its last gate, which joins {}.",
                    counted(gate.inputs.len(), "small input")
                )
            }
            (gate, false) => {
                let size = gate.size.map(|size| format!(", with {}", sized(size)));
                format!("The growth starts at {}{}.", name_of(at), size.unwrap_or_default())
            }
        });
        [Some(size), stop, start].into_iter().flatten().collect::<Vec<_>>().join(" ")
    }

    /// What the table of levels is about.
    pub(crate) fn levels_heading(&self) -> String {
        let built = |cone: &Cone| {
            let gates = cone.gates.iter().filter_map(|gate| Some((gate.size?.nodes, &gate.name)));
            gates.rev().max_by_key(|(nodes, _)| *nodes).map(|(_, name)| shortened(name))
        };
        match self.cone.as_ref().filter(|_| self.size.is_none()).and_then(built) {
            Some(name) => format!("The widest levels of {name}, the largest gate that was built"),
            None => "The widest levels".to_owned(),
        }
    }

    /// The texts under [`Self::LEVEL_HEADER`]. Levels count from 1.
    pub(crate) fn level_cells(&self, wide: &WideLevel) -> [String; 4] {
        let carried = match wide.carried.len() {
            0 => "no single variable".to_owned(),
            count => format!("{count}: {}", self.carried_names(wide)),
        };
        let name = self.variable(wide.var).to_owned();
        [name, grouped(wide.nodes), grouped(wide.level.index() + 1), carried]
    }

    pub(crate) fn level_sentence(&self, wide: &WideLevel) -> String {
        let (name, nodes) = (shortened(self.variable(wide.var)), counted(wide.nodes, "node"));
        match wide.carried.first() {
            None if wide.nodes == 1 => {
                format!("One node tests {name}, so nothing is remembered there.")
            }
            None => format!(
                "The {nodes} that test {name} remember combinations of the variables above, \
                 and not the value of any one."
            ),
            Some(costliest) => format!(
                "The {nodes} that test {name} must remember {}. Fixing {} would leave {}.",
                self.carried_names(wide),
                shortened(self.variable(costliest.var)),
                grouped(costliest.nodes_if_fixed)
            ),
        }
    }

    fn carried_names(&self, wide: &WideLevel) -> String {
        first_names(wide.carried.iter().map(|carried| self.variable(carried.var)))
    }
}

impl Cone {
    pub(crate) fn gate_sentence(&self, at: usize) -> String {
        let gate = &self.gates[at];
        let name = shortened(&gate.name);
        let is_start = self.growth_start() == Some(at);
        match (gate.size, self.growth(at)) {
            (None, _) if self.stopped_at() == Some(at) => {
                format!("Building {name} passed the node limit.")
            }
            (None, _) => format!("The build stopped before it came to {name}."),
            (Some(size), Some(growth)) => format!(
                "{name} has {}, which is {growth:.1} times the nodes of its inputs together.{}",
                sized(size),
                if is_start { " The growth starts here." } else { "" }
            ),
            (Some(_), None) => format!("{name} reads no other gate."),
        }
    }
}

fn sized(size: DiagramSize) -> String {
    format!("{} on {}", counted(size.nodes, "node"), counted(size.support, "variable"))
}
