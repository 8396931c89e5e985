// What all bindings share. The library runs without the GIL, and whatever calls back takes it.
#pragma once

#include <nanobind/nanobind.h>

#include <exception>
#include <filesystem>
#include <memory>
#include <utility>

#include "gil.hpp"
#include "relz/context.hpp"
#include "relz/io.hpp"

namespace relz::python {

namespace nb = nanobind;

/// A Python object that may be copied and dropped without the GIL.
using Shared = std::shared_ptr<const nb::object>;
Shared share(nb::handle object);

/// Gives Python warnings, and stops at Ctrl-C. `on_progress` may be None.
Context make_context(unsigned threads = 0, nb::handle on_progress = nb::none());

/// Takes what relz._inputs makes: a path, bytes, or a tuple of a function that reads, a size and a name.
Source to_source(nb::handle input);
std::filesystem::path to_file_path(nb::handle path);

inline ByteView view_of(const nb::bytes& bytes) {
  return {static_cast<const std::uint8_t*>(bytes.data()), bytes.size()};
}
inline nb::bytes to_python(ByteView bytes) { return nb::bytes(bytes.data(), bytes.size()); }

/// As Arrow's PyCapsule interface has it: a consumer moves the structure out, or else the capsule releases
/// it.
template <class Structure, class Export>
nb::capsule to_capsule(const char* name, const Export& fill) {
  auto structure = std::make_unique<Structure>();
  fill(structure.get());
  return nb::capsule(structure.release(), name, [](void* pointer) noexcept {
    const std::unique_ptr<Structure> owned(static_cast<Structure*>(pointer));
    if (owned->release != nullptr) owned->release(owned.get());
  });
}

Error to_error(const std::filesystem::filesystem_error& refusal);
/// The Python exception that stands for a C++ one.
nb::object to_exception(const std::exception_ptr& error);

void bind_archive(nb::module_& module);
void bind_command(nb::module_& module);
void bind_file_store(nb::module_& module);
void bind_files(nb::module_& module);
void bind_folders(nb::module_& module);
void bind_mods(nb::module_& module);
void bind_streams(nb::module_& module);
void bind_table(nb::module_& module);

}  // namespace relz::python
