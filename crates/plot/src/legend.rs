//! The legend below the axes.

use crate::Picture;
use crate::cells::Mark;
use crate::palette::{self, DISTINCT};
use crate::scene::{Anchor, CHARACTER_WIDTH, Figure, shorten};

const ROW: f64 = 20.0;

/// A line of input as a person would set it: `x^2*y - 1` becomes `x²y − 1`.
pub(crate) fn typeset(text: &str, variables: &[String; 2]) -> String {
    let (mut set, mut is_raised) = (String::new(), false);
    let characters: Vec<_> = text.chars().collect();
    for (k, &c) in characters.iter().enumerate() {
        let is_alone = [k.wrapping_sub(1), k + 1]
            .iter()
            .all(|&k| characters.get(k).is_none_or(|c| !c.is_alphabetic()));
        is_raised = c == '^' || is_raised && c.is_ascii_digit();
        match c {
            '^' => {}
            '*' => set.extend(variables.iter().any(|name| name.chars().count() > 1).then_some(' ')),
            '-' => set.push('−'),
            'x' | 'y' if is_alone => set += &variables[usize::from(c == 'y')],
            _ if is_raised => set.extend("⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(c as usize - '0' as usize)),
            _ => set.push(c),
        }
    }
    set
}

/// Flows the entries into rows, and makes the picture as much higher.
pub(crate) fn draw(
    picture: &mut Picture,
    title: Option<&str>,
    names: &[String],
    count: usize,
    marks: &[Mark],
) {
    let [left, _, width, _] = picture.area;
    let (mut x, mut y) = (f64::INFINITY, f64::from(picture.size[1]) - ROW + 8.0);
    let mut entry =
        |picture: &mut Picture, text: &str, key: Option<&dyn Fn([f64; 2]) -> Figure>| {
            let (text, indent) = (
                shorten(text, (width / CHARACTER_WIDTH) as usize),
                if key.is_some() { 30.0 } else { 0.0 },
            );
            let length = indent + CHARACTER_WIDTH * text.chars().count() as f64;
            if x + length > width {
                (x, y) = (0.0, y + ROW);
            }
            picture.figures.extend(key.map(|key| key([left + x + 11.0, y - 4.5])));
            picture.label(text, [left + x + indent, y], Anchor::Start);
            x += length + 14.0;
        };
    title.inspect(|title| entry(picture, title, None));
    if count > DISTINCT {
        entry(picture, &format!("{count} curves"), None);
    }
    for (k, name) in names.iter().enumerate().filter(|_| count <= DISTINCT) {
        entry(
            picture,
            name,
            Some(&|[x, y]| {
                Figure::line([[x - 11.0, y], [x + 11.0, y]], palette::stroke(k, count, 2.4))
            }),
        );
    }
    for (mark, name) in marks.iter().filter_map(|mark| Some((mark, mark.name()?))) {
        entry(picture, name, Some(&|at| mark.figure(at, 1.0, None)));
    }
    picture.size[1] = picture.size[1].max(y as u32 + 12);
}
