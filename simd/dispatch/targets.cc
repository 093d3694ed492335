// Finds the targets that this CPU runs, and gathers the kernels of each.
#include "simd/dispatch/probes.h"
#include "simd/dispatch/sources.h"

namespace leadbyte::simd {
namespace {

struct Candidate {
  std::string_view name;
  bool (*is_allowed)();
  KernelSource::Add KernelSource::*add;
};

/// Best first. SSE4 adds too little to be worth kernels of its own.
constexpr auto kCandidates = std::to_array<Candidate>({
    {"avx512", allows_avx512, &KernelSource::avx512},
    {"avx2", allows_avx2, &KernelSource::avx2},
    {"sse4", allows_sse4, &KernelSource::ssse3},
    {"ssse3", allows_ssse3, &KernelSource::ssse3},
    {"neon", allows_neon, &KernelSource::neon},
    {"scalar", [] { return true; }, &KernelSource::portable},
});
static_assert(kCandidates.size() <= kMostTargets);

/// Filled in place, because the tables are too large to pass over a small stack.
class Supported {
 public:
  Supported() {
    for (const Candidate& candidate : kCandidates) {
      // Every target that was compiled has column kernels.
      if (kColumnSource.*candidate.add == nullptr || !candidate.is_allowed()) continue;
      candidates_[count_] = &candidate;
      tables_[count_++].target = candidate.name;
    }
    for (Kernels& table : tables_) table.portable = &tables_[count_ - 1];
    for (const KernelSource* source : kSources) add(*source);
  }

  /// The portable kernels go first, and stay for whatever a target has none of its own for.
  void add(const KernelSource& source) {
    for (std::size_t i = 0; i < count_; ++i) {
      source.portable(tables_[i]);
      if (const KernelSource::Add own = source.*candidates_[i]->add) own(tables_[i]);
    }
  }

  [[nodiscard]] std::span<const Kernels> tables() const { return {tables_.data(), count_}; }

 private:
  std::array<const Candidate*, kMostTargets> candidates_{};
  std::array<Kernels, kMostTargets> tables_;
  std::size_t count_ = 0;
};

Supported& supported() {
  static Supported targets;
  return targets;
}

}  // namespace

std::span<const Kernels> supported_kernels() { return supported().tables(); }

void add_to_each_target(const KernelSource& source) { supported().add(source); }

}  // namespace leadbyte::simd
