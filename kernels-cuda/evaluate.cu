// Evaluates the coefficients of both polynomials at x = 0, 1, 2, ..., one point a thread.
//
// The block reads each coefficient once, in tiles through shared memory. `values` gets a row for
// each coefficient, with a column for each point.
KERNEL evaluate(const Task* tasks, const u32* residues, u32* values) {
  LOAD_TASK(Task, tasks);
  __shared__ u32 tile[BLOCK];
  const Field field = task.field;
  const u32 point = thread_in_row(), x = field.from_word(point), width = task.width;
  const u32 count = blockIdx.x * BLOCK < task.points ? (task.m + task.n + 2) * width : 0;
  // Horner's rule runs down through all rows, from the last integer to the first.
  u32 sum = 0, row = task.m + task.n + 2, left = width;
  for (u32 done = 0; done < count; done += BLOCK) {
    const u32 size = count - done < BLOCK ? count - done : BLOCK;
    if (threadIdx.x < size) {
      tile[threadIdx.x] = residues[task.residues_at + count - 1 - done - threadIdx.x];
    }
    __syncthreads();
    for (u32 k = 0; k < size && point < task.points; ++k) {
      sum = field.add(field.mul(sum, x), tile[k]);
      if (--left == 0) {
        values[task.values_at + --row * task.points + point] = sum;
        sum = 0;
        left = width;
      }
    }
    __syncthreads();
  }
}
