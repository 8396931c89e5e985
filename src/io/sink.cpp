#include <algorithm>
#include <cerrno>
#include <optional>
#include <utility>

#include "base/endian.hpp"
#include "io/file_reader.hpp"
#include "io/output_folder.hpp"
#include "io/output_rules.hpp"
#include "io/source_file.hpp"
#include "io/system.hpp"
#include "relz/io.hpp"

namespace relz {
namespace {

// Smaller writes are gathered; from here up a system call costs less than a copy.
constexpr std::size_t kDirectWriteSize = std::size_t{64} << 10;

void require_written(std::uint64_t offset, std::size_t count, std::uint64_t size) {
  if (offset > size || count > size - offset) {
    throw Error(ErrorCode::bad_argument, "a patch reaches past what was written");
  }
}

[[noreturn]] void throw_exists(std::string name) {
  throw Error(ErrorCode::exists, "the file exists already; use --force to replace it", {std::move(name)},
              EEXIST);
}

}  // namespace

void Sink::patch(std::uint64_t /*offset*/, ByteView /*bytes*/) {
  throw Error(ErrorCode::bad_argument, "this output cannot be changed once it is written");
}

void MemorySink::write(ByteView bytes) { append(bytes_, bytes); }

void MemorySink::patch(std::uint64_t offset, ByteView bytes) {
  require_written(offset, bytes.size(), bytes_.size());
  std::copy(bytes.begin(), bytes.end(), bytes_.data() + offset);
}

struct OutputFile::State {
  /// Null for a device or a pipe.
  std::shared_ptr<os::Draft> draft{};
  std::shared_ptr<const os::File> file{};
  Overwrite overwrite = Overwrite::no;
  std::uint64_t flushed = 0;
  Bytes pending{};
  bool committed = false;
  std::optional<Source> original{};
  /// Set if the output takes the place of the original.
  std::filesystem::path replaced{};

  void start(const std::filesystem::path& target, Overwrite allowed, os::Draft::Options options) {
    draft = std::make_shared<os::Draft>(target, std::move(options));
    file = {draft, &draft->file()};
    overwrite = allowed;
  }

  void check_original() const {
    if (!original) return;
    require_unchanged(*original);
    if (!replaced.empty()) require_replaceable(*original, replaced);
  }

  void require_open() const {
    if (committed) throw Error(ErrorCode::bad_argument, "the output is committed already");
  }

  void send(ByteView bytes) {
    if (draft) {
      file->write_at(flushed, bytes);
    } else {
      file->write(bytes);
    }
    flushed += bytes.size();
  }

  void flush() {
    require_open();
    send(pending);
    pending.clear();
  }
};

OutputFile::OutputFile(std::unique_ptr<State> state) noexcept : state_(std::move(state)) {}
OutputFile::OutputFile(OutputFile&&) noexcept = default;
OutputFile::~OutputFile() = default;

OutputFile::OutputFile(const std::filesystem::path& target, Overwrite overwrite)
    : OutputFile(target, overwrite, {}) {}

OutputFile::OutputFile(const std::filesystem::path& target, Overwrite overwrite, const MadeFrom& inputs)
    : state_(std::make_unique<State>()) {
  const std::string name = to_utf8(target);
  const os::PathKind kind = os::kind_of(target);
  if (kind == os::PathKind::folder || !target.has_filename()) {
    throw Error(ErrorCode::exists, "this names a folder, and the output is a file", {name}, EISDIR);
  }
  state_->original = inputs.original;
  if (kind == os::PathKind::device) {
    state_->check_original();
    state_->file = std::make_shared<const os::File>(os::File::open_device(target));
    return;
  }
  // Absolute, as the process may change its folder before the commit.
  const std::filesystem::path place =
      os::absolute_path(kind == os::PathKind::absent ? target : follow_links(target));
  const std::optional<os::FileStatus> old =
      kind == os::PathKind::absent ? std::nullopt : os::status_of(place);
  const bool revises = inputs.original && is_own_file(*inputs.original, place);
  const InputFiles files(revises && old ? MadeFrom{inputs.paths, inputs.sources} : inputs);
  files.refuse(old, name);
  if (old && overwrite == Overwrite::no) throw_exists(name);
  if (revises) state_->replaced = place;
  state_->check_original();
  // A new version of a file stays as open as that file is.
  state_->start(place, overwrite,
                {name, revises && old ? os::Access{} : files.access(), revises && inputs.keep_date});
}

OutputFile OutputFile::standard_output() { return standard_output({}); }

OutputFile OutputFile::standard_output(const MadeFrom& inputs) {
  auto state = std::make_unique<State>();
  state->file = std::make_shared<const os::File>(os::File::standard_output());
  InputFiles(inputs).refuse(state->file->status(), state->file->name());
  state->original = inputs.original;
  state->check_original();
  return OutputFile(std::move(state));
}

OutputFile OutputFolder::start_file(const std::filesystem::path& path, Overwrite overwrite) const {
  auto state = std::make_unique<OutputFile::State>();
  state->start(path, overwrite, {.name = to_utf8(path), .access = inputs_.access(), .durable = false});
  return OutputFile(std::move(state));
}

void OutputFile::write(ByteView bytes) {
  state_->require_open();
  if (bytes.size() >= kDirectWriteSize) {
    state_->flush();
    state_->send(bytes);
    return;
  }
  append(state_->pending, bytes);
  if (state_->pending.size() >= kDirectWriteSize) state_->flush();
}

bool OutputFile::can_patch() const { return state_->draft != nullptr; }

void OutputFile::patch(std::uint64_t offset, ByteView bytes) {
  if (!can_patch()) return Sink::patch(offset, bytes);
  require_written(offset, bytes.size(), size());
  state_->flush();
  state_->file->write_at(offset, bytes);
}

std::uint64_t OutputFile::size() const noexcept { return state_->flushed + state_->pending.size(); }

Source OutputFile::read_back() {
  if (!can_patch()) throw Error(ErrorCode::bad_argument, "this output cannot be read back");
  state_->flush();
  return {std::make_shared<FileReader>(state_->file, 0), size(), state_->file->name()};
}

void OutputFile::commit() {
  state_->flush();
  const auto check = [this] { state_->check_original(); };
  if (!state_->draft) {
    check();
  } else if (!state_->draft->publish(state_->overwrite == Overwrite::yes, check)) {
    throw_exists(state_->file->name());
  }
  state_->committed = true;
  state_->file.reset();
  state_->draft.reset();
  if (state_->original && !state_->replaced.empty()) note_replaced(*state_->original, state_->replaced);
}

}  // namespace relz
