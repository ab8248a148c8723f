//! The results, as lines and as JSON.

use crate::Result;
use crate::own::Measured;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::path::Path;

/// A peer that is quicker than this is left out of the means, since set-up decides such a case.
const LEAST_SECONDS: f64 = 0.05;

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Row {
    pub(crate) name: String,
    #[serde(flatten)]
    pub(crate) own: Measured,
    pub(crate) entries: Vec<Entry>,
}

/// Another contestant.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Entry {
    name: String,
    /// None if it failed, ran out of time, or disagrees.
    seconds: Option<f64>,
    agrees: bool,
}

impl Entry {
    pub(crate) fn new(name: &str, outcome: Option<(f64, bool)>) -> Self {
        let agrees = outcome.is_none_or(|outcome| outcome.1);
        Self {
            name: name.to_owned(),
            seconds: outcome.filter(|_| agrees).map(|outcome| outcome.0),
            agrees,
        }
    }
}

pub(crate) fn load(path: &Path) -> Result<Vec<Row>> {
    let mut saved: serde_json::Value = serde_json::from_str(&std::fs::read_to_string(path)?)?;
    Ok(serde_json::from_value(saved["rows"].take())?)
}

impl Row {
    pub(crate) fn is_disputed(&self) -> bool {
        self.entries.iter().any(|entry| !entry.agrees)
    }

    /// How many times longer the fastest peer takes, by the kind of peer. FLINT is one of its own.
    pub(crate) fn ratios(&self) -> Vec<(String, f64)> {
        let job = self.name.split('/').next().unwrap_or_default();
        let fastest = |is_wanted: fn(&str) -> bool| {
            self.entries
                .iter()
                .filter(|entry| is_wanted(&entry.name))
                .filter_map(|entry| entry.seconds)
                .reduce(f64::min)
        };
        let others = fastest(|name| name.starts_with("CGAL") || name == "msolve" || name == "PARI");
        let others = others
            .filter(|&seconds| seconds >= LEAST_SECONDS || matches!(job, "locate" | "special"));
        let kinds = [
            (job.to_owned(), others),
            (format!("{job} beside FLINT"), fastest(|name| name == "FLINT")),
        ];
        kinds
            .into_iter()
            .filter_map(|(kind, seconds)| Some((kind, seconds? / self.own.seconds)))
            .collect()
    }

    pub(crate) fn line(&self, saved: Option<&Self>) -> String {
        let Measured { seconds, megabytes, pairs, .. } = self.own;
        let mut line = format!("{:34}{:10.2} ms{megabytes:5.0} MB", self.name, 1e3 * seconds);
        line.extend(saved.map(|saved| {
            format!("  {:+4.0}% on the saved run", 100.0 * (seconds / saved.own.seconds - 1.0))
        }));
        for entry in &self.entries {
            line += &match entry.seconds {
                Some(theirs) => {
                    format!("  | {} {:.1} ms, {:.1}×", entry.name, 1e3 * theirs, theirs / seconds)
                }
                None if entry.agrees => format!("  | {}: no answer", entry.name),
                None => format!("  | {}: ANOTHER ANSWER", entry.name),
            };
        }
        let mut phases: Vec<_> = self.own.phases.iter().filter(|phase| *phase.1 >= 0.05).collect();
        phases.sort_by(|a, b| b.1.total_cmp(a.1));
        // What a picture's arrangement took is not part of its time.
        if !["plot", "zoom", "locate"].iter().any(|job| self.name.starts_with(job)) {
            line += "  |";
            line.extend(
                phases.iter().map(|(name, share)| format!(" {name} {:.0}%", 100.0 * *share)),
            );
            line.extend((pairs > 0).then(|| format!(", {pairs} pairs analysed")));
        }
        line
    }
}

pub(crate) fn summary(rows: &[Row]) -> String {
    let mut kinds: BTreeMap<String, Vec<f64>> = BTreeMap::new();
    rows.iter()
        .flat_map(Row::ratios)
        .for_each(|(kind, ratio)| kinds.entry(kind).or_default().push(ratio));
    let line = |(kind, ratios): (String, Vec<f64>)| {
        let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
        let least = ratios.iter().copied().fold(f64::MAX, f64::min);
        format!("{kind}: geometric mean {mean:.1}×, least {least:.1}×, on {} cases\n", ratios.len())
    };
    kinds.into_iter().map(line).collect()
}
