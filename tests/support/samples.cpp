#include "support/samples.hpp"

#include <algorithm>
#include <random>
#include <string>

namespace relz::test {

Bytes bytes_of(std::string_view text) { return {text.begin(), text.end()}; }

Bytes from_hex(std::string_view digits) {
  std::string packed(digits);
  std::erase(packed, ' ');
  Bytes bytes;
  for (std::size_t at = 0; at < packed.size(); at += 2) {
    bytes.push_back(static_cast<std::uint8_t>(std::stoul(packed.substr(at, 2), nullptr, 16)));
  }
  return bytes;
}

Bytes noise(std::size_t size, std::uint32_t seed, unsigned alphabet) {
  std::mt19937 random(seed);
  Bytes bytes(size);
  for (std::uint8_t& byte : bytes) byte = static_cast<std::uint8_t>(random() % alphabet);
  return bytes;
}

Bytes compressible(std::size_t size, std::uint32_t seed) {
  std::mt19937 random(seed);
  const auto below_power = [&](unsigned most_bits) -> std::size_t {
    const unsigned bits = random() % (most_bits + 1);
    return random() % (1U << bits);
  };
  Bytes bytes;
  while (bytes.size() < size) {
    for (std::size_t count = below_power(7); count > 0 || bytes.empty(); count -= count > 0 ? 1 : 0) {
      bytes.push_back(static_cast<std::uint8_t>(below_power(8)));
    }
    const std::size_t distance = std::min(bytes.size(), 1 + below_power(18));
    for (std::size_t count = 2 + below_power(random() % 4 == 0 ? 11 : 5); count > 0; --count) {
      bytes.push_back(bytes[bytes.size() - distance]);
    }
  }
  bytes.resize(size);
  return bytes;
}

}  // namespace relz::test
