// A host program that has narrowed its own Highway dispatch keeps its choice, and we leave out
// the targets that it has disabled.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tests/programs/host_dispatch.cc"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

#include <algorithm>

#include "leadbyte/leadbyte.h"

namespace host::HWY_NAMESPACE {
std::int64_t this_target() { return HWY_TARGET; }
}  // namespace host::HWY_NAMESPACE

#if HWY_ONCE
namespace host {
HWY_EXPORT(this_target);
std::int64_t target() { return HWY_DYNAMIC_DISPATCH(this_target)(); }
}  // namespace host

int main() {
  constexpr int kSkipped = 77;
  const std::int64_t best = host::target();
  // A 32-bit build has no vector targets of ours to leave out.
  if (best == HWY_STATIC_TARGET || sizeof(void*) == 4) return kSkipped;
  hwy::DisableTargets(best | HWY_SSE4);
  const std::int64_t narrowed = host::target();

  const std::vector<std::uint8_t> bytes(100);
  for (const std::string_view target : leadbyte::targets()) {
    if (!leadbyte::set_target(target) || !leadbyte::validate(leadbyte::Format::ilint, bytes)) {
      return 1;
    }
  }
  const auto is_listed = [](std::string_view name) {
    return std::ranges::count(leadbyte::targets(), name) != 0;
  };
  if (is_listed("sse4") || (best == HWY_AVX2 && is_listed("avx2")) ||
      (best < HWY_AVX2 && !is_listed("avx2")) || (best <= HWY_SSE4 && !is_listed("ssse3"))) {
    return 1;
  }
  return narrowed != best && host::target() == narrowed ? 0 : 1;
}
#endif
