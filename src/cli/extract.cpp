#include "cli/archives.hpp"
#include "cli/commands.hpp"
#include "relz/folder.hpp"

namespace relz::cli {
namespace {

class Extract final : public Command {
 public:
  About about() const override {
    return {
        "extract",
        "entries, mipmaps or model arrays to files",
        "Without -o the folder goes beside the archive, and has its name. It gets a manifest, from which "
        "pack "
        "restores the order, the names and the properties. Patterns are those of list. A damaged entry is "
        "reported, and the rest are still extracted.",
        {{"extract mod.package", "into the folder mod"},
         {"extract addon.pbo \"*.sqf\" config.bin -o scripts", "only some entries"},
         {"extract Addons -o unpacked", "every archive in a folder, each into its own"}}};
  }

  void declare(Options& options) override {
    options.operand("ARCHIVE", path_);
    options.operands("PATTERN", patterns_, Operand::Count::any);
    options.output(batch_.output, "the folder to write into");
    options.choice("--format", "F", format_, archive_format_names(), "read as this, whatever it looks like");
  }

  void run(Session& session) override {
    batch_.paths = {path_};
    batch_.target = Batch::Target::folder;
    batch_.wants = [](const Input& input) { return input.is(Format::Kind::archive); };
    batch_.output_name = [](const Input& input) {
      const std::filesystem::path name = to_path(input.file_name());
      // "...pbo" would give "..".
      const bool has_stem = to_utf8(name.stem()).find_first_not_of(". ") != std::string::npos;
      return name.has_extension() && has_stem ? to_utf8(name.stem()) : input.file_name() + "_files";
    };
    session.for_each(batch_, [this](Task& task) { extract_one(task); });
  }

 private:
  void extract_one(Task& task) const {
    const Archive archive = open_archive(task, format_);
    const Extracted result = extract(archive, task.output, {patterns_, task.overwrite}, task.context);
    for (const Error& error : result.errors) task.fail(error);
    if (result.renamed != 0) {
      task.context.warn(counted(result.renamed, "entry", "entries") +
                        " got a safe name in place of one that repeats or that a host forbids; the manifest "
                        "has the true names");
    }
    task.set("format", to_string(archive.format()));
    task.set("output", task.output_name());
    task.set("output_size", result.size);
    task.set("entries", result.files);
    task.set("renamed", result.renamed);
    task.status(task.input().name + " -> " + task.output_name() + " (" + counted(result.files, "file") +
                ", " + human_size(result.size) + ")");
  }

  std::string path_;
  std::vector<std::string> patterns_;
  std::optional<std::string> format_;
  Batch batch_;
};

}  // namespace

std::unique_ptr<Command> extract_command() { return std::make_unique<Extract>(); }

}  // namespace relz::cli
