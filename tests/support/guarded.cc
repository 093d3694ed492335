#include "tests/support/guarded.h"

#include <sys/mman.h>
#include <unistd.h>

#include <new>

namespace leadbyte::testing {
namespace {

std::size_t page_size() { return static_cast<std::size_t>(sysconf(_SC_PAGESIZE)); }

}  // namespace

GuardedMemory::~GuardedMemory() { release(); }

void GuardedMemory::release() {
  if (start_ != nullptr) munmap(start_ - page_size(), capacity_ + 2 * page_size());
  start_ = nullptr;
}

void* GuardedMemory::place_bytes(std::size_t size, Edge edge) {
  if (start_ == nullptr || size > capacity_) {
    release();
    capacity_ = (2 * size / page_size() + 1) * page_size();
    void* const mapped =
        mmap(nullptr, capacity_ + 2 * page_size(), PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (mapped == MAP_FAILED) throw std::bad_alloc{};
    start_ = static_cast<std::uint8_t*>(mapped) + page_size();
    if (mprotect(start_, capacity_, PROT_READ | PROT_WRITE) != 0) throw std::bad_alloc{};
  }
  return edge == Edge::front ? start_ : start_ + capacity_ - size;
}

}  // namespace leadbyte::testing
