//! The tables of `docs/performance.md`, which explains their columns.

use crate::measure::{GROWTH_SIZES, Outcome, PeerOutcome};
use crate::table::{Table, significant};

/// Returns the tables that have any rows.
pub(crate) fn tables(outcomes: &[Outcome]) -> Vec<Table> {
    let tables = [against_peers(outcomes), growth(outcomes), threads(outcomes)];
    tables.into_iter().filter(|table| !table.is_empty()).collect()
}

/// The rows that the outcomes add to the opening tables, each after its table's name and a tab.
pub(crate) fn summary(suite: &str, outcomes: &[Outcome]) -> String {
    let mut rows = String::new();
    for outcome in outcomes {
        let Some(&peer) = fastest_first(outcome).first() else { continue };
        let (input, n) = (&outcome.input, size(outcome.n));
        let rest = format!("{input} | {n} | {} | {} |", peer.name, speed_up(outcome.ours, peer, 1));
        if let Some(name) = &outcome.headline {
            rows += &format!("headline\t| {name} | {rest}\n");
        }
        if !peer.is_yardstick && peer.seconds < outcome.ours {
            rows += &format!("loss\t| `{suite}`: {} | {rest}\n", outcome.task);
        }
    }
    rows
}

fn fastest_first(outcome: &Outcome) -> Vec<&PeerOutcome> {
    let mut peers: Vec<_> = outcome.peers.iter().collect();
    peers.sort_by(|a, b| a.is_yardstick.cmp(&b.is_yardstick).then(a.seconds.total_cmp(&b.seconds)));
    peers
}

fn against_peers(outcomes: &[Outcome]) -> Table {
    let mut table = Table::new(&[
        "Task",
        "Input",
        "n",
        "ns a sample",
        "Copies",
        "Bytes a sample",
        "Peer",
        "Peer's ns",
        "Speed-up",
        "Answers",
    ]);
    for outcome in outcomes {
        // One unit for all rows of a size, and the strictest.
        let same_size = outcomes.iter().filter(|other| other.n == outcome.n);
        let copy = same_size.map(|other| other.copy).fold(outcome.copy, f64::min);
        let mut cells = vec![
            outcome.task.clone(),
            outcome.input.clone(),
            size(outcome.n),
            nanoseconds(outcome.ours, outcome.n),
            significant(outcome.ours / copy, 2),
            format!("{:.1}", outcome.peak_bytes as f64 / outcome.n as f64),
        ];
        let peers = fastest_first(outcome);
        if peers.is_empty() {
            table.push(cells.clone());
        }
        for (rank, peer) in peers.into_iter().enumerate() {
            let blank = vec![String::new(); cells.len()];
            let mut row = std::mem::replace(&mut cells, blank);
            row.extend([
                peer.name.clone(),
                nanoseconds(peer.seconds, outcome.n),
                speed_up(outcome.ours, peer, rank),
                peer.agreement
                    .as_ref()
                    .map_or_else(|error| format!("DISAGREE: {error}"), String::clone),
            ]);
            table.push(row);
        }
    }
    table
}

fn speed_up(ours: f64, peer: &PeerOutcome, rank: usize) -> String {
    if peer.is_yardstick {
        return format!("costs {} of these", significant(ours / peer.seconds, 2));
    }
    let loss = if peer.seconds < ours { ", a loss" } else { "" };
    let bold = if rank == 0 { "**" } else { "" };
    format!("{bold}{}x{loss}{bold}", significant(peer.seconds / ours, 2))
}

fn growth(outcomes: &[Outcome]) -> Table {
    let mut table =
        Table::new(&["Task", "Input", "ns a sample at 1e4", "1e5", "1e6", "1e7", "Steepest step"]);
    for outcome in outcomes.iter().filter(|outcome| outcome.growth.len() > 1) {
        let mut row = vec![outcome.task.clone(), outcome.input.clone()];
        row.extend(GROWTH_SIZES.iter().enumerate().map(|(step, &n)| {
            outcome.growth.get(step).map_or_else(String::new, |&seconds| nanoseconds(seconds, n))
        }));
        let steepest = outcome.growth.windows(2).map(|pair| pair[1] / pair[0]).fold(0.0, f64::max);
        row.push(format!("{steepest:.1}x"));
        table.push(row);
    }
    table
}

fn threads(outcomes: &[Outcome]) -> Table {
    let mut table =
        Table::new(&["Task", "Input", "n", "ns a sample on all threads", "Gain over one"]);
    for outcome in outcomes {
        let Some(seconds) = outcome.all_threads else { continue };
        table.row(&[
            &outcome.task,
            &outcome.input,
            &size(outcome.n),
            &nanoseconds(seconds, outcome.n),
            &format!("{:.2}x", outcome.ours / seconds),
        ]);
    }
    table
}

fn nanoseconds(seconds: f64, n: usize) -> String {
    significant(seconds * 1e9 / n as f64, 3)
}

fn size(n: usize) -> String {
    let short = format!("{n:e}");
    if n >= 10_000 && !short.contains('.') { short } else { n.to_string() }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn peer(name: &str, seconds: f64) -> PeerOutcome {
        PeerOutcome {
            name: name.into(),
            seconds,
            is_yardstick: false,
            agreement: Ok("equal".into()),
        }
    }

    #[test]
    fn shows_the_fastest_peer_first_and_hides_no_loss() {
        let outcome = Outcome {
            task: "fit".into(),
            input: "noise".into(),
            headline: Some("a fit".into()),
            n: 1_000_000,
            ours: 2e-3,
            copy: 2e-4,
            peak_bytes: 8_000_000,
            all_threads: Some(1e-3),
            growth: vec![2e-5, 3e-4, 2e-3],
            peers: vec![
                PeerOutcome { is_yardstick: true, ..peer("unit", 1e-4) },
                PeerOutcome { agreement: Err("why".into()), ..peer("slow", 8e-3) },
                peer("fast", 1e-3),
            ],
        };
        assert_eq!(
            summary("mms", std::slice::from_ref(&outcome)),
            "headline\t| a fit | noise | 1e6 | fast | 0.50x, a loss |\n\
             loss\t| `mms`: fit | noise | 1e6 | fast | 0.50x, a loss |\n"
        );
        let text: String = tables(&[outcome]).iter().map(Table::to_string).collect();
        let squeeze = |line: &str| line.split('|').map(str::trim).collect::<Vec<_>>().join("|");
        let rows =
            text.lines().filter(|line| !line.starts_with("| Task") && !line.starts_with("| -"));
        assert_eq!(
            rows.map(squeeze).collect::<Vec<_>>(),
            [
                "|fit|noise|1e6|2.00|10|8.0|fast|1.00|**0.50x, a loss**|equal|",
                "|||||||slow|8.00|4.0x|DISAGREE: why|",
                "|||||||unit|0.100|costs 20 of these|equal|",
                "|fit|noise|2.00|3.00|2.00||15.0x|",
                "|fit|noise|1e6|1.00|2.00x|",
            ]
        );
    }
}
