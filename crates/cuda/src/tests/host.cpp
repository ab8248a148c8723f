// Runs the kernels' own source on the host. Each thread is a coroutine that stops at each barrier.
//
// Plans come as words on standard input, and each plan's last buffer goes to standard output. The
// argument picks the order of threads and blocks: 0 ascending, 1 descending, any other shuffled.
#include <algorithm>
#include <coroutine>
#include <cstdio>
#include <cstdlib>
#include <numeric>
#include <random>
#include <vector>

struct Thread {
  struct promise_type {
    Thread get_return_object() { return {std::coroutine_handle<promise_type>::from_promise(*this)}; }
    static std::suspend_always initial_suspend() { return {}; }
    static std::suspend_always final_suspend() noexcept { return {}; }
    static void return_void() {}
    static void unhandled_exception() { std::abort(); }
  };
  std::coroutine_handle<promise_type> handle;
};

static struct { unsigned x, y; } threadIdx, blockIdx;
static int barrier_line;

#define KERNEL static Thread
#define __device__
#define __shared__ static
#define __syncthreads()               \
  do {                                \
    barrier_line = __LINE__;          \
    co_await std::suspend_always{};   \
  } while (false)

#include "kernels.cu"

static unsigned order;
static std::mt19937 chance;

static std::vector<u32> turns(u32 count) {
  std::vector<u32> all(count);
  std::iota(all.begin(), all.end(), 0);
  if (order == 1) std::reverse(all.begin(), all.end());
  if (order > 1) std::shuffle(all.begin(), all.end(), chance);
  return all;
}

static std::vector<u32> read_words(size_t count) {
  std::vector<u32> words(count);
  if (std::fread(words.data(), sizeof(u32), count, stdin) != count) std::exit(0);
  return words;
}

template <typename A, typename B>
static void launch(Thread (*kernel)(const A*, B*, u32*), const u32* grid, u32* const* buffers) {
  for (u32 block : turns(grid[0] * grid[1])) {
    blockIdx = {block % grid[0], block / grid[0]};
    std::vector<Thread> threads;
    for (u32 t = 0; t < BLOCK; ++t) {
      threads.push_back(kernel(reinterpret_cast<const A*>(buffers[0]), reinterpret_cast<B*>(buffers[1]), buffers[2]));
    }
    std::vector<u32> turn = turns(BLOCK);
    while (!threads[0].handle.done()) {
      if (order > 1) std::rotate(turn.begin(), turn.begin() + chance() % BLOCK, turn.end());
      int first = -1;
      for (u32 t : turn) {
        threadIdx = {t, 0};
        barrier_line = 0;
        threads[t].handle.resume();
        if (first < 0) first = barrier_line;
        if (barrier_line != first) {
          std::fprintf(stderr, "threads wait at lines %d and %d\n", first, barrier_line);
          std::abort();
        }
      }
    }
    for (Thread& thread : threads) thread.handle.destroy();
  }
}

int main(int, char** argv) {
  order = std::atoi(argv[1]);
  chance.seed(order);
  for (;;) {
    const std::vector<u32> counts = read_words(2);
    std::vector<std::vector<u32>> buffers;
    for (u32 k = 0; k < counts[0]; ++k) {
      const std::vector<u32> header = read_words(2);  // whether it is uploaded, and its length
      buffers.push_back(header[0] != 0 ? read_words(header[1]) : std::vector<u32>(header[1], chance()));
    }
    for (u32 k = 0; k < counts[1]; ++k) {
      const std::vector<u32> call = read_words(6);  // the kernel, the grid and three buffers
      u32* const arguments[] = {buffers[call[3]].data(), buffers[call[4]].data(), buffers[call[5]].data()};
      switch (call[0]) {
        case 0: launch(reduce, &call[1], arguments); break;
        case 1: launch(evaluate, &call[1], arguments); break;
        case 2: launch(resultant, &call[1], arguments); break;
        case 3: launch(interpolate, &call[1], arguments); break;
        case 4: launch(gcd, &call[1], arguments); break;
        default: launch(mixed_radix, &call[1], arguments);
      }
    }
    std::fwrite(buffers.back().data(), sizeof(u32), buffers.back().size(), stdout);
    std::fflush(stdout);
  }
}
