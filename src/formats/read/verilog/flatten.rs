//! The top module as a circuit, with a copy of another module for each instance.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Unsupported;
use super::bits::{Bit, Bits, GateMaker, NetKey, resized};
use super::evaluate::{SizedBits, TermEvaluator};
use super::scope::{DeclaredVector, IndexBounds, ModuleScope};
use super::tree::*;
use crate::bdd::Operator;
use crate::formats::fault::{FileFault, quoted};
use crate::formats::read::builder::CircuitBuilder;
use crate::formats::read::hierarchy::{Hierarchy, HierarchyUnit, choice_of_top};
use crate::text::{counted, suggestion};

type Made<T> = Result<T, FileFault>;

struct Flattener<'a, 'b> {
    design: &'b Design<'a>,
    indices: FxHashMap<&'a str, usize>,
    gates: GateMaker<'a>,
    unsupported: Unsupported<'b>,
    /// Copies whose ports are connected, and whose items have no gates yet.
    pending: Vec<(&'b Module<'a>, ModuleScope<'a>)>,
}

pub(super) fn build(
    design: &Design,
    unsupported: Unsupported,
    builder: &mut CircuitBuilder,
) -> Made<()> {
    let mut indices = FxHashMap::default();
    for (index, module) in design.modules.iter().enumerate() {
        if indices.insert(module.name, index).is_some() {
            return Err(module
                .place
                .fault(format!("two modules are called {}", quoted(module.name))));
        }
    }
    let top = &design.modules[top(design, &indices, builder)?];
    let gates = GateMaker::new(*builder.limits);
    let mut flattener = Flattener { design, indices, gates, unsupported, pending: Vec::new() };
    let mut scope = flattener.scope(top, FxHashMap::default())?;
    for (key, place) in
        port_bits(top, &scope, PortDirection::Input).zip(std::iter::repeat(top.place))
    {
        flattener.gates.network.bind(key, builder.variable(&key.to_string())?, place)?;
    }
    flattener.items(top, &mut scope)?;
    while let Some((module, mut scope)) = flattener.pending.pop() {
        flattener.items(module, &mut scope)?;
    }
    if design.terms.iter().any(|term| matches!(term, Term::Number(number) if number.has_unknown)) {
        builder.note("the digit `x` in a number counts as 0");
    }
    let mut network = flattener.gates.network;
    network.excuse_undriven(|_| true);
    for key in port_bits(top, &scope, PortDirection::Output) {
        let wire = network.wire(key, top.place, builder)?;
        builder.output(&key.to_string(), wire);
    }
    let named: FxHashSet<NetKey> = scope.values().flat_map(DeclaredVector::keys).collect();
    for (key, wire) in network.all(builder)?.into_iter().filter(|(key, _)| named.contains(key)) {
        builder.internal(&key.to_string(), wire);
    }
    Ok(())
}

/// The index of the module that nothing instantiates; of several, the largest.
fn top(
    design: &Design,
    indices: &FxHashMap<&str, usize>,
    builder: &mut CircuitBuilder,
) -> Made<usize> {
    let units = design.modules.iter().map(|module| {
        let calls = module.items.iter().filter_map(|(place, item)| match item {
            ModuleItem::Instance { module, .. } => Some((*indices.get(module)?, *place)),
            _ => None,
        });
        HierarchyUnit { name: module.name, bytes: module.bytes, calls: calls.collect() }
    });
    let hierarchy = Hierarchy::of(&units.collect::<Vec<_>>(), "module")?;
    let uncalled = || hierarchy.uncalled.iter().copied();
    let top = (uncalled().max_by_key(|&index| hierarchy.expanded_bytes[index]))
        .ok_or_else(|| FileFault::of_file("the file has no module with ports"))?;
    if let Some(other) = uncalled().find(|&other| other != top) {
        builder.note(choice_of_top(design.modules[top].name, design.modules[other].name));
    }
    hierarchy.check_size(top, builder.limits).map(|()| top)
}

/// The ports in the sequence of the header, each with its least significant bit first, as Yosys has them.
fn port_bits<'a>(
    module: &Module<'a>,
    scope: &ModuleScope<'a>,
    direction: PortDirection,
) -> impl Iterator<Item = NetKey<'a>> {
    let ports = module.ports.iter().map(|name| &scope[name]);
    ports.filter(move |port| port.direction == Some(direction)).flat_map(DeclaredVector::keys)
}

impl<'a, 'b> Flattener<'a, 'b> {
    fn evaluator<'c>(&'c mut self, scope: &'c mut ModuleScope<'a>) -> TermEvaluator<'a, 'c> {
        TermEvaluator {
            terms: &self.design.terms,
            scope,
            gates: &mut self.gates,
            unsupported: self.unsupported,
        }
    }

    /// The parameters and wires of a new copy of `module`.
    fn scope(
        &mut self,
        module: &Module<'a>,
        mut overrides: FxHashMap<&str, SizedBits<'a>>,
    ) -> Made<ModuleScope<'a>> {
        let mut scope = ModuleScope::default();
        let mut evaluator = self.evaluator(&mut scope);
        for parameter in &module.parameters {
            evaluator.parameter(parameter, overrides.remove(parameter.declaration.name))?;
        }
        module.declarations.iter().try_for_each(|declaration| evaluator.declare(declaration))?;
        let ports: FxHashSet<&str> = module.ports.iter().copied().collect();
        let is_stray = |net: &&NetDeclaration| net.direction.is_some() && !ports.contains(net.name);
        if let Some(stray) = module.declarations.iter().find(is_stray) {
            return Err(stray
                .place
                .fault(format!("{} is not in the module's list of ports", quoted(stray.name))));
        }
        match module
            .ports
            .iter()
            .find(|&name| scope.get(name).is_none_or(|port| port.direction.is_none()))
        {
            Some(port) => Err(module.place.fault(format!(
                "the port {} is declared neither `input` nor `output`",
                quoted(port)
            ))),
            None => Ok(scope),
        }
    }

    fn items(&mut self, module: &Module<'a>, scope: &mut ModuleScope<'a>) -> Made<()> {
        for (place, item) in &module.items {
            self.gates.place = *place;
            let mut evaluator = self.evaluator(scope);
            match item {
                ModuleItem::Assign { target, value } => {
                    let target = evaluator.target(*target)?;
                    evaluator.assign(&target, *value)
                }
                ModuleItem::Primitive { kind, range, terminals } => {
                    evaluator.primitive(kind, *range, terminals)
                }
                ModuleItem::Instance { module, overrides, ports } => {
                    self.instance(module, overrides, ports, scope)
                }
            }?;
        }
        Ok(())
    }

    fn callee(&self, name: &str) -> Made<&'b Module<'a>> {
        let (design, place) = (self.design, self.gates.place);
        self.indices.get(name).map(|&index| &design.modules[index]).ok_or_else(|| {
            let hint = match suggestion(name, self.indices.keys().copied()) {
                _ if name.starts_with('$') => {
                    "; have Yosys write the file without `-noexpr`".to_owned()
                }
                near if near.is_empty() => "; add its definition to the file".to_owned(),
                near => near,
            };
            place.fault(format!("the file has no module {}{hint}", quoted(name)))
        })
    }

    fn instance(
        &mut self,
        name: &str,
        overrides: &[Connection<'a>],
        ports: &[Connection<'a>],
        scope: &mut ModuleScope<'a>,
    ) -> Made<()> {
        let (module, place) = (self.callee(name)?, self.gates.place);
        let settable = module.parameters.iter().filter(|parameter| !parameter.is_local);
        let settable: Vec<&str> = settable.map(|parameter| parameter.declaration.name).collect();
        let mut values = FxHashMap::default();
        for (parameter, term) in self.matched(module, "parameter", &settable, overrides)? {
            values.insert(parameter, self.evaluator(scope).value(term, 0)?);
        }
        let inner = self.scope(module, values)?;
        self.gates.place = place;
        for (name, term) in self.matched(module, "port", &module.ports, ports)? {
            let (port, mut evaluator) = (&inner[name], self.evaluator(scope));
            if port.direction == Some(PortDirection::Input) {
                evaluator.assign(&port.bits, term)?;
            } else {
                let target = evaluator.target(term)?;
                evaluator
                    .connect(&target, &resized(port.bits.clone(), target.len(), port.is_signed))?;
            }
        }
        self.pending.push((module, inner));
        Ok(())
    }

    /// Pairs each connection with one of `names`, which are the module's ports or its parameters.
    fn matched(
        &self,
        module: &Module,
        noun: &str,
        names: &[&'a str],
        connections: &[Connection<'a>],
    ) -> Made<Vec<(&'a str, TermId)>> {
        let fault = |has: String| {
            self.gates.place.fault(format!("the module {} has {has}", quoted(module.name)))
        };
        let known: FxHashSet<&str> = names.iter().copied().collect();
        let given =
            connections.iter().enumerate().filter_map(|(at, c)| Some((at, c.name, c.value?)));
        let pair = |(at, name, term): (usize, Option<&'a str>, TermId)| match name {
            Some(name) if known.contains(name) => Ok((name, term)),
            Some(name) => Err(fault(format!(
                "no {noun} {}{}",
                quoted(name),
                suggestion(name, names.iter().copied())
            ))),
            None => names
                .get(at)
                .map(|&name| (name, term))
                .ok_or_else(|| fault(format!("only {}", counted(names.len(), noun)))),
        };
        given.map(pair).collect()
    }
}

impl<'a> TermEvaluator<'a, '_> {
    fn parameter(
        &mut self,
        parameter: &ModuleParameter<'a>,
        given: Option<SizedBits<'a>>,
    ) -> Made<()> {
        let NetDeclaration { name, place, range, is_signed, .. } = parameter.declaration;
        self.gates.place = place;
        let bounds = range.map(|range| self.bounds(range)).transpose()?;
        let width = bounds.map_or(1, IndexBounds::width);
        let value = given.map_or_else(|| self.value(parameter.value, width), Ok)?;
        if value.bits.iter().any(|bit| bit.net().is_some()) {
            return Err(place.fault(format!("the value of {} must be a constant", quoted(name))));
        }
        let is_signed = is_signed || bounds.is_none() && value.is_signed;
        let bounds = bounds.unwrap_or(IndexBounds::of_width(value.bits.len().max(1)));
        self.gates.spend(bounds.width())?;
        let bits = resized(value.bits, bounds.width(), value.is_signed);
        self.scope.insert(name, DeclaredVector { bounds, is_signed, direction: None, bits });
        Ok(())
    }

    /// A port may be declared a second time, as a wire.
    fn declare(&mut self, declaration: &NetDeclaration<'a>) -> Made<()> {
        let NetDeclaration { name, place, direction, range, is_signed } = *declaration;
        self.gates.place = place;
        let bounds = range.map_or(Ok(IndexBounds::SCALAR), |range| self.bounds(range))?;
        match self.scope.get_mut(name) {
            None => {
                let bits = bounds.nets(name, self.gates.new_nets(bounds.width())?);
                self.scope.insert(name, DeclaredVector { bounds, is_signed, direction, bits });
            }
            Some(earlier)
                if earlier.bounds == bounds
                    && earlier.direction.zip(direction).is_none_or(|(a, b)| a == b) =>
            {
                earlier.direction = earlier.direction.or(direction);
                earlier.is_signed |= is_signed;
            }
            Some(_) => {
                return Err(
                    place.fault(format!("{} is declared twice, in different ways", quoted(name)))
                );
            }
        }
        Ok(())
    }

    /// `buf` and `not` have any number of outputs and one input. The others have one output.
    fn primitive(
        &mut self,
        kind: &str,
        range: Option<[TermId; 2]>,
        terminals: &[TermId],
    ) -> Made<()> {
        let count = range.map_or(Ok(1), |range| self.bounds(range).map(IndexBounds::width))?;
        let (outputs, inputs) =
            terminals.split_at(if matches!(kind, "buf" | "not") { terminals.len() - 1 } else { 1 });
        let operator = match kind {
            "or" | "nor" => Operator::OR,
            "xor" | "xnor" => Operator::XOR,
            _ => Operator::AND,
        };
        let inputs =
            inputs.iter().map(|&input| self.terminal(input, count)).collect::<Made<Vec<_>>>()?;
        let gate = |at: usize| {
            let bits: Vec<Bit> = inputs.iter().map(|bits| bits[at]).collect();
            Ok(self
                .gates
                .chain(operator, &bits)?
                .negated_if(matches!(kind, "nand" | "nor" | "xnor" | "not")))
        };
        let values = (0..count).map(gate).collect::<Made<Vec<_>>>()?;
        for &output in outputs {
            let target = self.target(output)?;
            self.check_terminal(target.len(), count)?;
            self.connect(&target, &values)?;
        }
        Ok(())
    }

    /// One input of each of `count` gates. A single bit goes to them all, as does a plain `0` or `1`.
    fn terminal(&mut self, term: TermId, count: usize) -> Made<Bits<'a>> {
        let bits = self.value(term, 1)?.bits;
        if bits.len() != count && bits[1..].iter().all(|&bit| bit == Bit::Constant(false)) {
            return self.gates.spend(count).map(|()| vec![bits[0]; count]);
        }
        self.check_terminal(bits.len(), count).map(|()| bits)
    }

    fn check_terminal(&self, width: usize, gates: usize) -> Made<()> {
        if width == gates {
            return Ok(());
        }
        let (width, gates) = (counted(width, "bit"), counted(gates, "gate"));
        Err(self.gates.place.fault(format!(
            "a signal of {width} does not fit {gates}; for vectors, write `assign`"
        )))
    }
}
