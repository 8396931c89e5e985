#include "relz/convert.hpp"
#include "cli/commands.hpp"
#include "cli/convert_parquet.hpp"
#include "cli/convert_tables.hpp"
#include "cli/format_names.hpp"
#include "cli/frame/wording.hpp"

namespace relz::cli {
namespace {

void convert_game_files(Task& task, const Conversion& conversion, const ConvertOptions& options) {
  const bool prints_text = task.to_standard_output && conversion.prints_text(task.input(), options);
  const Written written = prints_text ? Written::text : Written::binary;
  const Converted result =
      conversion.run({task.inputs.begin(), task.inputs.end()}, task.target(written), options, task.context);
  if (result.counts.empty()) return task.report_written(task.input().size, result.size);
  task.set("output", task.output_name());
  std::vector<std::string> amounts;
  for (const Converted::Count& count : result.counts) {
    task.set(count.noun + "s", count.number);
    amounts.insert(amounts.begin(), counted(count.number, count.noun));
  }
  task.status((task.inputs.size() == 1 ? task.input().name : counted(task.inputs.size(), "file")) + " -> " +
              task.output_name() + " (" + join(amounts, " in ") + ")");
}

class Convert final : public Command {
 public:
  About about() const override {
    return {
        "convert",
        "tables to CSV or Parquet; textures to PNG; configs to text; string tables to and from JSON",
        "Tables (.dbc, .dbf) become UTF-8 CSV. If OUT ends in .csv or is -, all go to that one file, with "
        "their columns joined by name; if it is a folder, each gets its own. If OUT ends in .parquet, all go "
        "to one Parquet file; that takes the relz that comes with the Python package. A PAA or PAC texture "
        "gives its largest mipmap. A "
        "binarised config becomes text: config.bin gives config.cpp, and mission.sqm or a .rvmat gets .cpp "
        "after its name. relz does not binarise. The "
        "string tables of a Sims package or a loose resource go to .json or .csv; the JSON goes back to a "
        ".stbl, to a folder, or into a .package, which keeps its other resources.",
        {{"convert DOSP2023.dbc -o deaths.csv --excel", "for a Brazilian Excel"},
         {"convert sih -o dengue.csv --columns MUNIC_RES,DT_INTER --where \"DIAG_PRINC^=A90,A91\"",
          "some columns and rows of a whole folder, in one file"},
         {"convert DOSP2023.dbc -o adults.csv --type IDADE=age --where IDADE=18..65",
          "ages in years, not as they are coded"},
         {"convert RDPR2109.dbc -o stays.csv --def RD2008.DEF --label Sexo", "with TabWin's labels"},
         {"convert sih -o sih.parquet", "a folder of tables as one Parquet file"},
         {"convert sih -o csv/", "one CSV file for each table"},
         {"convert RDPR2109.dbc -o - --limit 5", "a look at the first rows"},
         {"convert sign.paa -o sign.png", "a texture"},
         {"convert config.bin", "a binarised config, to config.cpp"},
         {"convert mod.package -o strings.json", "text for a translator"},
         {"convert strings.json -o mod.package --force", "the translation, back into the package"}}};
  }

  void declare(Options& options) override {
    options.operands("PATH", batch_.paths);
    options.output(batch_.output, "the file to write, a folder for one file each, or - for standard output");
    tables_.declare(options);
    options.flag("--excel", excel_, "CSV for a Brazilian Excel: byte-order mark, semicolons, decimal commas");
    options.flag("--no-formula-guard", unguarded_,
                 "CSV: no apostrophe before text that a spreadsheet would run");
  }

  void run(Session& session) override {
    std::vector<std::filesystem::path> paths;
    paths.reserve(batch_.paths.size());
    for (const std::string& word : batch_.paths) paths.push_back(to_path(word));
    const std::optional<Conversion> conversion = Conversion::find(paths, to_path(batch_.output.value_or("")));
    if (conversion) return run_game_files(session, *conversion);
    tables_.prepare(batch_);
    batch_.tables = true;
    if (names_parquet(batch_)) return run_parquet(session);
    batch_.output_name = [](const Input& input) { return with_extension(input.file_name, ".csv"); };
    const auto action = [this](Task& task) {
      // What a pipe holds shows only once the task has it.
      const bool piped = task.inputs.size() == 1 && task.input().kept;
      const std::optional<Conversion> found = piped ? Conversion::of(task.input()) : std::nullopt;
      if (found) return convert_game_files(task, *found, {{excel_, !unguarded_}});
      for (const Input& input : task.inputs) Conversion::require(input, task.output);
      tables_.convert(task, {excel_, !unguarded_});
    };
    if (names_one_csv()) return session.for_all(batch_, action);
    batch_.keep_look_ups = true;
    session.for_each(batch_, action);
  }

 private:
  void run_parquet(Session& session) {
    if (excel_ || unguarded_) throw_usage("--excel and --no-formula-guard are for CSV, not for Parquet");
    prepare_parquet(batch_, session.settings());
    session.for_all(batch_, [this](Task& task) {
      for (const Input& input : task.inputs) Conversion::require(input, task.output);
      convert_to_parquet(task, tables_.open(task));
    });
  }

  void run_game_files(Session& session, const Conversion& conversion) {
    if (tables_.has_options()) {
      throw_usage("--columns, --where and the other options for tables take only .dbc and .dbf files");
    }
    const SearchOptions search = conversion.search();
    batch_.wants = search.wants;
    batch_.zips = search.zips;
    const auto action = [&](Task& task) { convert_game_files(task, conversion, {{excel_, !unguarded_}}); };
    if (conversion.joins()) {
      if (!batch_.output) throw_usage("name the output with -o");
      return session.for_all(batch_, action);
    }
    batch_.output_name = [conversion](const Input& input) {
      return conversion.output_name(input, input.distinct_name());
    };
    session.for_each(batch_, action);
  }

  bool names_one_csv() const {
    if (!batch_.output) return false;
    const std::filesystem::path path = to_path(*batch_.output);
    std::error_code ignored;
    const std::filesystem::file_status status = std::filesystem::status(path, ignored);
    if (batch_.output == "-" || std::filesystem::is_other(status)) return true;
    return !std::filesystem::is_directory(status) &&
           (extension_of(path) == ".csv" || extension_of(path) == ".txt");
  }

  Batch batch_;
  TableConversion tables_;
  bool excel_ = false;
  bool unguarded_ = false;
};

}  // namespace

std::unique_ptr<Command> convert_command() { return std::make_unique<Convert>(); }

}  // namespace relz::cli
