#include "support/hard_inputs.hpp"

#include <random>

#include "base/endian.hpp"
#include "support/samples.hpp"

namespace relz::test {
namespace {

template <class AddPiece>
Bytes grow_to(std::size_t size, const AddPiece& add_piece) {
  std::mt19937 random(1);
  Bytes bytes;
  while (bytes.size() < size) add_piece(bytes, random);
  bytes.resize(size);
  return bytes;
}

Bytes repeat_to(std::size_t size, const Bytes& period) {
  return grow_to(size, [&](Bytes& bytes, std::mt19937&) { append(bytes, period); });
}

Bytes fibonacci_word(std::size_t size) {
  Bytes shorter = {'a'};
  Bytes word = {'a', 'b'};
  while (word.size() < size) {
    const Bytes before = word;
    append(word, shorter);
    shorter = before;
  }
  word.resize(size);
  return word;
}

/// One record over and over, each time with one byte changed.
Bytes near_matches(std::size_t size) {
  const Bytes record = noise(64, 2);
  return grow_to(size, [&](Bytes& bytes, std::mt19937& random) {
    append(bytes, record);
    std::uint8_t& changed = bytes[bytes.size() - 1 - random() % record.size()];
    changed = static_cast<std::uint8_t>(random());
  });
}

/// Fields of many widths, each a few digits and then spaces.
Bytes table_of_spaces(std::size_t size) {
  std::size_t field = 0;
  return grow_to(size, [&](Bytes& bytes, std::mt19937& random) {
    const std::size_t end = bytes.size() + 8 + field++ % 12 * 22;
    for (auto digits = random() % 4; digits > 0; --digits)
      bytes.push_back(static_cast<std::uint8_t>('0' + random() % 10));
    bytes.resize(end, ' ');
  });
}

Bytes uneven_runs(std::size_t size) {
  return grow_to(size, [](Bytes& bytes, std::mt19937& random) {
    bytes.resize(bytes.size() + random() % 1200);
    bytes.push_back(1);
  });
}

}  // namespace

const std::array<HardInput, 9> kHardInputs = {{
    {"zeros", [](std::size_t size) { return Bytes(size); }},
    {"period-3", [](std::size_t size) { return repeat_to(size, noise(3, 3)); }},
    {"period-21", [](std::size_t size) { return repeat_to(size, noise(21, 4, 2)); }},
    {"two-letters", [](std::size_t size) { return noise(size, 5, 2); }},
    {"fibonacci", fibonacci_word},
    {"near-matches", near_matches},
    {"spaces", table_of_spaces},
    {"uneven-runs", uneven_runs},
    {"random", [](std::size_t size) { return noise(size, 6); }},
}};

}  // namespace relz::test
