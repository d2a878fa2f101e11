//! Decides on which side of a label each branch leaves and arrives. Low takes the left, unless that
//! adds a crossing.

use petgraph::Direction::{self, Incoming, Outgoing};
use petgraph::graph::{EdgeIndex, NodeIndex};
use petgraph::visit::EdgeRef;

use super::layered::{BlockKind, Layered};
use crate::bdd::Branch;

/// Ranks are multiplied by this, which leaves room for a port on either side of a block.
const RANK_SCALE: i32 = 4;
/// Wires of more links than this keep the sides that their mean positions suggest.
const MOST_LINKS_COMPARED: usize = 24;

/// The links of one gap that join on their way to one port, by their scaled ranks.
struct Comb {
    /// Sorted.
    tops: Vec<i32>,
    bottom: i32,
}

impl Comb {
    /// The fewest times that the two must cross.
    fn crossings(&self, other: &Comb) -> usize {
        let (left, right) = if self.bottom < other.bottom { (self, other) } else { (other, self) };
        let left_above = left.spanned(right) + usize::from(right.tops.first() < left.tops.first());
        let right_above = right.spanned(left) + usize::from(left.tops.last() > right.tops.last());
        left_above.min(right_above)
    }

    /// How many tops of `other` lie between its own.
    fn spanned(&self, other: &Comb) -> usize {
        let is_within = |&top: &&i32| self.tops.first() < Some(top) && Some(top) < self.tops.last();
        other.tops.iter().filter(is_within).count()
    }
}

struct SideChooser<'a, 'l> {
    layered: &'a mut Layered<'l>,
    rank: Vec<i32>,
}

/// Sets the ports of every link. `order` holds the blocks from left to right.
pub(super) fn assign(layered: &mut Layered, order: &[NodeIndex]) {
    let mut rank = vec![0; order.len()];
    for (at, block) in order.iter().enumerate() {
        rank[block.index()] = RANK_SCALE * at as i32;
    }
    let is_label = |block: &NodeIndex| layered.graph[*block].role != BlockKind::Trunk;
    let labels: Vec<NodeIndex> = layered.graph.node_indices().filter(is_label).collect();
    let sockets = || {
        let all_facing = |direction| labels.iter().map(move |&block| (block, direction));
        all_facing(Incoming).chain(all_facing(Outgoing))
    };
    let mut chooser = SideChooser { layered, rank };
    for (block, direction) in sockets() {
        chooser.set(block, direction, chooser.suggested_low_port(block, direction));
    }
    for (block, direction) in sockets().chain(sockets()) {
        chooser.reconsider(block, direction);
    }
}

impl SideChooser<'_, '_> {
    fn set(&mut self, block: NodeIndex, direction: Direction, low_port: i32) {
        let graph = &mut self.layered.graph;
        let mut links = graph.neighbors_directed(block, direction).detach();
        while let Some(link) = links.next_edge(graph) {
            let link = &mut graph[link];
            let port = if link.branch == Branch::Low { low_port } else { -low_port };
            match direction {
                Incoming => link.to_port = port,
                Outgoing => link.from_port = port,
            }
        }
    }

    /// The middle if only one branch meets this side of `block`, and otherwise the side on which
    /// the far ends of the low links lie.
    fn suggested_low_port(&self, block: NodeIndex, direction: Direction) -> i32 {
        let mean = |branch| {
            let links = || {
                let all = self.layered.graph.edges_directed(block, direction);
                all.filter(move |link| link.weight().branch == branch)
            };
            let has_original = links().any(|link| !link.weight().is_redirect);
            let (mut sum, mut count) = (0.0, 0.0);
            for link in links().filter(|link| link.weight().is_redirect != has_original) {
                sum += f64::from(match direction {
                    Incoming => self.rank[link.source().index()],
                    Outgoing => self.rank[link.target().index()] + link.weight().to_port,
                });
                count += 1.0;
            }
            (count > 0.0).then(|| sum / count)
        };
        match (mean(Branch::Low), mean(Branch::High)) {
            (Some(low), Some(high)) if low > high => 1,
            (Some(_), Some(_)) => -1,
            _ => 0,
        }
    }

    /// Changes the sides if that saves a crossing. Only the two wires that meet there are affected.
    fn reconsider(&mut self, block: NodeIndex, direction: Direction) -> Option<()> {
        let [low, high] = Branch::BOTH.map(|branch| {
            let mut links = self.layered.graph.edges_directed(block, direction);
            let found =
                links.find(|link| link.weight().branch == branch && !link.weight().is_redirect);
            found.map(|link| link.id())
        });
        let (low, high) = (low?, high?);
        let crossings = |chooser: &Self| Some(chooser.comb(low)?.crossings(&chooser.comb(high)?));
        let before = crossings(self).filter(|&count| count > 0)?;
        let link = &self.layered.graph[low];
        let port = if direction == Incoming { link.to_port } else { link.from_port };
        self.set(block, direction, -port);
        if crossings(self) >= Some(before) {
            self.set(block, direction, port);
        }
        Some(())
    }

    /// The wire that a link is a part of, unless it is too large to compare.
    fn comb(&self, link: EdgeIndex) -> Option<Comb> {
        let graph = &self.layered.graph;
        let (source, target) = self.layered.ends(link);
        let (gap, branch) = (graph[source].bottom, graph[link].branch);
        let arriving = || graph.edges_directed(target, Incoming);
        if arriving().nth(MOST_LINKS_COMPARED).is_some() {
            return None;
        }
        let joined = arriving().filter(|other| {
            let is_alike = other.weight().branch == branch && !other.weight().is_redirect;
            is_alike && graph[other.source()].bottom == gap
        });
        let bottom = self.rank[target.index()] + graph[link].to_port;
        let mut tops: Vec<i32> =
            joined.map(|link| self.rank[link.source().index()] + link.weight().from_port).collect();
        // A trunk that began further up comes down in its own column.
        tops.extend((graph[target].top <= gap).then_some(bottom));
        tops.sort_unstable();
        Some(Comb { tops, bottom })
    }
}
