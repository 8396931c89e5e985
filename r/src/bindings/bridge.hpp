// Between R and C++. R leaves a call by longjmp, so whatever may allocate or signal goes through cpp11, which
// turns the jump into an exception and takes it up again once the C++ frames are gone.
#pragma once

// Leaves out the parts of cpp11 that are not named here.
#define CPP11_PARTIAL

#include <cpp11/protect.hpp>
#include <cpp11/sexp.hpp>
// This one needs those above.
#include <cpp11/declarations.hpp>
#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "relz/context.hpp"
#include "relz/encoding.hpp"

namespace relz::r {

/// Returns list(value, warnings, error), from which R code signals the conditions. The context checks for an
/// interrupt whenever it is told of progress.
cpp11::sexp attempt(const std::function<cpp11::sexp(Context&)>& work);

/// The body of a routine, which holds nothing else. A jump that R began goes on from here.
template <class Work>
SEXP run(const Work& work) {
  static_assert(std::is_trivially_destructible_v<Work>);
  BEGIN_CPP11
  return attempt(work);
  END_CPP11
}

// The R code has checked the arguments' types, and made their text UTF-8 (a path's native, but on Windows).
std::vector<std::string> to_strings(SEXP strings);
std::optional<Encoding> to_encoding(SEXP name_or_null);

cpp11::sexp allocate(SEXPTYPE type, std::size_t size);
void set_attribute(SEXP object, const char* name, SEXP value);

/// Each text is UTF-8 with no NUL. An empty one becomes NA.
void fill_strings(SEXP out, std::size_t start, std::span<const std::string_view> texts);
cpp11::sexp make_strings(const std::vector<std::string>& texts);

/// Throws if a data frame cannot have so many.
void check_row_count(std::size_t rows, const Place& place);

// What .Call reaches.
SEXP read_like_foreign(SEXP path, SEXP encoding, SEXP convert_texts);
SEXP read_tables(SEXP paths, SEXP options);
SEXP decompress_table(SEXP input, SEXP output);
SEXP compress_table(SEXP input, SEXP output, SEXP level);

}  // namespace relz::r
