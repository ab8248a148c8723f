//! `zeroset regions`.

use super::{Outcome, keep};
use crate::args::Common;
use crate::input::Input;
use crate::output;
use crate::report::{Report, count};
use zeroset::algebraic::Decimal;
use zeroset::arrangement::Region;
use zeroset::{Context, Halt, Point, Rational, json};

pub(super) fn run(
    accuracy: Option<&Rational>,
    points: &[Point],
    common: &Common,
    cx: &Context,
) -> Outcome {
    let mut input = Input::read(common)?;
    let set = keep(input.set(cx)?.1);
    if common.json {
        return output::json(&json::regions(set, accuracy, points, common.digits(), cx)?);
    }

    let describe = |region: Region| {
        let extent = if region.is_bounded() { "bounded" } else { "unbounded" };
        let mut text = format!("{}: dimension {}, {extent}", region.index(), region.dimension());
        if let Some(Some(area)) = accuracy.map(|accuracy| region.area(accuracy, cx)).transpose()? {
            text += &format!(", area {}", short_within(area));
        }
        Ok((text, region.sample(cx)?))
    };
    let rows = set.regions().map(describe).collect::<Result<Vec<_>, Halt>>()?;
    let mut report = Report::new(common.digits());
    report.line(count(rows.len(), "region"));
    report.axes(input.variables());
    report.list("", &rows, |report, (text, sample)| {
        [text.clone(), format!("holds {}", report.point(sample))]
    });
    for point in points {
        let place = set
            .region_at(point, cx)?
            .map_or("no region".into(), |r| format!("region {}", r.index()));
        report.line(format!("{} is in {place}", report.point(point)));
    }
    Ok(report.into_bytes())
}

/// A short decimal between two fractions.
fn short_within([low, high]: [Rational; 2]) -> Decimal {
    let middle = (&low + &high).mul_2exp(-1);
    let mut roundings = (1..).map(|digits| Decimal::nearest(&middle, digits));
    roundings
        .find(|decimal| (&low..=&high).contains(&&decimal.to_rational()))
        .expect("the middle is dyadic")
}
