// The copy of HDF5 that is calling us.
//
// A process may hold several: h5py's and netCDF4's wheels each bring one, out of sight of the
// dynamic linker. A handle or a buffer means something only to the copy that made it. So the
// plug-in links none, and looks its functions up in the library that each call comes from.
#pragma once

#include <hdf5.h>

#include <cstddef>

namespace leadbyte::hdf5 {

class Host {
 public:
  /// `caller` is a callback's return address. Safe from any thread.
  static const Host& at(void* caller);

  /// Throws a Refusal if the host does not export the function.
  template <class Function>
  Function* function(const char* name) const {
    return reinterpret_cast<Function*>(required(name));
  }

  /// For the buffers that pass between HDF5 and us. Throws std::bad_alloc.
  [[nodiscard]] void* allocate(std::size_t size) const;
  void free(void* buffer) const;

  /// Puts the message on the host's error stack, or failing that, on standard error.
  void report(const char* callback, const char* message) const;

 private:
  explicit Host(void* caller);
  void* required(const char* name) const;
  [[nodiscard]] hid_t identifier(const char* name) const;

  void* library_;
  decltype(&H5allocate_memory) allocate_;
  decltype(&H5free_memory) free_;
};

}  // namespace leadbyte::hdf5

/// As in `LEADBYTE_HOST_CALL(host, H5Tget_size)(type)`.
#define LEADBYTE_HOST_CALL(host, name) (host).function<decltype(name)>(#name)
