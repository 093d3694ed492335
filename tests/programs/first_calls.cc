// Many threads make the process's first calls at once, while others switch targets.
// It is meant for ThreadSanitizer, and checks its values in any build.
#include <atomic>
#include <latch>
#include <numeric>
#include <thread>

#include "leadbyte/leadbyte.h"

int main() {
  using namespace leadbyte;
  constexpr int kThreads = 16;
  std::vector<std::uint64_t> values(3000);
  std::iota(values.begin(), values.end(), 15000);
  std::vector<std::uint8_t> bytes(max_encoded_size(Format::varlen, values.size()));
  bytes.resize(scalar::encode(Format::varlen, values, bytes).bytes);

  std::latch start{kThreads};
  std::atomic<int> faults{0};
  const auto work = [&](int thread) {
    std::vector<std::uint64_t> out(values.size());
    start.arrive_and_wait();
    for (std::size_t round = 0; round < 100; ++round) {
      const bool is_right = thread % 4 == 3 ? set_target(targets()[round % targets().size()]) &&
                                                  !active_target().empty()
                                            : decode(Format::varlen, bytes, out) && out == values;
      if (!is_right) ++faults;
      if (thread % 4 == 1 && encoded_size(Format::varlen, values).bytes != bytes.size()) ++faults;
    }
  };
  std::vector<std::thread> threads;
  threads.reserve(kThreads);
  for (int i = 0; i < kThreads; ++i) threads.emplace_back(work, i);
  for (std::thread& thread : threads) thread.join();
  return faults == 0 ? 0 : 1;
}
