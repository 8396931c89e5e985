// What the fuzz targets share. A target fails by a sanitizer's report, by require(), or by any exception
// that it does not expect.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "relz/archive.hpp"
#include "relz/codec.hpp"

namespace relz::fuzz {

void require(bool holds, const char* promise);

/// One thread, and limits far below the fuzzer's own: what passes them unchecked shows as a finding.
const Context& small_context();

/// False if `work` throws relz's own Error, as it may for any bad input.
template <class Work>
bool succeeds(const Work& work) {
  try {
    work();
    return true;
  } catch (const Error&) {
    return false;
  }
}

/// Takes the first byte off the input, to choose options with. 0 if there is none.
unsigned take_choice(ByteView& input);
/// Any valid codec for encoding, of 24.
Codec codec_for(unsigned choice);

/// Decodes into buffers of exactly the right size, of one byte less and of more.
void check_decoder(const Codec& codec, ByteView stream);
/// Reads everything, and if that is sound, requires that each kind of rewrite keeps it. Returns the
/// archive if it has no fault at all.
std::optional<Archive> check_container(ArchiveFormat format, ByteView file);
/// Names, order, properties and contents; for what does not decode, the stored bytes.
void require_same_entries(const Archive& before, const Archive& after);

}  // namespace relz::fuzz
