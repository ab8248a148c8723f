//! A bar for each case, on a logarithmic scale.

use crate::report::Row;

const LEFT: f64 = 250.0;
const DECADE: f64 = 105.0;
const PITCH: f64 = 15.0;

pub(crate) fn svg(rows: &[Row]) -> String {
    let name = |row: &Row, kind: &str| {
        format!("{}{}", row.name, if kind.ends_with("FLINT") { " (FLINT)" } else { "" })
    };
    let bars: Vec<_> = rows
        .iter()
        .flat_map(|row| {
            row.ratios().into_iter().map(move |(kind, ratio)| (name(row, &kind), ratio))
        })
        .collect();
    let (height, one) = (PITCH * bars.len() as f64 + 56.0, LEFT + DECADE);
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"820\" height=\"{height}\" font-family=\"sans-serif\" font-size=\"11\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n\
         <text x=\"{one}\" y=\"14\">How many times longer the fastest peer takes</text>\n"
    );
    for power in -1..=4 {
        let x = one + DECADE * f64::from(power);
        svg += &format!(
            "<path d=\"M{x} 36V{height}\" stroke=\"#ccc\"/><text x=\"{x}\" y=\"31\" text-anchor=\"middle\">{}×</text>\n",
            10f64.powi(power)
        );
    }
    for (k, (name, ratio)) in bars.iter().enumerate() {
        let (y, end) = (48.0 + PITCH * k as f64, one + DECADE * ratio.log10().clamp(-1.0, 4.0));
        let colour = if *ratio >= 1.0 { "#0072b2" } else { "#d55e00" };
        svg += &format!(
            "<text x=\"{}\" y=\"{1}\" text-anchor=\"end\">{name}</text><path d=\"M{one} {y}H{end:.1}\" stroke=\"{colour}\" stroke-width=\"10\"/>\
             <text x=\"{2:.1}\" y=\"{1}\">{ratio:.1}</text>\n",
            LEFT - 8.0,
            y + 4.0,
            end.max(one) + 4.0,
        );
    }
    svg + "</svg>\n"
}
