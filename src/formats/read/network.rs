//! Signals that a file defines in any order, sorted into a netlist without recursion.

use std::fmt::Display;
use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::builder::CircuitBuilder;
use crate::bdd::Wire;
use crate::formats::fault::{FileFault, FilePlace, quoted};

/// A format's kind of gate.
pub(super) trait Logic {
    fn build(&self, inputs: &[Wire], builder: &mut CircuitBuilder) -> Wire;
}

enum NetState<L> {
    Undriven,
    Waiting(L, Vec<usize>),
    /// On the path being built, so meeting it again closes a loop.
    Open,
    Built(Wire),
    /// It depends on this net, which nothing drives and which is no fault unless an output reads it.
    Floating(usize),
}

enum NetValue {
    Driven(Wire),
    Floating(usize),
}

struct Net<K, L> {
    key: K,
    /// Where it is driven, or else where it is first read.
    place: FilePlace,
    state: NetState<L>,
}

/// Signals known by a key `K`, driven by gates `L`.
pub(super) struct Network<K, L> {
    indices: FxHashMap<K, usize>,
    nets: Vec<Net<K, L>>,
}

impl<K: Copy + Eq + Hash + Display, L: Logic> Network<K, L> {
    pub(super) fn new() -> Self {
        Network { indices: FxHashMap::default(), nets: Vec::new() }
    }

    fn index(&mut self, key: K, place: FilePlace) -> usize {
        *self.indices.entry(key).or_insert_with(|| {
            self.nets.push(Net { key, place, state: NetState::Undriven });
            self.nets.len() - 1
        })
    }

    fn set(&mut self, key: K, place: FilePlace, state: NetState<L>) -> Result<(), FileFault> {
        let index = self.index(key, place);
        let net = &mut self.nets[index];
        if !matches!(net.state, NetState::Undriven) {
            let first = match net.place {
                FilePlace::File => String::new(),
                line => format!(", here and on {line}"),
            };
            return Err(place.fault(format!("{} is defined twice{first}", quoted(key))));
        }
        *net = Net { key, place, state };
        Ok(())
    }

    /// Makes `key` a wire that exists already, such as a variable.
    pub(super) fn bind(&mut self, key: K, wire: Wire, place: FilePlace) -> Result<(), FileFault> {
        self.set(key, place, NetState::Built(wire))
    }

    pub(super) fn drive(
        &mut self,
        key: K,
        logic: L,
        inputs: impl IntoIterator<Item = K>,
        place: FilePlace,
    ) -> Result<(), FileFault> {
        let inputs = inputs.into_iter().map(|input| self.index(input, place)).collect();
        self.set(key, place, NetState::Waiting(logic, inputs))
    }

    /// Gives a value to the undriven signals that `constant` knows.
    pub(super) fn tie_off(
        &mut self,
        constant: impl Fn(K) -> Option<bool>,
        builder: &mut CircuitBuilder,
    ) {
        for net in &mut self.nets {
            if let (NetState::Undriven, Some(value)) = (&net.state, constant(net.key)) {
                net.state = NetState::Built(builder.constant(value));
            }
        }
    }

    /// Lets the signals that `is_excused` knows stay undriven, as long as no output depends on them.
    pub(super) fn excuse_undriven(&mut self, is_excused: impl Fn(K) -> bool) {
        for (index, net) in self.nets.iter_mut().enumerate() {
            if matches!(net.state, NetState::Undriven) && is_excused(net.key) {
                net.state = NetState::Floating(index);
            }
        }
    }

    /// The first signal that is read, but has no driver and no excuse.
    pub(super) fn first_undriven(&self) -> Option<(K, FilePlace)> {
        let net = self.nets.iter().find(|net| matches!(net.state, NetState::Undriven))?;
        Some((net.key, net.place))
    }

    fn undriven(&self, index: usize) -> FileFault {
        let net = &self.nets[index];
        net.place.fault(format!("nothing defines {}", quoted(net.key)))
    }

    /// The wire of `key`, which the file reads at `place`.
    pub(super) fn wire(
        &mut self,
        key: K,
        place: FilePlace,
        builder: &mut CircuitBuilder,
    ) -> Result<Wire, FileFault> {
        let index = self.index(key, place);
        match self.build(index, builder)? {
            NetValue::Driven(wire) => Ok(wire),
            NetValue::Floating(origin) => Err(self.undriven(origin)),
        }
    }

    /// Every signal that has a wire. A fault in a gate that no output reads shows here.
    pub(super) fn all(
        &mut self,
        builder: &mut CircuitBuilder,
    ) -> Result<Vec<(K, Wire)>, FileFault> {
        let mut all = Vec::with_capacity(self.nets.len());
        for at in 0..self.nets.len() {
            if let NetValue::Driven(wire) = self.build(at, builder)? {
                all.push((self.nets[at].key, wire));
            }
        }
        Ok(all)
    }

    fn build(&mut self, root: usize, builder: &mut CircuitBuilder) -> Result<NetValue, FileFault> {
        struct PendingGate<L> {
            net: usize,
            logic: L,
            inputs: Vec<usize>,
            wires: Vec<Wire>,
        }
        let mut path: Vec<PendingGate<L>> = Vec::new();
        let mut next = root;
        loop {
            let net = &mut self.nets[next];
            match std::mem::replace(&mut net.state, NetState::Open) {
                NetState::Undriven => return Err(self.undriven(next)),
                NetState::Floating(origin) => {
                    for reader in path.iter().map(|gate| gate.net).chain([next]) {
                        self.nets[reader].state = NetState::Floating(origin);
                    }
                    return Ok(NetValue::Floating(origin));
                }
                NetState::Open => {
                    let cause = format!("{} depends on itself through a loop", quoted(net.key));
                    return Err(net.place.fault(cause));
                }
                NetState::Waiting(logic, inputs) => {
                    let wires = Vec::with_capacity(inputs.len());
                    path.push(PendingGate { net: next, logic, inputs, wires });
                }
                NetState::Built(wire) => {
                    net.state = NetState::Built(wire);
                    match path.last_mut() {
                        Some(reader) => reader.wires.push(wire),
                        None => return Ok(NetValue::Driven(wire)),
                    }
                }
            }
            if let Some(done) = path.pop_if(|top| top.wires.len() == top.inputs.len()) {
                self.nets[done.net].state = NetState::Built(done.logic.build(&done.wires, builder));
                next = done.net;
            } else if let Some(top) = path.last() {
                next = top.inputs[top.wires.len()];
            }
        }
    }
}
