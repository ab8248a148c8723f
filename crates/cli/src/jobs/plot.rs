//! `zeroset plot`.

use super::{Outcome, keep};
use crate::args::{Common, View};
use crate::failure::Failure;
use crate::input::Input;
use crate::subject::Subject;
use zeroset::plot::{Plot, Trace, Window};
use zeroset::{Context, Rational};

enum Format {
    Svg,
    Png,
    GeoJson,
}

fn format(view: &View, common: &Common) -> Result<Format, Failure> {
    let ending = common
        .output
        .as_ref()
        .and_then(|path| path.extension())
        .map(|ending| ending.to_ascii_lowercase());
    let format = match ending.as_ref().map(|ending| ending.to_str()) {
        None if common.json => Format::GeoJson,
        None | Some(Some("svg")) => Format::Svg,
        Some(Some("png")) => Format::Png,
        Some(Some("geojson" | "json")) => Format::GeoJson,
        _ => {
            return Err(Failure::Input(
                "the name after -o must end in .svg, .png or .geojson".into(),
            ));
        }
    };
    match format {
        Format::GeoJson if view.graph => {
            Err(Failure::Input("a graph has no coordinates for GeoJSON".into()))
        }
        Format::Svg | Format::Png if common.json || view.tolerance.is_some() => {
            Err(Failure::Input("--json and --tolerance are for GeoJSON, not for a picture".into()))
        }
        format => Ok(format),
    }
}

pub(super) fn run(view: &View, common: &Common, cx: &Context) -> Outcome {
    let format = format(view, common)?;
    let window = view.window.clone().map(|[a, b, c, d]| Window::new([a, b], [c, d])).transpose()?;
    let subject = keep(Subject::new(Input::read(common, cx)?, cx)?);
    if let Format::GeoJson = format {
        let pixels = view.size.unwrap_or(Plot::PIXELS);
        let window =
            window.map_or_else(|| Window::framing(subject.arrangement(), pixels, cx), Ok)?;
        let shorter = [window.x(), window.y()]
            .map(|[low, high]| high - low)
            .into_iter()
            .min()
            .unwrap_or_default();
        let tolerance = view.tolerance.clone().unwrap_or(shorter / Rational::from(1000));
        return Ok(Trace::within(subject.arrangement(), &window, &tolerance, cx)?
            .to_geojson(subject.set())
            .into_bytes());
    }
    let mut plot = subject.plot().with_graph(view.graph);
    if let Some(window) = window {
        plot = plot.with_window(window);
    }
    if let Some(pixels) = view.size {
        plot = plot.with_pixels(pixels);
    }
    let picture = keep(plot.draw(cx)?);
    Ok(if let Format::Png = format { picture.to_png(2)? } else { picture.to_svg().into_bytes() })
}
