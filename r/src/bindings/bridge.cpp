#include "bridge.hpp"

#include <array>
#include <climits>
#include <cstdint>
#include <exception>
#include <new>

namespace relz::r {
namespace {

cpp11::sexp describe(const std::string& code, const std::string& message, const Place& place) {
  return make_strings({code, message, printable(place.file)});
}

}  // namespace

cpp11::sexp attempt(const std::function<cpp11::sexp(Context&)>& work) {
  std::vector<Warning> warnings;
  Context context;
  context.on_warning = [&warnings](const Warning& warning) { warnings.push_back(warning); };
  context.on_progress = [](std::uint64_t) { cpp11::check_user_interrupt(); };

  cpp11::sexp outcome = allocate(VECSXP, 3);
  try {
    SET_VECTOR_ELT(outcome, 0, work(context));
  } catch (const cpp11::unwind_exception&) {
    throw;
  } catch (const Error& error) {
    SET_VECTOR_ELT(outcome, 2, describe(to_string(error.code()), error.what(), error.place()));
  } catch (const std::bad_alloc&) {
    SET_VECTOR_ELT(outcome, 2, describe("limit", "out of memory; choose fewer columns or rows", {}));
  } catch (const std::exception& error) {
    SET_VECTOR_ELT(outcome, 2, describe("io", printable(error.what()), {}));
  }
  const cpp11::sexp described = allocate(VECSXP, warnings.size());
  for (std::size_t i = 0; i < warnings.size(); ++i) {
    SET_VECTOR_ELT(described, static_cast<R_xlen_t>(i),
                   describe("", warnings[i].message(), warnings[i].place));
  }
  SET_VECTOR_ELT(outcome, 1, described);
  return outcome;
}

std::vector<std::string> to_strings(SEXP strings) {
  std::vector<std::string> texts;
  for (R_xlen_t i = 0; i < Rf_xlength(strings); ++i) {
    texts.emplace_back(CHAR(cpp11::safe[STRING_ELT](strings, i)));
  }
  return texts;
}

std::optional<Encoding> to_encoding(SEXP name_or_null) {
  if (name_or_null == R_NilValue) return std::nullopt;
  return parse_encoding(to_strings(name_or_null).at(0));
}

cpp11::sexp allocate(SEXPTYPE type, std::size_t size) {
  return cpp11::safe[Rf_allocVector](type, static_cast<R_xlen_t>(size));
}

void set_attribute(SEXP object, const char* name, SEXP value) {
  cpp11::unwind_protect([&] { Rf_setAttrib(object, Rf_install(name), value); });
}

void fill_strings(SEXP out, std::size_t start, std::span<const std::string_view> texts) {
  // Most columns repeat a few values, and this is much quicker than R's own table of strings.
  struct Recent {
    std::string_view text;
    SEXP string = NA_STRING;
  };
  std::array<Recent, 4096> recents;
  cpp11::unwind_protect([&] {
    auto at = static_cast<R_xlen_t>(start);
    for (const std::string_view text : texts) {
      std::size_t hash = 0;
      for (const char c : text) hash = hash * 31 + static_cast<unsigned char>(c);
      Recent& recent = recents[hash % recents.size()];
      if (recent.text != text) {
        const auto size = static_cast<int>(text.size());
        recent = {text, size == 0 ? NA_STRING : Rf_mkCharLenCE(text.data(), size, CE_UTF8)};
      }
      SET_STRING_ELT(out, at++, recent.string);
    }
  });
}

cpp11::sexp make_strings(const std::vector<std::string>& texts) {
  cpp11::sexp strings = allocate(STRSXP, texts.size());
  cpp11::unwind_protect([&] {
    R_xlen_t at = 0;
    for (const std::string& text : texts) SET_STRING_ELT(strings, at++, Rf_mkCharCE(text.c_str(), CE_UTF8));
  });
  return strings;
}

void check_row_count(std::size_t rows, const Place& place) {
  if (rows <= INT_MAX) return;
  throw Error(ErrorCode::limit, "there are more rows than the 2147483647 that a data frame can hold", place);
}

}  // namespace relz::r
