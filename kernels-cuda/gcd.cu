// The monic gcd modulo one prime, one task a block, with the coefficients spread over the threads.
//
// The result is its number of coefficients and then these, as plain residues. The number is 0 if
// the prime divides a leading coefficient.
KERNEL gcd(const Task* tasks, u32* residues, u32* results) {
  LOAD_TASK(Task, tasks);
  __shared__ u32 work[SHARED_WORDS];
  const Field field = task.field;
  u32 a_length = task.m + 1, b_length = task.n + 1;
  u32* a = residues + task.residues_at;
  if (a_length + b_length <= SHARED_WORDS) {
    for (u32 i = threadIdx.x; i < a_length + b_length; i += BLOCK) work[i] = a[i];
    a = work;
  }
  __syncthreads();
  u32* b = a + a_length;
  if (a[task.m] == 0 || b[task.n] == 0) a_length = b_length = 0;

  // A step writes only below the top of a. What other threads may still read is at or above it.
  while (b_length > 1) {
    while (a_length >= b_length) {
      const u32 lead = b[b_length - 1], top = a[a_length - 1], shift = a_length - b_length;
      for (u32 i = threadIdx.x; i < a_length - 1; i += BLOCK) {
        const u32 cancelled = i >= shift ? field.mul(top, b[i - shift]) : 0;
        a[i] = field.sub(field.mul(lead, a[i]), cancelled);
      }
      __syncthreads();
      do --a_length;
      while (a_length > 0 && a[a_length - 1] == 0);
    }
    exchange(a, b);
    exchange(a_length, b_length);
  }
  if (b_length == 1) {
    a = b;
    a_length = 1;
  }

  u32* result = results + task.results_at;
  if (threadIdx.x == 0) result[0] = a_length;
  const u32 scale = a_length > 0 ? field.to_word(field.inverse(a[a_length - 1])) : 0;
  for (u32 i = threadIdx.x; i < a_length; i += BLOCK) result[1 + i] = field.mul(a[i], scale);
}
