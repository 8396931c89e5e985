#include "base/sha1.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "base/endian.hpp"
#include "base/sha1_x86.hpp"

namespace relz {
namespace {

using Sha1Schedule = std::array<std::uint32_t, 16>;

// The five words trade roles instead of moving, so that the unrolled rounds keep them in registers.
template <std::size_t kRound>
inline void sha1_round(Sha1::State& words, Sha1Schedule& schedule) noexcept {
  constexpr auto role = [](std::size_t place) { return (place + 80 - kRound) % 5; };
  std::uint32_t& input = schedule[kRound % 16];
  if constexpr (kRound >= 16) {
    input = std::rotl(
        input ^ schedule[(kRound + 2) % 16] ^ schedule[(kRound + 8) % 16] ^ schedule[(kRound + 13) % 16], 1);
  }
  const std::uint32_t b = words[role(1)];
  const std::uint32_t c = words[role(2)];
  const std::uint32_t d = words[role(3)];
  const std::uint32_t mixed = kRound < 20   ? (d ^ (b & (c ^ d))) + 0x5A827999
                              : kRound < 40 ? (b ^ c ^ d) + 0x6ED9EBA1
                              : kRound < 60 ? (b & c) + (d & (b ^ c)) + 0x8F1BBCDC
                                            : (b ^ c ^ d) + 0xCA62C1D6;
  words[role(4)] += std::rotl(words[role(0)], 5) + mixed + input;
  words[role(1)] = std::rotl(b, 30);
}

template <std::size_t... kRounds>
void sha1_block(Sha1::State& state, const std::uint8_t* block,
                std::index_sequence<kRounds...> /*rounds*/) noexcept {
  Sha1Schedule schedule{};
  for (std::size_t i = 0; i < schedule.size(); ++i) schedule[i] = load_be(block + 4 * i, 4);
  Sha1::State words = state;
  (sha1_round<kRounds>(words, schedule), ...);
  for (std::size_t i = 0; i < state.size(); ++i) state[i] += words[i];
}

void sha1_blocks(Sha1::State& state, ByteView blocks) noexcept {
#ifdef RELZ_SHA_EXTENSIONS
  if (sha1_x86::usable()) return sha1_x86::hash_blocks(state, blocks);
#endif
  for (std::size_t at = 0; at < blocks.size(); at += Sha1::kBlockSize) {
    sha1_block(state, blocks.data() + at, std::make_index_sequence<80>());
  }
}

}  // namespace

void Sha1::update(ByteView bytes) noexcept {
  while (!bytes.empty()) {
    const std::size_t held = size_ % kBlockSize;
    std::size_t count = bytes.size() - bytes.size() % kBlockSize;
    if (held == 0 && count != 0) {
      sha1_blocks(state_, bytes.first(count));
    } else {
      count = std::min(bytes.size(), kBlockSize - held);
      std::copy_n(bytes.data(), count, pending_.data() + held);
      if (held + count == kBlockSize) sha1_blocks(state_, pending_);
    }
    size_ += count;
    bytes = bytes.subspan(count);
  }
}

Sha1::Digest Sha1::finish() noexcept {
  std::array<std::uint8_t, kBlockSize + 8> padding = {0x80};
  const std::size_t length = kBlockSize + 8 - (size_ + 8) % kBlockSize;
  for (std::size_t i = 0; i < 8; ++i) padding[length - 1 - i] = static_cast<std::uint8_t>(size_ * 8 >> 8 * i);
  update(ByteView(padding).first(length));
  Digest digest{};
  for (std::size_t i = 0; i < digest.size(); ++i) {
    digest[i] = static_cast<std::uint8_t>(state_[i / 4] >> (24 - 8 * (i % 4)));
  }
  return digest;
}

Sha1::Digest sha1_of(ByteView bytes) noexcept {
  Sha1 hash;
  hash.update(bytes);
  return hash.finish();
}

}  // namespace relz
