#include "support/tables.hpp"

#include <zlib.h>

#include <algorithm>
#include <array>
#include <random>
#include <string>

#include "base/endian.hpp"
#include "relz/codec.hpp"

namespace relz::test {

Bytes sample_dbf(std::uint32_t rows, std::uint32_t seed) {
  Bytes dbf(kSampleHeaderSize);
  dbf[0] = 3;
  store_le<std::uint32_t>(&dbf[4], rows);
  store_le<std::uint16_t>(&dbf[8], kSampleHeaderSize);
  store_le<std::uint16_t>(&dbf[10], kSampleRecordSize);
  dbf[29] = 0x57;
  const auto describe_field = [&dbf](std::size_t at, std::string_view name, char type, std::uint8_t width) {
    std::copy(name.begin(), name.end(), &dbf[at]);
    dbf[at + 11] = static_cast<std::uint8_t>(type);
    dbf[at + 16] = width;
  };
  describe_field(32, "CODE", 'C', 10);
  describe_field(64, "CITY", 'C', 20);
  describe_field(96, "COUNT", 'N', 6);
  dbf.back() = 0x0D;

  constexpr std::array<const char*, 4> kCities = {"Recife", "Porto Alegre", "Manaus", "Natal"};
  std::mt19937 random(seed);
  for (std::uint32_t row = 0; row < rows; ++row) {
    std::string record = " " + std::to_string(random() % 1'000'000);
    record.resize(11, ' ');
    record += kCities[random() % kCities.size()];
    const std::string count = std::to_string(random() % 5000);
    record.resize(kSampleRecordSize - count.size(), ' ');
    append(dbf, as_bytes(record + count));
  }
  dbf.push_back(0x1A);
  return dbf;
}

Bytes dbc_of(ByteView dbf) {
  const ByteView header = dbf.first(load_le<std::uint16_t>(&dbf[8]));
  Bytes dbc(header.begin(), header.end());
  append_le<std::uint32_t>(dbc, static_cast<std::uint32_t>(crc32_z(0, dbf.data(), dbf.size())));
  append(dbc, compress(Dcl{}, dbf.subspan(header.size()), {1}));
  return dbc;
}

}  // namespace relz::test
