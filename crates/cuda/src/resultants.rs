//! Resultants: images and mixed-radix digits on the device, and the last sum on the CPU.

use crate::plan::{self, Buffer, Launch, MAX_TASKS, Operands, Plan};
use crate::radices::PRIME_BITS;
use crate::{Cuda, Error};
use std::ops::Range;
use zeroset_context::{Context, Halt};
use zeroset_modular::ResultantProblem;
use zeroset_poly::{Integer, UniPoly};

/// The CPU's limit too. It is far below the primes, so the points are distinct.
pub(crate) const MAX_POINTS: usize = 1 << 23;

/// The words in `struct Numbers`.
const NUMBERS_WORDS: usize = 3;

pub(crate) fn operands(problem: &ResultantProblem) -> Operands<'_> {
    let (f, g) = (problem.f(), problem.g());
    Operands {
        degrees: [f.degree_y(), g.degree_y()],
        width: f.degree_x().max(g.degree_x()) + 1,
        rows: f.coefficients().iter().chain(g.coefficients()).map(UniPoly::coefficients).collect(),
        bits: f.bits().max(g.bits()),
        points: problem.degree() + 1,
    }
}

pub(crate) fn run(
    cuda: &Cuda,
    problems: &[ResultantProblem],
    cx: &Context,
) -> Result<Vec<UniPoly>, Halt> {
    if let Some(large) = problems.iter().find(|problem| problem.degree() >= MAX_POINTS) {
        return Err(Halt::TooLarge(format!("a resultant may have degree {}", large.degree())));
    }
    // The product of the primes exceeds twice the bound, so the signs are recovered too.
    let needed = |problem: &ResultantProblem| (problem.bits() + 1).div_ceil(PRIME_BITS) as usize;
    let primes = cuda.radices.primes(problems.iter().map(needed).max().unwrap_or(0))?;
    let tasks: Vec<_> =
        problems.iter().map(|problem| (operands(problem), &primes[..needed(problem)])).collect();
    let mut tables = plan::run_tasks(&*cuda.executor, &tasks, cx)?;
    let points: Vec<_> = tasks.iter().map(|task| task.0.points).collect();
    to_digits(cuda, &mut tables, &points, cx)?;

    cx.map_range(problems.len(), |k| {
        let primes = tasks[k].1;
        let modulus = primes.iter().fold(Integer::ONE, |product, &p| product * Integer::from(p));
        let coefficient = |i: usize| {
            let digits: Vec<_> = tables[k][i..].iter().step_by(points[k]).copied().collect();
            let value = sum(&digits, primes).0;
            if &value << 1 > modulus { value - &modulus } else { value }
        };
        let resultant = (0..points[k]).map(coefficient).collect();
        if problems[k].is_consistent_with(&resultant) {
            Ok(resultant)
        } else {
            Err(Error::Mismatch.into())
        }
    })
}

/// The number with these digits, and the product of their radices.
fn sum(digits: &[u32], radices: &[u32]) -> (Integer, Integer) {
    if let (&[digit], &[radix]) = (digits, radices) {
        return (digit.into(), radix.into());
    }
    let half = digits.len() / 2;
    let (low, high) =
        (sum(&digits[..half], &radices[..half]), sum(&digits[half..], &radices[half..]));
    (low.0 + high.0 * &low.1, low.1 * high.1)
}

/// The plan that turns these `digits` from residues into digits.
pub(crate) fn digits_plan(tasks: Vec<u32>, radices: Vec<u32>, digits: Vec<u32>) -> Plan {
    let widest = tasks.iter().step_by(NUMBERS_WORDS).max().map_or(0, |&count| count as usize);
    let launch = Launch::new(
        "mixed_radix",
        widest,
        tasks.len() / NUMBERS_WORDS,
        ["tasks", "radices", "digits"],
    );
    let buffers = [("tasks", tasks), ("radices", radices), ("digits", digits)];
    Plan {
        buffers: buffers.map(|(name, words)| (name, Buffer::Upload(words))).into(),
        launches: vec![launch],
    }
}

/// Each table has a row for each prime, and so many `columns`. Those go to the device in batches.
fn to_digits(
    cuda: &Cuda,
    tables: &mut [Vec<u32>],
    columns: &[usize],
    cx: &Context,
) -> Result<(), Halt> {
    let rows: Vec<_> =
        tables.iter().zip(columns).map(|(table, columns)| table.len() / columns).collect();
    let radices = cuda.radices.table(rows.iter().copied().max().unwrap_or(0))?;
    let room = plan::room(&*cuda.executor)?.saturating_sub(radices.len());
    let (mut k, mut done) = (0, 0);
    while k < tables.len() {
        cx.check()?;
        let (mut tasks, mut digits, mut parts) =
            (Vec::new(), Vec::new(), Vec::<(usize, Range<usize>)>::new());
        while k < tables.len() && parts.len() < MAX_TASKS {
            let free = room.saturating_sub(tasks.len() + digits.len() + NUMBERS_WORDS);
            let range = done..columns[k].min(done + free / rows[k]);
            if range.is_empty() {
                break;
            }
            tasks.extend([range.len(), rows[k], digits.len()].map(|word| word as u32));
            digits.extend(tables[k].chunks(columns[k]).flat_map(|row| &row[range.clone()]));
            parts.push((k, range.clone()));
            (k, done) = if range.end == columns[k] { (k + 1, 0) } else { (k, range.end) };
        }
        if parts.is_empty() {
            return Err(Error::OutOfMemory(4 * (NUMBERS_WORDS + rows[k] + radices.len())).into());
        }
        let mut words =
            cuda.executor.run(&digits_plan(tasks, radices.clone(), digits))?.into_iter();
        for (k, range) in parts {
            let cells = tables[k].chunks_mut(columns[k]).flat_map(|row| &mut row[range.clone()]);
            cells.zip(words.by_ref()).for_each(|(cell, word)| *cell = word);
        }
    }
    Ok(())
}
