#include "bridge.hpp"

#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>

#include <algorithm>
#include <new>
#include <string>

// LeftOut.cmake has the words.
#if __has_include("left_out.hpp")
#include "left_out.hpp"
#else
constexpr const char* kLeftOut = "";
#endif

namespace relz::python {
namespace {

nb::object from_errors_module(const char* name) { return nb::module_::import_("relz._errors").attr(name); }

class CallbackReader final : public Source::Reader {
 public:
  explicit CallbackReader(nb::handle read_at) : read_at_(share(read_at)) {}

  void read(std::uint64_t offset, MutableByteView out) const override {
    const TakenGil held;
    held.require();
    const auto bytes = nb::cast<nb::bytes>((*read_at_)(offset, out.size()));
    if (bytes.size() != out.size()) throw Error(ErrorCode::truncated, "the file shrank while it was read");
    std::copy_n(view_of(bytes).begin(), out.size(), out.begin());
  }

 private:
  Shared read_at_;
};

class BytesReader final : public Source::Reader {
 public:
  explicit BytesReader(const nb::bytes& bytes) : owner_(share(bytes)), bytes_(view_of(bytes)) {}

  void read(std::uint64_t offset, MutableByteView out) const override {
    std::copy_n(bytes_.data() + offset, out.size(), out.begin());
  }

 private:
  Shared owner_;
  ByteView bytes_;
};

void translate(const std::exception_ptr& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const Error&) {
    const nb::object exception = to_exception(thrown);
    PyErr_SetObject(exception.type().ptr(), exception.ptr());
  } catch (const std::filesystem::filesystem_error& refusal) {
    translate(std::make_exception_ptr(to_error(refusal)), nullptr);
  }
}

}  // namespace

Shared share(nb::handle object) {
  return {new nb::object(nb::borrow(object)), [](nb::object* owned) {
            const TakenGil held;
            if (!held) owned->release();
            delete owned;
          }};
}

Context make_context(unsigned threads, nb::handle on_progress) {
  Context context{threads};
  context.on_warning = [](const Warning& warning) {
    if (const TakenGil held; held) from_errors_module("warn")(warning.message());
  };
  context.on_progress = [report = share(on_progress)](std::uint64_t bytes) {
    const TakenGil held;
    held.require();
    if (PyErr_CheckSignals() != 0) throw nb::python_error();
    if (!report->is_none()) (*report)(bytes);
  };
  return context;
}

std::filesystem::path to_file_path(nb::handle path) { return nb::cast<std::filesystem::path>(path); }

Source to_source(nb::handle input) {
  if (nb::isinstance<nb::bytes>(input)) {
    const auto bytes = nb::borrow<nb::bytes>(input);
    return {std::make_shared<BytesReader>(bytes), bytes.size(), "<bytes>"};
  }
  if (nb::isinstance<nb::tuple>(input)) {
    return {std::make_shared<CallbackReader>(input[0]), nb::cast<std::uint64_t>(input[1]),
            nb::cast<std::string>(input[2])};
  }
  const std::filesystem::path path = to_file_path(input);
  return without_gil([&] { return Source::open(path); });
}

Error to_error(const std::filesystem::filesystem_error& refusal) {
  return {ErrorCode::io,
          refusal.code().message(),
          {to_utf8(refusal.path1())},
          refusal.code().default_error_condition().value()};
}

nb::object to_exception(const std::exception_ptr& error) {
  try {
    std::rethrow_exception(error);
  } catch (const nb::python_error& raised) {
    return nb::borrow(raised.value());
  } catch (const Error& ours) {
    const Place& place = ours.place();
    return from_errors_module("from_native")(to_string(ours.code()), ours.what(), printable(ours.cause()),
                                             to_python(as_bytes(place.file)), printable(place.entry),
                                             place.offset, ours.system_code());
  } catch (const std::bad_alloc&) {
    return nb::handle(PyExc_MemoryError)();
  } catch (const std::exception& other) {
    return nb::handle(PyExc_RuntimeError)(printable(other.what()));
  }
}

}  // namespace relz::python

NB_MODULE(_core, module) {
  nanobind::register_exception_translator(relz::python::translate);
  // Data frames may well hold a stream until the interpreter has gone.
  nanobind::set_leak_warnings(false);
  relz::python::watch_for_shutdown();
  module.attr("version") = RELZ_VERSION;
  module.attr("left_out") = kLeftOut;
  relz::python::bind_archive(module);
  relz::python::bind_command(module);
  relz::python::bind_file_store(module);
  relz::python::bind_files(module);
  relz::python::bind_folders(module);
  relz::python::bind_mods(module);
  relz::python::bind_streams(module);
  relz::python::bind_table(module);
}
