//! A list of cubes that shares their common parts, so that it can be far longer than memory.

use num_bigint::BigUint;

use super::node::{Literal, VarId};

/// A list of cubes, each a conjunction of literals. It is stored as a graph, and a cube is spelt out
/// only when it is asked for, so the list may be exponentially long.
#[derive(Clone, Debug)]
pub struct Cubes {
    /// The two constant lists, and then each list after its parts.
    lists: Vec<SplitList>,
    whole: ListId,
}

/// A list within [`Cubes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::bdd) struct ListId(u32);

impl ListId {
    pub(in crate::bdd) const EMPTY: ListId = ListId(0);
    /// The list of the one cube that has no literals.
    pub(in crate::bdd) const UNIT: ListId = ListId(1);

    fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug)]
struct SplitList {
    var: VarId,
    /// The rest of the cubes that have `var` at 0, at 1, and not at all.
    parts: [ListId; 3],
    /// It stays at the largest value once it gets there.
    len: u64,
}

/// The detail of a step that adds cubes to a list.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct ListProgress {
    /// How many cubes the step is about. They are the last of those found.
    pub added: u64,
    pub found: u64,
}

impl Cubes {
    /// The empty list, with no parts yet.
    pub(in crate::bdd) fn new() -> Cubes {
        let constant = |len| SplitList { var: VarId(0), parts: [ListId::EMPTY; 3], len };
        Cubes { lists: vec![constant(0), constant(1)], whole: ListId::EMPTY }
    }

    pub(in crate::bdd) fn add(&mut self, var: VarId, parts: [ListId; 3]) -> ListId {
        let len = parts.iter().map(|&part| self.len_of(part)).fold(0, u64::saturating_add);
        self.lists.push(SplitList { var, parts, len });
        ListId(self.lists.len() as u32 - 1)
    }

    pub(in crate::bdd) fn finished(self, whole: ListId) -> Cubes {
        Cubes { whole, ..self }
    }

    pub(in crate::bdd) fn len_of(&self, list: ListId) -> u64 {
        self.lists[list.index()].len
    }

    /// How many cubes [`Cubes::get`] can reach.
    pub(crate) fn reachable_len(&self) -> u64 {
        self.len_of(self.whole)
    }

    /// The exact number of cubes.
    pub fn count(&self) -> BigUint {
        if self.reachable_len() < u64::MAX {
            return self.reachable_len().into();
        }
        // A number is dropped after its last reader, since all of them would take quadratic memory.
        let mut readers = vec![0u32; self.lists.len()];
        let parts = self.lists[2..].iter().flat_map(|list| list.parts);
        parts.chain([self.whole]).for_each(|part| readers[part.index()] += 1);
        let mut counts = vec![BigUint::ZERO, 1u8.into()];
        for list in &self.lists[2..] {
            let mut sum = BigUint::ZERO;
            for part in list.parts.map(ListId::index) {
                sum += &counts[part];
                readers[part] -= 1;
                if readers[part] == 0 {
                    counts[part] = BigUint::ZERO;
                }
            }
            counts.push(sum);
        }
        counts.swap_remove(self.whole.index())
    }

    /// The cube at `index`, with its variables from the top of the diagram down.
    pub fn get(&self, mut index: u64) -> Option<Vec<(VarId, bool)>> {
        (index < self.reachable_len()).then_some(())?;
        let (mut cube, mut at) = (Vec::<Literal>::new(), self.whole);
        while at != ListId::UNIT {
            let SplitList { var, parts, .. } = self.lists[at.index()];
            let mut side = 0;
            while index >= self.len_of(parts[side]) {
                index -= self.len_of(parts[side]);
                side += 1;
            }
            cube.extend((side < 2).then_some((var, side == 1)));
            at = parts[side];
        }
        Some(cube)
    }

    /// The cubes in sequence.
    pub fn iter(&self) -> impl Iterator<Item = Vec<(VarId, bool)>> {
        (0..).map_while(|index| self.get(index))
    }
}
