// Why no kernel reads outside its input, although every load reaches past its values.
//
// 1. A path is given `size` bytes from Source::usable(). It begins no step past those, and a step
//    reads less than the family's overread from where it begins. The overreads are derived here.
// 2. Source::usable() holds back that overread from the caller's input. Near the end it moves the
//    rest into a copy that has an overread of zeros after it.
// 3. Those zeros look like values, so Source::count_within_input() takes them off again.
//
// No load starts before the input. Output is written only within the room that the caller gave.
#pragma once

#include <algorithm>

#include "simd/lead_byte/forms.h"

namespace leadbyte::simd {

/// A consumer may copy this much from the start of any value that it is given.
inline constexpr std::size_t kValueLoadBytes = 16;

/// The small, sparse and squeeze paths classify this many bytes at a time.
inline constexpr std::size_t kMaskBytes = 64;
/// The values that start in a mask end within this many bytes of its start.
inline constexpr std::size_t kMaskReach = kMaskBytes + kLongest;
/// Squeezing copies a mask's worth from the end of any of them.
inline constexpr std::size_t kSqueezeOverread = kMaskReach + kMaskBytes;

namespace in_block {

inline constexpr std::size_t kWidestVector = 32;
/// Runs and small values are stored this many at a time, so the last group rounds a run up.
inline constexpr std::size_t kStoreGroup = 16;

/// A run's last group may begin with its last value, and one load serves two blocks.
inline constexpr std::size_t kRunOverread = (kStoreGroup - 1) * kLongest + kWidestVector;
/// A mask's last eight bytes are packed from a load of a whole vector.
inline constexpr std::size_t kMaskOverread = kMaskBytes + kWidestVector;
/// Stage 1 classifies one vector ahead, with a load from its second byte. Stage 2 reaches less far.
inline constexpr std::size_t kMixedOverread = 2 * kWidestVector + 1;
static_assert(kWidestVector + kLongest + kValueLoadBytes <= kMixedOverread);

inline constexpr std::size_t kOverread = std::max({kRunOverread, kMaskOverread, kMixedOverread});

}  // namespace in_block

namespace across_vector {

inline constexpr std::size_t kWidestVector = 64;

/// Stage 1 classifies one vector ahead, with a load from its second byte.
inline constexpr std::size_t kListingOverread = 2 * kWidestVector + 1;
/// It lists values up to the end of its last vector, and stage 2 loads a vector and a block from
/// the start of one of them. A run needs only those loads.
inline constexpr std::size_t kExtractingOverread = 2 * kWidestVector + kValueLoadBytes;

inline constexpr std::size_t kOverread = std::max(kListingOverread, kExtractingOverread);

}  // namespace across_vector

static_assert(kLongest <= kValueLoadBytes &&
              std::max(kValueLoadBytes, kSqueezeOverread) <=
                  std::min(in_block::kOverread, across_vector::kOverread));

}  // namespace leadbyte::simd
