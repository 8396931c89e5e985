// relz's codecs and their rivals, behind one pair of calls.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "contents.hpp"
#include "relz/bytes.hpp"

namespace relz::bench {

struct Coder {
  /// Returns the bytes written, or 0 for a failure.
  using Call = std::function<std::size_t(ByteView src, MutableByteView dst)>;

  /// With its level: "refpack/6".
  std::string name;
  Call encode;
  Call decode;
};

/// Each codec at each level, on one thread.
std::vector<Coder> relz_coders();
/// zlib, libdeflate, LZ4 and pklib.
std::vector<Coder> rival_coders();

/// Room for any of the contents, as it is or from any coder.
Bytes room_for(const Contents& contents);

}  // namespace relz::bench
