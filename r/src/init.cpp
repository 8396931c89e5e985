// Tells R which routines there are.
#include <R_ext/Visibility.h>

#include <array>

#include "bindings/bridge.hpp"

namespace {

template <class... Arguments>
R_CallMethodDef routine(const char* name, SEXP (*function)(Arguments...)) {
  // Compilers let any function pass through this type without a warning.
  return {name, reinterpret_cast<DL_FUNC>(reinterpret_cast<void (*)()>(function)), sizeof...(Arguments)};
}

}  // namespace

extern "C" attribute_visible void R_init_relz(DllInfo* library) {
  using namespace relz::r;
  static const std::array<R_CallMethodDef, 5> kRoutines = {
      routine("read_like_foreign", read_like_foreign), routine("read_tables", read_tables),
      routine("decompress_table", decompress_table), routine("compress_table", compress_table)};
  R_registerRoutines(library, nullptr, kRoutines.data(), nullptr, nullptr);
  R_useDynamicSymbols(library, FALSE);
}
