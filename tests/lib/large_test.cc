#include <sys/mman.h>

#include <algorithm>

#include "tests/support/test.h"

namespace leadbyte::testing::large_suite {
namespace {

TEST_SUITE("large") {
  TEST_CASE("counting, skipping, decoding and streaming go past 2^32 bytes") {
    // Pages that are only read take no memory, and each of their zeros is a value.
    constexpr std::size_t kZeros = (std::size_t{1} << 32) + 12345;
    constexpr Format kFormat = Format::ilint;
    Random random{1};
    Buffer tail = make_stream(kFormat, {1, 9}, 1000, random);
    std::vector<std::uint64_t> expected;
    const Result good{kZeros + append_decoded(kFormat, tail, expected).bytes, kZeros + 1000};
    append(tail, from_hex("f90000"));
    const std::size_t size = kZeros + tail.size();
    void* const memory = mmap(nullptr, size, PROT_READ | PROT_WRITE,
                              MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    REQUIRE(memory != MAP_FAILED);
    const MutableBytes in{static_cast<std::uint8_t*>(memory), size};
    std::ranges::copy(tail, in.subspan(kZeros).begin());

    CHECK(count(kFormat, in) == Result{size, good.values + 1});
    CHECK(skip(kFormat, in, good.values) == good);
    CHECK(validate(kFormat, in) == Result{good.bytes, good.values, Error::overlong});

    std::vector<std::uint64_t> out(1 << 12);
    CHECK(decode_selected(kFormat, in, std::array{5U, 0xFFFFFFFFU}, out) ==
          Result{std::size_t{1} << 32, 2});

    StreamDecoder decoder{kFormat};
    Result read;
    for (Bytes rest = in; read && !rest.empty(); rest = rest.subspan(read.bytes)) {
      read = decoder.feed(rest, out);
    }
    CHECK(Result{decoder.offset(), decoder.index(), decoder.finish()} ==
          Result{good.bytes, good.values, Error::overlong});
    CHECK(std::ranges::equal(std::span{out}.first(read.values).last(1000), expected));

    const EncodedColumn column{kFormat, in};
    std::vector<SeekEntry> index;
    REQUIRE(build_index(column, 1 << 30, index));
    CHECK(seek(column, index, good.values) == SeekResult{{good.values, good.bytes}});
    munmap(memory, size);
  }
}

}  // namespace
}  // namespace leadbyte::testing::large_suite
