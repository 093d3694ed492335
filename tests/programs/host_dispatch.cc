// A host program that has narrowed its own Highway dispatch keeps its choice.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tests/programs/host_dispatch.cc"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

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
  if (best == HWY_STATIC_TARGET) return kSkipped;
  hwy::DisableTargets(best);
  const std::int64_t narrowed = host::target();

  const std::vector<std::uint8_t> bytes(100);
  for (const std::string_view target : leadbyte::targets()) {
    if (!leadbyte::set_target(target) || !leadbyte::validate(leadbyte::Format::ilint, bytes)) {
      return 1;
    }
  }
  return narrowed != best && host::target() == narrowed ? 0 : 1;
}
#endif
