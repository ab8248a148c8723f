// What all kernels share: tasks, and arithmetic modulo a 31-bit prime in Montgomery's form.
//
// The same source runs on the host in tests, where each thread is a coroutine. So a kernel has
// no `return`, and only a kernel's own body has barriers.

typedef unsigned int u32;
typedef unsigned long long u64;

// Threads in a block, and the words of shared memory that a block may work in.
#define BLOCK 128
#define SHARED_WORDS 4096

#ifndef KERNEL
#define KERNEL extern "C" __global__ void __launch_bounds__(BLOCK)
#endif

// A prime p between 2^30 and 2^31. A residue a is kept as a * 2^32 mod p.
struct Field {
  u32 p;
  u32 negated_inverse;  // -1/p mod 2^32
  u32 radix_squared;    // 2^64 mod p

  // `a` may be any word, and `b` is reduced.
  __device__ u32 mul(u32 a, u32 b) const {
    const u64 product = static_cast<u64>(a) * b;
    const u32 factor = static_cast<u32>(product) * negated_inverse;
    const u32 high = static_cast<u32>((product + static_cast<u64>(factor) * p) >> 32);
    return high >= p ? high - p : high;
  }
  __device__ u32 add(u32 a, u32 b) const { return a + b >= p ? a + b - p : a + b; }
  __device__ u32 sub(u32 a, u32 b) const { return a >= b ? a - b : a + p - b; }
  __device__ u32 from_word(u32 word) const { return mul(word, radix_squared); }
  __device__ u32 to_word(u32 a) const { return mul(a, 1); }

  // By Fermat's theorem.
  __device__ u32 inverse(u32 a) const {
    u32 power = from_word(1);
    for (u32 exponent = p - 2; exponent != 0; exponent >>= 1, a = mul(a, a)) {
      if (exponent & 1) power = mul(power, a);
    }
    return power;
  }
};

// One problem modulo one prime. Row blockIdx.y of a grid works on one task.
struct Task {
  Field field;
  u32 m, n;          // the degrees of the two polynomials in the main variable
  u32 width;         // the integers in each of their m + n + 2 coefficients
  u32 limb_count;    // the words in each integer
  u32 points;        // the points to evaluate at; 0 for a gcd
  u32 limbs_at;      // where the task's part of each buffer starts
  u32 residues_at;
  u32 values_at;
  u32 results_at;
};

// Declares `task`, a copy of the block's task in shared memory.
#define LOAD_TASK(Type, tasks)                         \
  __shared__ Type task;                                \
  if (threadIdx.x == 0) task = (tasks)[blockIdx.y];    \
  __syncthreads()

__device__ inline u32 thread_in_row() { return blockIdx.x * BLOCK + threadIdx.x; }

template <typename T>
__device__ inline void exchange(T& a, T& b) {
  const T old = a;
  a = b;
  b = old;
}
