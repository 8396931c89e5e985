#include "relz/table.hpp"

#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "bridge.hpp"

namespace relz::python {
namespace {

std::vector<Location> to_locations(const nb::list& given) {
  std::vector<Location> locations;
  for (const nb::handle input : given) {
    if (nb::isinstance<nb::str>(input)) {
      locations.emplace_back(to_file_path(input));
    } else {
      locations.emplace_back(to_source(input));
    }
  }
  return locations;
}

void open_table(Table* self, const nb::list& given, const TableOptions& options, unsigned threads) {
  const std::vector<Location> locations = to_locations(given);
  const Context context = make_context(threads);
  without_gil([&] { new (self) Table(locations, options, context); });
}

nb::list list_tables(const nb::list& given, bool recursive, const std::string& name_filter) {
  const std::vector<Location> locations = to_locations(given);
  const Context context = make_context();
  const SearchOptions options{.recursive = recursive, .name_filter = name_filter};
  nb::list files;
  for (const Input& input : without_gil([&] { return find_tables(locations, options, context); }).inputs) {
    if (input.error) throw Error(*input.error);
    files.append(nb::make_tuple(to_python(as_bytes(input.name)), input.size));
  }
  return files;
}

/// The names of the tables that can be opened. The faults of the others are added to `errors`.
nb::list list_sound_tables(const nb::list& given, nb::list errors) {
  const std::vector<Location> locations = to_locations(given);
  const Context context = make_context();
  nb::list names;
  for (const Input& input : without_gil([&] { return find_tables(locations, {}, context); }).inputs) {
    if (input.error) {
      errors.append(to_exception(std::make_exception_ptr(*input.error)));
    } else {
      names.append(to_python(as_bytes(input.name)));
    }
  }
  return names;
}

nb::list names_in(nb::handle folder) {
  nb::list names;
  for (const FolderEntry& entry : read_folder(to_file_path(folder)))
    names.append(to_python(as_bytes(to_utf8(entry.name))));
  return names;
}

nb::list input_paths(const Table& table) {
  nb::list paths;
  for (const Input& input : table.inputs()) paths.append(to_python(as_bytes(to_utf8(input.path))));
  return paths;
}

nb::list describe_inputs(const Table& table) {
  nb::list inputs;
  for (const Input& input : table.inputs()) {
    inputs.append(nb::make_tuple(to_python(as_bytes(input.name)), to_python(as_bytes(input.file_name)),
                                 to_python(as_bytes(to_utf8(input.subfolder.value_or("")))), input.size));
  }
  return inputs;
}

Table select_part(const Table& table, std::vector<std::string> columns, std::vector<Filter> where,
                  std::optional<std::uint64_t> limit, std::optional<TextLayout> text,
                  std::optional<std::size_t> input) {
  const Selection selection{std::move(columns), std::move(where), limit, text, input};
  return without_gil([&] { return table.select(selection); });
}

nb::capsule export_stream(const Table& table, unsigned threads, nb::handle on_progress, nb::handle on_error) {
  const auto report = [callback = share(on_error)](const std::exception_ptr& error) {
    const TakenGil held;
    if (!held) return;
    try {
      const nb::object exception = to_exception(error);
      if (!callback->is_none()) {
        (*callback)(exception);
      } else if (exception.type().is(PyExc_KeyboardInterrupt)) {
        // Arrow's interface carries only a message, which would turn Ctrl-C into the consumer's own error.
        PyErr_SetInterrupt();
      }
    } catch (nb::python_error& second) {
      second.discard_as_unraisable("relz");
    }
  };
  return to_capsule<ArrowArrayStream>("arrow_array_stream", [&](ArrowArrayStream* out) {
    table.export_stream(out, make_context(threads, on_progress), report);
  });
}

void bind_columns(nb::module_& module) {
  nb::enum_<ColumnType>(module, "ColumnType")
      .value("text", ColumnType::text)
      .value("integer", ColumnType::integer)
      .value("real", ColumnType::real)
      .value("decimal", ColumnType::decimal)
      .value("date", ColumnType::date)
      .value("logical", ColumnType::logical)
      .value("timestamp", ColumnType::timestamp)
      .value("label", ColumnType::label);
  nb::enum_<TextLayout>(module, "TextLayout")
      .value("plain", TextLayout::plain)
      .value("view", TextLayout::view)
      .value("dictionary", TextLayout::dictionary)
      .value("compact", TextLayout::compact);
  nb::class_<Column>(module, "Column")
      .def(nb::init<std::string, ColumnType, int, int>())
      .def_ro("name", &Column::name)
      .def_ro("type", &Column::type)
      .def_ro("categories", &Column::categories)
      .def_ro("layout", &Column::layout);
}

void bind_filters(nb::module_& module) {
  nb::enum_<Filter::Test>(module, "Test")
      .value("one_of", Filter::Test::one_of)
      .value("none_of", Filter::Test::none_of)
      .value("prefix", Filter::Test::prefix)
      .value("less", Filter::Test::less)
      .value("less_equal", Filter::Test::less_equal)
      .value("greater", Filter::Test::greater)
      .value("greater_equal", Filter::Test::greater_equal);
  nb::class_<Filter>(module, "Filter")
      .def(nb::init<std::string, Filter::Test, std::vector<std::string>>())
      .def(nb::init<std::string, Filter::Test, std::vector<std::string>, bool>())
      .def_static("parse", [](const std::string& expression) { return Filter::parse(expression); });
}

}  // namespace

void bind_table(nb::module_& module) {
  bind_columns(module);
  bind_filters(module);
  nb::class_<TableOptions>(module, "TableOptions")
      .def(nb::init<>())
      .def_rw("columns", &TableOptions::columns)
      .def_rw("where", &TableOptions::where)
      .def_rw("source_column", &TableOptions::source_column)
      .def_rw("limit", &TableOptions::limit, nb::arg().none())
      .def_rw("all_text", &TableOptions::all_text)
      .def_rw("exact_decimals", &TableOptions::exact_decimals)
      .def_rw("strict", &TableOptions::strict)
      .def_rw("schema", &TableOptions::schema)
      .def_rw("text", &TableOptions::text)
      .def_rw("categories", &TableOptions::categories)
      .def("add_type", [](TableOptions& options,
                          const std::string& choice) { options.types.push_back(TypeChoice::parse(choice)); })
      // Bytes, as the path in it need be in no encoding.
      .def("add_label",
           [](TableOptions& options, const nb::bytes& label) {
             options.labels.emplace_back(label.c_str(), label.size());
           })
      .def("set_definition",
           [](TableOptions& options, nb::handle path) { options.definition = to_file_path(path); })
      .def("set_encoding",
           [](TableOptions& options, const std::string& name) { options.encoding = parse_encoding(name); });
  module.def("names_in", names_in);
  module.def("thread_count", thread_count);
  module.def("find_tables", list_tables);
  module.def("find_sound_tables", list_sound_tables);
  nb::class_<Table>(module, "Table")
      .def("__init__", open_table)
      .def_prop_ro("columns", [](const Table& table) { return table.columns(); })
      .def_prop_ro("paths", input_paths)
      .def_prop_ro("labels_digest", &Table::labels_digest)
      .def_prop_ro("input_size", &Table::input_size)
      .def("select", select_part, nb::kw_only(), nb::arg("columns") = std::vector<std::string>(),
           nb::arg("where") = std::vector<Filter>(), nb::arg("limit") = nb::none(),
           nb::arg("text") = nb::none(), nb::arg("input") = nb::none())
      .def_prop_ro("inputs", describe_inputs)
      .def("widened", [](const Table& table) { return without_gil([&] { return table.widened(); }); })
      .def("export_schema",
           [](const Table& table) {
             return to_capsule<ArrowSchema>("arrow_schema",
                                            [&](ArrowSchema* out) { table.export_schema(out); });
           })
      .def("export_stream", export_stream, nb::arg(), nb::arg().none(), nb::arg().none());
}

}  // namespace relz::python
