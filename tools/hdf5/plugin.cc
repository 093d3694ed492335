// HDF5's callbacks, and the two functions by which it finds them.
#include <H5PLextern.h>

#include <memory>
#include <vector>

#include "tools/hdf5/chunk.h"
#include "tools/hdf5/host.h"

namespace leadbyte::hdf5 {
namespace {

constexpr H5Z_filter_t kFilterId = 46210;

template <class Answer>
Answer checked(Answer answer) {
  if (answer < 0) throw Refusal{"HDF5 cannot describe the dataset"};
  return answer;
}

/// Enums, bit fields and arrays count as the integers that they are made of.
Element element_of(const Host& host, hid_t type) {
  const H5T_class_t kind = LEADBYTE_HOST_CALL(host, H5Tget_class)(type);
  if (kind == H5T_ENUM || kind == H5T_ARRAY) {
    const hid_t base = checked(LEADBYTE_HOST_CALL(host, H5Tget_super)(type));
    const Element element = element_of(host, base);
    LEADBYTE_HOST_CALL(host, H5Tclose)(base);
    return element;
  }
  if (kind != H5T_INTEGER && kind != H5T_BITFIELD) return {};
  const std::size_t size = LEADBYTE_HOST_CALL(host, H5Tget_size)(type);
  if (size != 1 && size != 2 && size != 4 && size != 8) return {};
  return {static_cast<unsigned>(size),
          kind == H5T_INTEGER && LEADBYTE_HOST_CALL(host, H5Tget_sign)(type) == H5T_SGN_2,
          LEADBYTE_HOST_CALL(host, H5Tget_order)(type) == H5T_ORDER_BE};
}

std::uint64_t chunk_bytes_of(const Host& host, hid_t properties, hid_t type) {
  std::vector<hsize_t> sides(H5S_MAX_RANK, 1);
  checked(LEADBYTE_HOST_CALL(host, H5Pget_chunk)(properties, H5S_MAX_RANK, sides.data()));
  std::uint64_t bytes = LEADBYTE_HOST_CALL(host, H5Tget_size)(type);
  for (const hsize_t side : sides) bytes *= side;
  return bytes;
}

/// Of a copied dataset's parameters only the level is kept.
void store_parameters(const Host& host, hid_t properties, hid_t type) {
  Parameters fresh{0, element_of(host, type), chunk_bytes_of(host, properties, type), true};
  for (unsigned stage = 0;; ++stage) {
    unsigned flags = 0;
    std::array<unsigned, 256> list{};
    std::size_t count = list.size();
    const H5Z_filter_t id = checked(LEADBYTE_HOST_CALL(host, H5Pget_filter2)(
        properties, stage, &flags, &count, list.data(), 0, nullptr, nullptr));
    if (id == kFilterId) {
      fresh.zstd_level =
          parse_parameters(std::span{list}.first(std::min(count, list.size()))).zstd_level;
      const StoredParameters stored = stored_form(fresh);
      checked(LEADBYTE_HOST_CALL(host, H5Pmodify_filter)(properties, kFilterId, flags,
                                                         stored.size(), stored.data()));
      return;
    }
    if (id == H5Z_FILTER_FLETCHER32) {
      fresh.chunk_bytes += 4;
    } else if (id != H5Z_FILTER_SHUFFLE) {
      fresh.is_exact = false;
    }
  }
}

/// HDF5's contract: `size` bytes of `buffer` hold data. On success we free it, and give back one
/// from HDF5's allocator with its true capacity. A failure leaves both as they were, because HDF5
/// stores that buffer if the filter is optional.
std::size_t replace_buffer(const Host& host, const Parameters& parameters, bool is_reading,
                           std::size_t size, std::size_t& capacity, void*& buffer) {
  const Bytes in{static_cast<const std::uint8_t*>(buffer), size};
  const std::size_t room = is_reading ? unpacked_size(parameters, in) : kHeaderBytes + size;
  const auto free = [&](void* bytes) { host.free(bytes); };
  std::unique_ptr<void, decltype(free)> fresh{host.allocate(room), free};
  const MutableBytes out{static_cast<std::uint8_t*>(fresh.get()), room};
  if (is_reading) unpack_chunk(parameters, in, out);
  const std::size_t used = is_reading ? room : pack_chunk(parameters, in, out);
  host.free(buffer);
  buffer = fresh.release();
  capacity = room;
  return used;
}

/// No exception may pass into HDF5, which is C.
template <class Answer, class Work>
Answer guarded(void* caller, const char* callback, Answer failure, const Work& work) {
  const Host* host = nullptr;
  try {
    host = &Host::at(caller);
    return work(*host);
  } catch (const Refusal& refusal) {
    host->report(callback, refusal.what());
  } catch (const std::exception&) {
    if (host != nullptr) host->report(callback, "out of memory");
  }
  return failure;
}

herr_t set_local(hid_t properties, hid_t type, hid_t /*space*/) {
  // A group filters the heap of its links, which has no type, and keeps the user's parameters.
  if (type < 0) return 0;
  return guarded(__builtin_return_address(0), "set_local", herr_t{-1}, [&](const Host& host) {
    store_parameters(host, properties, type);
    return 0;
  });
}

std::size_t filter(unsigned flags, std::size_t count, const unsigned* list, std::size_t size,
                   std::size_t* capacity, void** buffer) {
  return guarded(__builtin_return_address(0), "filter", std::size_t{0}, [&](const Host& host) {
    return replace_buffer(host, parse_parameters({list, count}), (flags & H5Z_FLAG_REVERSE) != 0,
                          size, *capacity, *buffer);
  });
}

constexpr H5Z_class2_t kFilter{.version = H5Z_CLASS_T_VERS,
                               .id = kFilterId,
                               .encoder_present = 1,
                               .decoder_present = 1,
                               .name = "leadbyte",
                               .can_apply = nullptr,
                               .set_local = set_local,
                               .filter = filter};

}  // namespace
}  // namespace leadbyte::hdf5

// NOLINTBEGIN(readability-identifier-naming): HDF5's names
H5PL_type_t H5PLget_plugin_type() { return H5PL_TYPE_FILTER; }
const void* H5PLget_plugin_info() { return &leadbyte::hdf5::kFilter; }
// NOLINTEND(readability-identifier-naming)
