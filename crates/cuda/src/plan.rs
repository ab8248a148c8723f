//! Launch plans: buffers, grids and the order of launches, for any executor.

use crate::Error;
use crate::radices::field;
use std::fmt::Debug;
use zeroset_poly::{Integer, Sign};

/// All kernels, as one translation unit.
pub(crate) const SOURCE: &str = concat!(
    include_str!("../kernels/field.cuh"),
    include_str!("../kernels/reduce.cu"),
    include_str!("../kernels/evaluate.cu"),
    include_str!("../kernels/resultant.cu"),
    include_str!("../kernels/interpolate.cu"),
    include_str!("../kernels/gcd.cu"),
    include_str!("../kernels/mixed_radix.cu"),
);

pub(crate) const KERNELS: [&str; 6] =
    ["reduce", "evaluate", "resultant", "interpolate", "gcd", "mixed_radix"];

/// The threads in a block, as in `field.cuh`.
pub(crate) const BLOCK: usize = 128;

/// CUDA allows a grid this many rows, and each task takes one.
pub(crate) const MAX_TASKS: usize = 65_535;

/// Kernels index their buffers with 32 bits.
const MAX_WORDS: usize = 1 << 31;

/// Runs plans.
pub(crate) trait Executor: Debug + Send + Sync {
    /// The bytes that the buffers of one plan may take.
    fn memory(&self) -> Result<usize, Error>;

    /// Runs the launches in order, and returns the last buffer.
    fn run(&self, plan: &Plan) -> Result<Vec<u32>, Error>;
}

/// The words that a plan may take.
pub(crate) fn room(executor: &dyn Executor) -> Result<usize, Error> {
    Ok((executor.memory()? / 4).min(MAX_WORDS))
}

#[derive(Debug)]
pub(crate) enum Buffer {
    Upload(Vec<u32>),
    /// So many words, which are written before they are read.
    Scratch(usize),
}

#[derive(Debug)]
pub(crate) struct Launch {
    pub(crate) kernel: &'static str,
    pub(crate) grid: [u32; 2],
    /// The names of buffers. Kernels have no other arguments.
    pub(crate) arguments: [&'static str; 3],
}

#[derive(Debug)]
pub(crate) struct Plan {
    /// None is empty.
    pub(crate) buffers: Vec<(&'static str, Buffer)>,
    pub(crate) launches: Vec<Launch>,
}

impl Plan {
    pub(crate) fn position(&self, name: &str) -> usize {
        self.buffers.iter().position(|buffer| buffer.0 == name).expect("the plan has that buffer")
    }
}

impl Launch {
    /// With a row of at least `threads` threads for each task.
    pub(crate) fn new(
        kernel: &'static str,
        threads: usize,
        tasks: usize,
        arguments: [&'static str; 3],
    ) -> Self {
        Self { kernel, grid: [threads.div_ceil(BLOCK) as u32, tasks as u32], arguments }
    }
}

/// Two polynomials whose coefficients are each `width` integers.
pub(crate) struct Operands<'a> {
    pub(crate) degrees: [usize; 2],
    pub(crate) width: usize,
    /// The coefficients of the first and then of the second. Missing integers are zero.
    pub(crate) rows: Vec<&'a [Integer]>,
    pub(crate) bits: u64,
    /// 0 for a gcd.
    pub(crate) points: usize,
}

impl Operands<'_> {
    fn integers(&self) -> usize {
        self.rows.len() * self.width
    }

    fn limb_count(&self) -> usize {
        self.bits.div_ceil(32) as usize
    }

    /// The words of one task's result.
    pub(crate) fn result_words(&self) -> usize {
        if self.points > 0 { self.points } else { self.degrees[0].min(self.degrees[1]) + 2 }
    }

    /// The layout that `reduce` reads.
    fn append_limbs(&self, limbs: &mut Vec<u32>) {
        let (start, count, top) = (limbs.len(), self.integers(), self.limb_count());
        limbs.resize(start + count * (top + 1), 0);
        for (j, row) in self.rows.iter().enumerate() {
            for (i, integer) in row.iter().enumerate().filter(|(_, integer)| !integer.is_zero()) {
                let column = start + j * self.width + i;
                limbs[column] = (integer.sign() == Sign::Negative).into();
                let halves = integer
                    .magnitude_words()
                    .into_iter()
                    .flat_map(|word| [word as u32, (word >> 32) as u32]);
                halves
                    .take(top)
                    .enumerate()
                    .for_each(|(k, limb)| limbs[column + (top - k) * count] = limb);
            }
        }
    }
}

/// Tasks that fit the device together.
#[derive(Default)]
pub(crate) struct Batch {
    tasks: Vec<u32>,
    limbs: Vec<u32>,
    /// The problem of each task.
    pub(crate) problems: Vec<usize>,
    limbs_at: usize,
    /// The words of residues, values and results so far.
    words: [usize; 3],
    /// The most integers and the most points of any task.
    widest: [usize; 2],
}

/// The words in `struct Task`.
const TASK_WORDS: usize = 12;

impl Batch {
    /// Adds a task if it fits, and says whether it did. The tasks of a problem come together.
    ///
    /// # Errors
    /// If it does not even fit alone.
    pub(crate) fn add(
        &mut self,
        problem: usize,
        operands: &Operands,
        p: u32,
        room: usize,
    ) -> Result<bool, Error> {
        let is_new = self.problems.last() != Some(&problem);
        let limbs = if is_new { operands.integers() * (operands.limb_count() + 1) } else { 0 };
        let words =
            [operands.integers(), operands.rows.len() * operands.points, operands.result_words()];
        let needed = TASK_WORDS + limbs + words.iter().sum::<usize>();
        let used = self.tasks.len() + self.limbs.len() + self.words.iter().sum::<usize>();
        if used + needed > room || self.problems.len() == MAX_TASKS {
            return if self.problems.is_empty() {
                Err(Error::OutOfMemory(4 * needed))
            } else {
                Ok(false)
            };
        }
        if is_new {
            self.limbs_at = self.limbs.len();
            operands.append_limbs(&mut self.limbs);
        }
        let [m, n] = operands.degrees;
        let shape = [m, n, operands.width, operands.limb_count(), operands.points, self.limbs_at];
        self.tasks.extend(
            field(p).into_iter().chain(shape.into_iter().chain(self.words).map(|word| word as u32)),
        );
        self.problems.push(problem);
        self.words = [0, 1, 2].map(|k| self.words[k] + words[k]);
        self.widest =
            [self.widest[0].max(operands.integers()), self.widest[1].max(operands.points)];
        Ok(true)
    }

    /// The plan whose result has that of each task in turn.
    pub(crate) fn into_plan(self) -> Plan {
        let (count, [integers, points], [residues, values, results]) =
            (self.problems.len(), self.widest, self.words);
        let mut buffers = vec![
            ("tasks", Buffer::Upload(self.tasks)),
            ("limbs", Buffer::Upload(self.limbs)),
            ("residues", Buffer::Scratch(residues)),
        ];
        let mut launches =
            vec![Launch::new("reduce", integers, count, ["tasks", "limbs", "residues"])];
        if points > 0 {
            buffers.push(("values", Buffer::Scratch(values)));
            launches.extend([
                Launch::new("evaluate", points, count, ["tasks", "residues", "values"]),
                Launch::new("resultant", points, count, ["tasks", "values", "results"]),
                Launch::new("interpolate", BLOCK, count, ["tasks", "values", "results"]),
            ]);
        } else {
            launches.push(Launch::new("gcd", BLOCK, count, ["tasks", "residues", "results"]));
        }
        buffers.push(("results", Buffer::Scratch(results)));
        Plan { buffers, launches }
    }
}

/// Runs each problem modulo each of its primes, in as many batches as the device's memory asks
/// for. The result of a problem has that of each prime in turn.
pub(crate) fn run_tasks(
    executor: &dyn Executor,
    problems: &[(Operands, &[u32])],
    cx: &zeroset_context::Context,
) -> Result<Vec<Vec<u32>>, zeroset_context::Halt> {
    let room = room(executor)?;
    let mut tasks = (problems.iter().enumerate())
        .flat_map(|(k, (_, primes))| primes.iter().map(move |&p| (k, p)))
        .peekable();
    let mut results = vec![Vec::new(); problems.len()];
    while tasks.peek().is_some() {
        cx.check()?;
        let mut batch = Batch::default();
        while let Some(&(k, p)) = tasks.peek()
            && batch.add(k, &problems[k].0, p, room)?
        {
            tasks.next();
        }
        let owners = batch.problems.clone();
        let mut words = executor.run(&batch.into_plan())?.into_iter();
        owners
            .into_iter()
            .for_each(|k| results[k].extend(words.by_ref().take(problems[k].0.result_words())));
    }
    Ok(results)
}
