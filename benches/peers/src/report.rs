//! Checks that the packages agree, and prints the ratios as Markdown tables.

use crate::run::{Entrant, Outcome};

/// Every round of one workload.
pub struct Row {
    pub name: String,
    pub is_building: bool,
    pub ours: Vec<Outcome>,
    /// The peers that finished every round.
    pub peers: Vec<(Entrant, Vec<Outcome>)>,
}

type Quantity = fn(&Outcome) -> f64;

const TIME: Quantity = |outcome| outcome.seconds;
/// The kernel's count of resident pages is not exact below about this much.
const MEMORY: Quantity = |outcome| outcome.mebibytes.max(0.25);

impl Row {
    /// Sizes may differ after reordering, since CUDD minimises them with complement edges.
    pub fn check(&self) -> Result<(), String> {
        let wanted = &self.ours[0].results;
        for (peer, outcomes) in &self.peers {
            let agrees = |outcome: &Outcome| {
                outcome.results.len() == wanted.len()
                    && outcome.results.iter().zip(wanted).all(|(theirs, ours)| {
                        (theirs.models - ours.models).abs() <= ours.models * 1e-9
                            && (theirs.nodes == ours.nodes || !self.is_building)
                    })
            };
            if !outcomes.iter().all(agrees) {
                return Err(format!("{} disagrees on {}", peer.title(), self.name));
            }
            if nodes(outcomes) != nodes(&self.ours) {
                eprintln!("{} ends {} with {} nodes", peer.title(), self.name, nodes(outcomes));
            }
        }
        Ok(())
    }

    /// The median, over the rounds, of ours divided by the peer's.
    fn ratio(&self, peer: Entrant, quantity: Quantity) -> Option<f64> {
        let (_, theirs) = self.peers.iter().find(|(entrant, _)| *entrant == peer)?;
        Some(median(self.ours.iter().zip(theirs).map(|(a, b)| quantity(a) / quantity(b))))
    }

    fn ratio_to_fastest(&self) -> Option<f64> {
        let single = self.peers.iter().filter(|(peer, _)| *peer != Entrant::OxiddTwoThreads);
        single.filter_map(|&(peer, _)| self.ratio(peer, TIME)).reduce(f64::max)
    }
}

pub fn print(rows: &[Row], peers: &[Entrant]) {
    let titles = || peers.iter().map(|peer| peer.title().to_owned());
    let ratios =
        |row: &Row, quantity| peers.iter().map(|&p| row.ratio(p, quantity)).collect::<Vec<_>>();
    let own = |row: &Row, quantity| median(row.ours.iter().map(quantity));

    println!("Time, bddscope / peer\n");
    let heads =
        ["nodes", "ms", "fastest on 1 thread"].map(String::from).into_iter().chain(titles());
    table(rows, heads.collect(), |row| {
        let figures = vec![nodes(&row.ours).to_string(), format!("{:.1}", own(row, TIME) * 1e3)];
        (figures, [vec![row.ratio_to_fastest()], ratios(row, TIME)].concat())
    });
    println!("\nPeak memory, bddscope / peer\n");
    table(rows, ["MiB".to_owned()].into_iter().chain(titles()).collect(), |row| {
        (vec![format!("{:.1}", own(row, MEMORY))], ratios(row, MEMORY))
    });
}

/// `cells` gives a row's own figures, and then its ratios.
fn table(
    rows: &[Row],
    heads: Vec<String>,
    cells: impl Fn(&Row) -> (Vec<String>, Vec<Option<f64>>),
) {
    let line = |name: &str, figures: Vec<String>, ratios: Vec<Option<f64>>| {
        let shown = ratios.into_iter().map(|ratio| ratio.map_or("-".into(), |r| format!("{r:.2}")));
        println!(
            "| {name} | {} |",
            figures.into_iter().chain(shown).collect::<Vec<_>>().join(" | ")
        );
    };
    println!("| workload | {} |\n|---|{}", heads.join(" | "), "--:|".repeat(heads.len()));
    let (building, reordering): (Vec<&Row>, Vec<&Row>) = rows.iter().partition(|r| r.is_building);
    let mut all = Vec::new();
    for row in building {
        let (figures, ratios) = cells(row);
        all.push(ratios.clone());
        line(&row.name, figures, ratios);
    }
    if let Some(width) = all.first().map(Vec::len) {
        let means = (0..width).map(|at| geometric_mean(all.iter().filter_map(|row| row[at])));
        line("**geometric mean**", vec![String::new(); heads.len() - width], means.collect());
    }
    for row in reordering {
        let (figures, ratios) = cells(row);
        line(&row.name, figures, ratios);
    }
}

fn nodes(outcomes: &[Outcome]) -> usize {
    outcomes[0].results.iter().map(|result| result.nodes).sum()
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    f64::midpoint(values[(values.len() - 1) / 2], values[values.len() / 2])
}

fn geometric_mean(values: impl Iterator<Item = f64>) -> Option<f64> {
    let logarithms: Vec<f64> = values.map(f64::ln).collect();
    (!logarithms.is_empty())
        .then(|| (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp())
}
