#pragma once

#include <poll.h>

#include <cerrno>

namespace leadbyte::tools {

/// Whether a failed read or write should be tried again. If our caller has made the descriptor
/// non-blocking, this waits until it is ready for `event`.
inline bool may_retry(int descriptor, short event) {
  if (errno != EAGAIN) return errno == EINTR;
  pollfd waiting{descriptor, event, 0};
  return poll(&waiting, 1, -1) >= 0 || errno == EINTR;
}

}  // namespace leadbyte::tools
