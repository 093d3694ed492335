// Every number that was chosen by measuring. None can change a result. Each says what it trades,
// and which races of `./dev bench FOLDER RACES` move with it.
#pragma once

#include <cstddef>

namespace leadbyte::simd {

/// A call for up to this many values, or bytes, takes the short way (`calls`, `field-sizes`).
inline constexpr std::size_t kShortValues = 128;
inline constexpr std::size_t kShortBytes = 384;
/// With room for fewer values than this, the portable loop is quicker (`calls`).
inline constexpr std::size_t kFewestValuesForStep = 3;
/// With room for no more than this, a lead-byte format's step for any lengths is as quick as the
/// one for small values, which would go through a buffer (`call-counts`).
inline constexpr std::size_t kLittleRoom = 8;
/// The other calls leave fewer values than this to the portable loop, which is done before a vector
/// kernel has set itself up.
inline constexpr std::size_t kFewValues = 16;
/// An encoder leaves a tail of fewer values than this to the portable loop, and pads a longer one
/// to a whole batch (`writer`, with nulls).
inline constexpr std::size_t kFewValuesToPad = 12;

/// An input that ends within this many bytes, plus the overread, is copied and padded. More would
/// cost a longer copy, and fewer a second window for a block of 128 small values (`calls`).
inline constexpr std::size_t kPaddedTailBytes = 320;

/// How far ahead the input is asked for. The stages take turns, so the hardware's own prefetching
/// would rest during stage 2. It must cover a window (`sizes`).
inline constexpr std::size_t kPrefetchBytes = 4096;
/// The same for a run, for each byte of its length: long values go by faster (`decode`, all 6).
inline constexpr std::size_t kRunPrefetchBytes = 1024;

/// The values that pass at a time through a buffer on the stack. More would spread the cost of a
/// call further, but must fit the stack figure of docs/api.md.
inline constexpr std::size_t kNarrowingChunk = 1024;  // `narrow`
inline constexpr std::size_t kEncodingChunk = 512;    // `encode`
inline constexpr std::size_t kDiscardedChunk = 1024;  // `scans`
inline constexpr std::size_t kLastWideSums = 96;      // `falls`; earlier ones lie in the output
inline constexpr std::size_t kLastRealParts = 96;     // `reals`; likewise

/// Fewer deltas than this go straight to 64-bit sums, since a failed try in 32 bits would be felt
/// (`field-sizes`).
inline constexpr std::size_t kFewestNarrowDeltas = 768;

/// Running sums are checked this many at a time. A check takes time, and so does each sum that
/// fails one (`delta-reader`: sorted-ids wants many, and package-sizes as deltas few).
inline constexpr std::size_t kSumsInCheck = 128;

/// Nulls are spread over this many rows at a time, which are then still in the cache (`reader`).
inline constexpr std::size_t kStretchRows = 2048;
/// The buffer through which values are selected, filtered or rid of their nulls. It holds a typical
/// batch of 32-bit values, and is all that the stack figure has room for (`selection`).
inline constexpr std::size_t kChunkBytes = 8192;

/// A selection is sparse if it wants less than one row in this many. A plain column's wanted
/// encodings are then copied together and decoded alone, and nulls are looked up for those rows
/// only. Otherwise reading every row costs less (`selection-sweep`).
inline constexpr std::size_t kSparseRowsEvery = 64;
/// The same for values of under two bytes into 32 bits or fewer, which are quicker to read.
inline constexpr std::size_t kSparseSmallRowsEvery = 160;
/// The rows that a sparse selection takes at a time. More would take stack.
inline constexpr std::size_t kSparseGroupRows = 64;
/// A selection reads on past values that stop it, if at most one in this many does (`bad-rows`).
inline constexpr std::size_t kRowsForEachStop = 512;

/// Across the vector, rows are picked by permutes if on average they span less than this share of a
/// step's reach. Further apart, the choice for each step would often be mispredicted
/// (`selection-sweep`).
inline constexpr std::size_t kCloseRowsPercent = 88;
/// So many rows are enough to judge how close they lie.
inline constexpr std::size_t kGatherSample = 64;

/// decode_lists joins up to this many bytes of lists, which must fit the stack figure.
inline constexpr std::size_t kJoinedBytes = 8192;
/// The sums of joined lists seldom fit 32 bits, so a batch is too small for a try (`lists`).
inline constexpr std::size_t kJoinedDeltas = kFewestNarrowDeltas - 8;
/// A batch takes no list of more bytes than this, or half that with deltas. It needs kFewestJoined
/// lists, and the first so many may together have kLongestFirstJoined bytes (`list-sizes`).
inline constexpr std::size_t kLongestJoined = 512;
inline constexpr std::size_t kFewestJoined = 4;
inline constexpr std::size_t kLongestFirstJoined = 256;

/// What PathChoice weighs, and the sizes of the windows.
struct WalkTuning {
  /// Entering and leaving a run costs as much as this many bytes on another path (`awkward`).
  std::size_t run_cost;
  /// The other paths are this many times faster on values of one or two bytes, so a run of those
  /// saves less (`awkward`, the regular breaks).
  std::size_t small_value_speed_up;
  /// A run is found before it is decoded, and should still be in the cache then (`decode`, all 9).
  std::size_t longest_run_bytes;
  /// In values. A large window spreads its set-up, but overlooks the runs inside it (`awkward`).
  std::size_t smallest_window;
  std::size_t first_window;
  std::size_t largest_window;
};

/// So that one long run does not pay for many brief ones, its credit is at most this many costs.
inline constexpr std::size_t kMostRunCredit = 6;

namespace across_vector {

/// The short way keeps fewer values than this to itself, even if some take over two bytes
/// (`calls`).
inline constexpr std::size_t kFewValuesForWalk = 56;

/// Each window waits once for stage 1's long chain of permutes, so they are large from the start.
inline constexpr WalkTuning kWalk{.run_cost = 160,
                                  .small_value_speed_up = 4,
                                  .longest_run_bytes = 20480,
                                  .smallest_window = 128,
                                  .first_window = 2048,
                                  .largest_window = 2048};

/// Small values are extracted while later ones are found, which fills each stage's waits with the
/// other's work. A load from stores that are still under way would wait for them, so stage 2 keeps
/// this many values behind (`peers`, flight-delay).
inline constexpr std::size_t kSmallLag = 256;

/// With three-byte values the small path sometimes does extra work, a setback. It is left at a
/// setback that the values so far have not paid for. The first is free (`peers`: posting-gaps wants
/// many, and file-sizes few).
struct ThreesTuning {
  /// A wrong guess is a setback. A vector with fewer values than this is two, since the jump
  /// tables would cross it as quickly (`decode`, file-sizes as ILInt).
  std::size_t fewest_values;
  /// Each value earns 1, and one of a single byte this much more, since the path saves most there.
  std::size_t one_byte_bonus;
  std::size_t setback_cost;
};
inline constexpr ThreesTuning kThrees{.fewest_values = 27, .one_byte_bonus = 8, .setback_cost = 48};

/// After this many small values, whatever stopped them is taken to be brief, and gets the smallest
/// mixed window (`wide-peers`, timestamps).
inline constexpr std::size_t kWorthwhileSmallValues = 256;

/// A mixed window ends after this many vectors of small values, so that their own path can go on.
/// Going there and back costs about as much (`peers`: posting-gaps wants few, and file-sizes many).
inline constexpr std::size_t kCalmVectors = 7;

/// For skipping, going from the small path to the mixed one and back costs as much as the small
/// path saves on this many bytes (`scans`, posting-gaps).
inline constexpr std::size_t kWorthwhileMaskBytes = 512;

}  // namespace across_vector

namespace in_block {

/// As across the vector.
inline constexpr std::size_t kFewValuesForWalk = 25;

inline constexpr WalkTuning kWalk{.run_cost = 128,
                                  .small_value_speed_up = 2,
                                  .longest_run_bytes = 4096,
                                  .smallest_window = 256,
                                  .first_window = 2048,
                                  .largest_window = 2048};

/// The mixed path's lists must fit the stack figure of docs/api.md.
inline constexpr std::size_t kLargestMixedWindow = 1024;

/// A long value restarts the medium path. Where they are closer together than one in this many
/// values, the mixed path is quicker (`patterns`, `outliers`).
inline constexpr std::size_t kValuesForEachLong = 36;

/// A filter lists up to this many matches in 64 rows one by one, and more by table (`filter`, 1%).
inline constexpr std::size_t kFewMatches = 3;

/// A batch with more long values than this is quicker to encode a value at a time (`patterns`).
inline constexpr std::size_t kMostLongInSparseBatch = 6;

}  // namespace in_block

namespace leb128 {

/// Values of over four bytes are put right one by one, if at most one in this many is so long
/// (`patterns`, `leb128-signed`).
inline constexpr std::size_t kValuesForEachPatch = 5;
/// Within blocks, a chunk is decoded in two passes if its first 64 bytes hold at most this many
/// values (`leb128`: flight-distance and package-sizes gain, and timestamps would lose).
inline constexpr std::size_t kMostValuesForTwoPasses = 40;
/// The buffer between those passes, which must fit the stack figure of docs/api.md.
inline constexpr std::size_t kTwoPassBytes = 4096;

}  // namespace leb128

namespace portable {

/// The loops take a sample without branches, and then a stretch with them if the lengths changed
/// at most once in kValuesForEachChange, which is what a mispredicted branch costs (`decode`).
inline constexpr std::size_t kSampleValues = 32;
inline constexpr std::size_t kStretchValues = 2048;
inline constexpr std::size_t kValuesForEachChange = 3;

}  // namespace portable
}  // namespace leadbyte::simd
