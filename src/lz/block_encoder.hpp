#pragma once

#include <cstddef>

#include "lz/output.hpp"
#include "relz/bytes.hpp"

namespace relz::lz {

/// A codec's encoder, without its type. The input is cut at fixed offsets, so the bytes are the same however
/// it arrives and however many threads work on it.
class BlockEncoder {
 public:
  virtual ~BlockEncoder() = default;

  /// How much earlier input encode() needs to see.
  virtual std::size_t history_size() const noexcept = 0;
  /// Enough new input to keep all threads busy.
  virtual std::size_t batch_size() const noexcept = 0;

  /// Encodes `bytes` from `history` on: batch_size() of them, unless it is the last call.
  virtual void encode(ByteView bytes, std::size_t history, bool last, Output& out) = 0;
  /// Whether threads still read the last call's `bytes`. They may until the next call returns.
  virtual bool keeps_batch() const noexcept = 0;
};

}  // namespace relz::lz
