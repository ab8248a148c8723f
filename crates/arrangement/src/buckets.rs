//! Many short lists of numbers in one allocation.

/// A list of numbers for each of some keys.
#[derive(Clone, Debug)]
pub(crate) struct Buckets {
    starts: Vec<usize>,
    values: Vec<usize>,
}

impl Buckets {
    /// From pairs of a key below `keys` and a value. The values of a key keep their order.
    pub(crate) fn new(keys: usize, pairs: impl Iterator<Item = (usize, usize)> + Clone) -> Self {
        let mut starts = vec![0; keys + 2];
        pairs.clone().for_each(|(key, _)| starts[key + 2] += 1);
        (2..keys + 2).for_each(|k| starts[k] += starts[k - 1]);
        let mut values = vec![0; starts[keys + 1]];
        for (key, value) in pairs {
            values[starts[key + 1]] = value;
            starts[key + 1] += 1;
        }
        Self { starts, values }
    }

    pub(crate) fn get_mut(&mut self, key: usize) -> &mut [usize] {
        &mut self.values[self.starts[key]..self.starts[key + 1]]
    }

    pub(crate) fn get(&self, key: usize) -> &[usize] {
        &self.values[self.starts[key]..self.starts[key + 1]]
    }
}
