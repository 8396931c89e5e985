// DBPF and DBBF packages.
#include "checks.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  relz::fuzz::check_container(relz::ArchiveFormat::dbpf, {data, size});
  return 0;
}
