// Some integers, each known modulo the first `primes` radices.
struct Numbers {
  u32 count, primes;
  u32 digits_at;  // a row for each prime, with a column for each integer
};

struct Radix {
  Field field;
  u32 inverse;  // of the product of the earlier primes, in Montgomery's form
};

// Garner's algorithm, one integer a thread. It turns plain residues into the digits d with
// d0 + p0 (d1 + p1 (d2 + ...)) as the integer.
KERNEL mixed_radix(const Numbers* tasks, const Radix* radices, u32* digits) {
  LOAD_TASK(Numbers, tasks);
  __shared__ u32 tile[BLOCK];
  const u32 count = task.count, i = thread_in_row();
  const u32 primes = blockIdx.x * BLOCK < count ? task.primes : 0;
  u32* column = digits + task.digits_at + (i < count ? i : 0);
  for (u32 k = 1; k < primes; ++k) {
    const Field field = radices[k].field;
    // The digits so far, modulo prime k. The block converts each earlier prime once.
    u32 sum = 0;
    for (u32 done = 0; done < k; done += BLOCK) {
      const u32 size = k - done < BLOCK ? k - done : BLOCK, top = k - 1 - done;
      if (threadIdx.x < size) {
        tile[threadIdx.x] = field.from_word(radices[top - threadIdx.x].field.p);
      }
      __syncthreads();
      for (u32 j = 0; j < size && i < count; ++j) {
        // A digit is below 2^31, which is less than twice the prime.
        const u32 digit = column[(top - j) * count];
        sum = field.add(field.mul(sum, tile[j]), digit >= field.p ? digit - field.p : digit);
      }
      __syncthreads();
    }
    if (i < count) {
      column[k * count] = field.mul(field.sub(column[k * count], sum), radices[k].inverse);
    }
  }
}
