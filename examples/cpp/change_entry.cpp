// Gives one resource of a package new content: change_entry PACKAGE TYPE_GROUP_INSTANCE FILE OUTPUT
// The other entries' stored bytes are copied as they are. OUTPUT may be PACKAGE.
#include <iostream>
#include <relz/archive.hpp>

int main(int count, char** words) {
  if (count != 5) {
    std::cerr << "usage: change_entry PACKAGE TYPE_GROUP_INSTANCE FILE OUTPUT\n";
    return 2;
  }
  try {
    relz::Archive package = relz::Archive::open(words[1]);
    const std::optional<std::size_t> index = package.find(words[2]);
    if (!index) {
      std::cerr << "the package has no such resource\n";
      return 1;
    }
    const relz::Source file = relz::Source::open(words[3]);
    package.replace(*index, file.read(0, file.size()));
    package.save(words[4], relz::Overwrite::yes);
    const relz::Entry& entry = package.entry(*index);
    std::cout << entry.name << ": " << entry.size << " bytes, " << to_string(entry.compression) << '\n';
  } catch (const relz::Error& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
