#include "tools/hdf5/host.h"

#include <dlfcn.h>

#include <cstdio>
#include <cstdlib>
#include <map>
#include <mutex>
#include <new>
#include <string>

#include "tools/hdf5/parameters.h"

namespace leadbyte::hdf5 {
namespace {

/// The handle stays open, so that no other library can come to lie at the caller's address.
void* library_at(void* caller) {
  Dl_info place{};
  void* const library =
      dladdr(caller, &place) != 0 ? dlopen(place.dli_fname, RTLD_LAZY | RTLD_NOLOAD) : nullptr;
  // Otherwise HDF5 is a part of the program itself.
  return library != nullptr ? library : dlopen(nullptr, RTLD_LAZY);
}

}  // namespace

const Host& Host::at(void* caller) {
  // Never destroyed, since HDF5 may write its last chunks from an exit handler.
  struct Known {
    std::mutex mutex;
    std::map<void*, Host> hosts;
  };
  static Known& known = *new Known;
  const std::lock_guard lock{known.mutex};
  const auto found = known.hosts.find(caller);
  return (found != known.hosts.end() ? found : known.hosts.emplace(caller, Host{caller}).first)
      ->second;
}

Host::Host(void* caller)
    : library_(library_at(caller)),
      allocate_(reinterpret_cast<decltype(allocate_)>(dlsym(library_, "H5allocate_memory"))),
      free_(reinterpret_cast<decltype(free_)>(dlsym(library_, "H5free_memory"))) {}

void* Host::required(const char* name) const {
  if (void* const symbol = dlsym(library_, name)) return symbol;
  throw Refusal{std::string{"this program's HDF5 does not export "} + name +
                "; link HDF5 as a shared library, or with -rdynamic"};
}

// A static HDF5 may export nothing. It uses malloc, so such a program can still read.
void* Host::allocate(std::size_t size) const {
  void* const buffer = allocate_ != nullptr ? allocate_(size, false) : std::malloc(size);
  if (buffer == nullptr) throw std::bad_alloc{};
  return buffer;
}

void Host::free(void* buffer) const {
  if (free_ != nullptr) {
    free_(buffer);
  } else {
    std::free(buffer);
  }
}

hid_t Host::identifier(const char* name) const {
  // A program that names such a variable may get its own copy, and the library's then stays unset.
  for (void* const scope : {library_, static_cast<void*>(RTLD_DEFAULT)}) {
    const auto* const variable = static_cast<const hid_t*>(dlsym(scope, name));
    if (variable != nullptr && *variable > 0) return *variable;
  }
  return H5I_INVALID_HID;
}

void Host::report(const char* callback, const char* message) const {
  const auto push = reinterpret_cast<decltype(&H5Epush2)>(dlsym(library_, "H5Epush2"));
  const auto depth = reinterpret_cast<decltype(&H5Eget_num)>(dlsym(library_, "H5Eget_num"));
  const auto create =
      reinterpret_cast<decltype(&H5Ecreate_stack)>(dlsym(library_, "H5Ecreate_stack"));
  const auto make_current =
      reinterpret_cast<decltype(&H5Eset_current_stack)>(dlsym(library_, "H5Eset_current_stack"));
  if (push != nullptr && depth != nullptr && create != nullptr && make_current != nullptr) {
    const auto push_onto = [&](hid_t stack) {
      push(stack, "libh5leadbyte", callback, 0, identifier("H5E_ERR_CLS_g"),
           identifier("H5E_PLINE_g"), identifier("H5E_CANTFILTER_g"), "leadbyte: %s", message);
    };
    const auto before = depth(H5E_DEFAULT);
    push_onto(H5E_DEFAULT);
    if (depth(H5E_DEFAULT) > before) return;
    // HDF5 1.14.6 and 2.1 pause the stack around a filter, and drop what is pushed. They still let
    // another stack replace it, which also closes that one.
    const hid_t own = create();
    push_onto(own);
    make_current(own);
    if (depth(H5E_DEFAULT) > 0) return;
  }
  std::fprintf(stderr, "leadbyte: %s\n", message);
}

}  // namespace leadbyte::hdf5
