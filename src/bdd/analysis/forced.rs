//! What is left of a function once some variables have values: its models, and the variables that
//! have one value in all of them. Each pass is linear, and none makes a node.

use crate::bdd::{Branch, Level, Literal, NodeId, Path, Subgraph, VarId};

impl Subgraph<'_> {
    /// The other variables that have one value in every model that agrees with `given`, from the
    /// top level down. `None` if there is no such model.
    ///
    /// A variable is forced if all the paths to 1 test it, and all leave by the same branch.
    pub(crate) fn forced(&self, given: impl Fn(VarId) -> Option<bool>) -> Option<Vec<Literal>> {
        let leads_to_one = self.leads_to_one(&given);
        leads_to_one[self.root].then_some(())?;
        let (levels, depth) = (self.graph.order.len(), |at: usize| self.graph.depth(self.ids[at]));
        let mut is_reached = vec![false; self.ids.len()];
        is_reached[self.root] = true;
        // For each level: the branches that paths take there, and the lowest level that they lead to.
        let (mut taken, mut lowest) = (vec![[false; 2]; levels], vec![0; levels]);
        for at in (2..self.ids.len()).rev() {
            for (branch, child) in self.open_edges(at, &given) {
                if is_reached[at] && leads_to_one[child] {
                    is_reached[child] = true;
                    taken[depth(at)][usize::from(branch == Branch::High)] = true;
                    lowest[depth(at)] = lowest[depth(at)].max(depth(child));
                }
            }
        }
        let mut forced = Vec::new();
        // Some path skips each level that lies above this one.
        let mut skipped_until = depth(self.root);
        for (level, [low, high]) in taken.into_iter().enumerate() {
            let var = self.graph.order.var(Level::new(level));
            if level >= skipped_until && low != high && given(var).is_none() {
                forced.push((var, high));
            }
            skipped_until = skipped_until.max(lowest[level]);
        }
        Some(forced)
    }

    /// The first path to 1 that agrees with `given`, if low edges are tried first.
    pub(crate) fn path_given(&self, given: impl Fn(VarId) -> Option<bool>) -> Option<Path> {
        let leads_to_one = self.leads_to_one(&given);
        let (mut path, mut at) = (Path::new(), self.root);
        while !self.ids[at].is_terminal() {
            let (branch, child) = self.open_edges(at, &given).find(|edge| leads_to_one[edge.1])?;
            path.push((self.ids[at], branch));
            at = child;
        }
        (self.ids[at] == NodeId::TRUE).then_some(path)
    }

    /// For each node, whether some path from it to 1 agrees with `given`.
    fn leads_to_one(&self, given: &impl Fn(VarId) -> Option<bool>) -> Vec<bool> {
        let mut leads = vec![false, true];
        for at in 2..self.ids.len() {
            let has_path = self.open_edges(at, given).any(|(_, child)| leads[child]);
            leads.push(has_path);
        }
        leads
    }

    /// The edges of an inner node that `given` allows, each with the place of its child.
    fn open_edges(
        &self,
        at: usize,
        given: &impl Fn(VarId) -> Option<bool>,
    ) -> impl Iterator<Item = (Branch, usize)> {
        let only = given(self.graph.var(self.ids[at])).map(Branch::of);
        let edges = Branch::BOTH.into_iter().zip(self.children[at].map(|child| child as usize));
        edges.filter(move |&(branch, _)| only.is_none_or(|only| only == branch))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bdd::{Bdd, Manager};

    const VARIABLES: usize = 3;

    fn value(row: u32, var: VarId) -> bool {
        row >> var.index() & 1 == 1
    }

    /// The function whose value on each row is that bit of `table`, from the variable `first` down.
    fn function(manager: &mut Manager, table: u32, first: usize, row: u32) -> Bdd {
        if first == VARIABLES {
            return manager.constant(table >> row & 1 == 1);
        }
        let [low, high] = [0, 1].map(|bit| function(manager, table, first + 1, row | bit << first));
        let test = manager.var(VarId::new(first)).unwrap();
        manager.ite(&test, &high, &low).unwrap()
    }

    #[test]
    fn every_function_of_three_variables_agrees_with_its_table_under_any_values() {
        let mut manager = Manager::new(VARIABLES);
        for table in 0..256 {
            let f = function(&mut manager, table, 0, 0);
            let subgraph = Subgraph::new(manager.graph(), f.id());
            for (mask, values) in (0..8).flat_map(|mask| (0..8).map(move |values| (mask, values))) {
                let given = |var| value(mask, var).then(|| value(values, var));
                let is_model = |&row: &u32| table >> row & 1 == 1 && (row ^ values) & mask == 0;
                let models: Vec<u32> = (0..8).filter(is_model).collect();
                let forced = models.first().map(|&first| {
                    let free = (0..VARIABLES).map(VarId::new).filter(|&var| given(var).is_none());
                    free.map(|var| (var, value(first, var)))
                        .filter(|&(var, only)| models.iter().all(|&row| value(row, var) == only))
                        .collect()
                });
                assert_eq!(subgraph.forced(given), forced);
                assert_eq!(subgraph.models_given(given), models.len().into());
                let literals =
                    subgraph.path_given(given).map(|path| subgraph.graph.literals(&path));
                let is_on_path = |literals: Vec<Literal>| {
                    models.iter().any(|&row| literals.iter().all(|&(var, b)| value(row, var) == b))
                };
                assert_eq!(literals.map(is_on_path), (!models.is_empty()).then_some(true));
            }
        }
    }
}
