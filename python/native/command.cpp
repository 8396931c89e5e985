// The command, run inside Python so that pyarrow can write its Parquet. All else is the command's own work.
#include "bridge.hpp"

#ifdef RELZ_HAVE_COMMAND

#include <nanobind/stl/string.h>

#include <string>
#include <vector>

#include "cli/host.hpp"

namespace relz::python {
namespace {

/// What the writer in Python may use of the command's task. The GIL guards it.
struct ParquetJob {
  /// Both are null once the task has ended.
  Sink* out = nullptr;
  const Context* context = nullptr;
  /// The library's own error, which pyarrow would cut down to a message.
  std::exception_ptr failure{};

  void require_open() const {
    if (out == nullptr) throw Error(ErrorCode::io, "the output is closed");
  }

  void write(const nb::bytes& bytes) {
    require_open();
    const ByteView view = view_of(bytes);
    try {
      without_gil([&] { out->write(view); });
    } catch (...) {
      if (!failure) failure = std::current_exception();
      throw;
    }
  }

  nb::capsule export_stream(const Table& table, nb::handle on_progress) {
    require_open();
    Context both = *context;
    both.on_progress = [command = context->on_progress,
                        writer = make_context(0, on_progress).on_progress](std::uint64_t bytes) {
      command(bytes);
      writer(bytes);
    };
    const auto keep = [this, self = share(nb::find(this))](const std::exception_ptr& error) {
      if (const TakenGil held; held && !failure) failure = error;
    };
    return to_capsule<ArrowArrayStream>(
        "arrow_array_stream", [&](ArrowArrayStream* stream) { table.export_stream(stream, both, keep); });
  }
};

class PyarrowWriter final : public cli::ParquetWriter {
 public:
  explicit PyarrowWriter(nb::handle write) : write_(write) {}

  void prepare() const override {}

  std::uint64_t write(const Table& table, Sink& out, const Context& context) const override {
    const TakenGil held;
    held.require();
    const nb::object object = nb::cast(ParquetJob{&out, &context});
    auto& job = nb::cast<ParquetJob&>(object);
    try {
      const auto rows = nb::cast<std::uint64_t>(write_(Table(table), object, context.threads));
      job = {};
      return rows;
    } catch (const nb::python_error& raised) {
      if (const std::exception_ptr failure = std::exchange(job, {}).failure) std::rethrow_exception(failure);
      throw Error(ErrorCode::io, std::string("cannot write Parquet: ") + nb::repr(raised.value()).c_str());
    }
  }

 private:
  nb::handle write_;
};

int run_command(const nb::list& given, nb::handle write_parquet) {
  std::vector<std::string> words;
  for (const nb::handle word : given) {
    const auto bytes = nb::cast<nb::bytes>(word);
    words.emplace_back(bytes.c_str(), bytes.size());
  }
  const PyarrowWriter parquet(write_parquet);
  return without_gil([&] { return cli::run(words, &parquet); });
}

}  // namespace

void bind_command(nb::module_& module) {
  nb::class_<ParquetJob>(module, "ParquetJob")
      .def("write", &ParquetJob::write)
      .def("export_stream", &ParquetJob::export_stream, nb::arg(), nb::arg().none());
  module.def("run_command", run_command);
}

}  // namespace relz::python

#else

void relz::python::bind_command(nb::module_& /*module*/) {}

#endif
