// Finds the targets that this CPU runs, and gathers the kernels of each.
#include <algorithm>

#include "format_list.h"
#include "simd/kernels.h"

namespace leadbyte::simd {

// Whether each target was compiled, is on this CPU and is allowed by the host. See probe.cc.
bool allows_avx512();
bool allows_avx2();
bool allows_sse4();
bool allows_ssse3();
bool allows_neon();

#define LEADBYTE_DECLARE_SOURCE(format, ...) \
  template <>                                \
  KernelSource format_source<Format::format>();
LEADBYTE_FOR_EACH_WITH_SOURCE(LEADBYTE_DECLARE_SOURCE)

namespace {

/// The switch fails to compile if cmake/formats.cmake lacks an enumerator.
constexpr bool is_listed(Format format) {
#pragma GCC diagnostic push
#pragma GCC diagnostic error "-Wswitch"
#define LEADBYTE_CASE(format, ...) case Format::format:
  switch (format) {
    LEADBYTE_FOR_EACH_FORMAT(LEADBYTE_CASE)
    return true;
  }
#pragma GCC diagnostic pop
  return false;
}
static_assert(!is_listed(static_cast<Format>(kFormats.size())), "kFormats lacks a format.");

#define LEADBYTE_SOURCE(format, ...) format_source<Format::format>,
/// One that builds on another's kernels comes after it.
constexpr std::array kSources{
    column_source, LEADBYTE_FOR_EACH_WITH_SOURCE(LEADBYTE_SOURCE) infinity_source, real_source};
static_assert(std::ranges::count_if(kFormats, has_deltas, &FormatInfo::format) ==
                  kSources.size() - 3,
              "Only the reals and the formats with infinities can borrow another's kernels.");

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
      if (column_source().*candidate.add == nullptr || !candidate.is_allowed()) continue;
      candidates_[count_] = &candidate;
      tables_[count_++].target = candidate.name;
    }
    for (Kernels& table : tables_) table.portable = &tables_[count_ - 1];
    for (const auto source : kSources) add(source());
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
