// Newton's interpolation at x = 0, 1, 2, ..., one task a block. It turns the values in `results`
// into coefficients, as plain residues.
//
// Each round reads one array and writes the other. The two are in shared memory if they fit, and
// else take the place of the task's `values`, which are no longer needed.
KERNEL interpolate(const Task* tasks, u32* values, u32* results) {
  LOAD_TASK(Task, tasks);
  __shared__ u32 work[SHARED_WORDS];
  const Field field = task.field;
  const u32 count = task.points;
  u32* result = results + task.results_at;
  u32* from = 2 * count <= SHARED_WORDS ? work : values + task.values_at;
  u32* to = from + count;
  for (u32 i = threadIdx.x; i < count; i += BLOCK) from[i] = result[i];
  __syncthreads();

  // result[k] becomes the k-th forward difference at 0.
  for (u32 k = 1; k < count; ++k) {
    for (u32 i = k + threadIdx.x; i < count; i += BLOCK) {
      to[i] = field.sub(from[i], from[i - 1]);
      if (i == k) result[k] = to[i];
    }
    __syncthreads();
    exchange(from, to);
  }

  // Horner's rule, times (count - 1)! so that nothing is divided until the end.
  u32 weight = field.from_word(1);
  for (u32 length = 0; length < count; ++length) {
    const u32 k = count - 1 - length, node = field.from_word(k);
    for (u32 i = threadIdx.x; i <= length; i += BLOCK) {
      const u32 below = i > 0 ? from[i - 1] : field.mul(result[k], weight);
      to[i] = i < length ? field.sub(below, field.mul(node, from[i])) : below;
    }
    if (k > 0) weight = field.mul(weight, node);
    __syncthreads();
    exchange(from, to);
  }
  const u32 scale = field.to_word(field.inverse(weight));
  for (u32 i = threadIdx.x; i < count; i += BLOCK) result[i] = field.mul(from[i], scale);
}
