// Another thread rewrites the input during each call, as it may in Python, where long calls release
// the GIL. The values can then be wrong, but no call may leave its spans or report more than they
// hold. The race is deliberate, so ThreadSanitizer does not run this.
#include <atomic>
#include <cstdio>
#include <cstdlib>
#include <thread>

#include "scalar/elements.h"
#include "tests/support/differential.h"
#include "tests/support/guarded.h"
#include "tests/support/streams.h"

namespace leadbyte::testing {
namespace {

constexpr std::size_t kMostBytes = 6000;

/// Keeps flipping bytes of `bytes` among those of some versions, until it is destroyed.
class Rewriter {
 public:
  Rewriter(MutableBytes bytes, const std::vector<Buffer>& versions)
      : thread_([=, this] {
          for (Random random; !is_done_;) {
            const std::size_t at = below(random, bytes.size());
            const std::size_t size = std::min<std::size_t>(bytes.size() - at, 1 << random() % 9);
            for (int flip = 0; flip < 4; ++flip) {
              std::copy_n(&versions[below(random, versions.size())][at], size, &bytes[at]);
              std::atomic_signal_fence(std::memory_order_seq_cst);
            }
          }
        }) {}
  ~Rewriter() {
    is_done_ = true;
    thread_.join();
  }

 private:
  std::atomic<bool> is_done_{false};
  std::thread thread_;
};

void expect_within(Result result, std::size_t bytes, std::size_t values, Format format) {
  if (result.bytes <= bytes && result.values <= values) return;
  std::printf("%s on %s reports more than its spans hold\n", name(format).data(),
              active_target().data());
  std::exit(1);
}

void call_each(Format format, Bytes all, Random& random) {
  static GuardedMemory out_memory;
  const Bytes in = all.last(between(random, 1, random() % 2 == 0 ? 200 : all.size()));
  const Coding coding = has_deltas(format) && random() % 2 == 0 ? Coding::delta : Coding::plain;
  const ElementType type = pick_type(format, coding, random);
  const Result counted = count(format, in);
  expect_within(counted, in.size(), in.size(), format);
  const std::size_t room = counted.values;
  const MutableBytes bytes = out_memory.place<std::uint8_t>(room * size_of(type), Edge::back);
  const AnyValues out{type, bytes.data(), room};
  expect_within(coding == Coding::delta ? decode_packed_delta(format, in, in.size(), out)
                                        : decode_packed(format, in, in.size(), out),
                in.size(), room, format);
  if (is_leb128(format)) {
    const Result read =
        decode_protobuf(static_cast<ProtobufType>(random() % 7), in, in.size(), out);
    expect_within(read, in.size(), room, format);
  }
  const std::vector<ByteRange> ranges = cut_into_lists(format, in, 20, random);
  std::vector<std::int32_t> offsets(ranges.size() + 1);
  const ListsResult lists = decode_lists(format, in, ranges, out, offsets, coding);
  expect_within({lists.offset, lists.values}, in.size(), room, format);

  const std::size_t elements = in.size() / size_of(type);
  const AnyConstValues values{type, all.last(elements * size_of(type)).data(), elements};
  const bool is_delta = coding == Coding::delta;
  const Result sized = is_delta ? encoded_size_delta(format, values) : encoded_size(format, values);
  const MutableBytes page = out_memory.place<std::uint8_t>(sized.bytes, Edge::back);
  expect_within(is_delta ? encode_delta(format, values, page) : encode(format, values, page),
                page.size(), elements, format);
}

void run(int calls) {
  Random random;
  GuardedMemory in_memory;
  for (const FormatInfo& format : kFormats) {
    for (const std::size_t longest : {2U, 4U, 10U}) {
      std::vector<Buffer> versions;
      for (const Mix mix : {Mix{1, 1}, Mix{1, longest}, Mix{longest, longest}, Mix{1, 2, 1, 50}}) {
        versions.push_back(make_stream(format.format, mix, kMostBytes, random));
        versions.back().resize(kMostBytes);
      }
      const MutableBytes in = in_memory.place<std::uint8_t>(kMostBytes, Edge::back);
      std::ranges::copy(versions[0], in.begin());
      const Rewriter rewriter{in, versions};
      for (const std::string_view target : targets()) {
        set_target(target);
        for (int call = 0; call < calls; ++call) call_each(format.format, in, random);
      }
    }
  }
}

}  // namespace
}  // namespace leadbyte::testing

/// An argument sets the rounds for each format, mix and target.
int main(int argc, char** argv) { leadbyte::testing::run(argc > 1 ? std::stoi(argv[1]) : 500); }
