// Decompresses any stream or .dbc: unpack INPUT OUTPUT
#include <iostream>
#include <relz/stream.hpp>

int main(int count, char** words) {
  if (count != 3) {
    std::cerr << "usage: unpack INPUT OUTPUT\n";
    return 2;
  }
  relz::Context context;
  context.on_warning = [](const relz::Warning& warning) { std::cerr << warning.message() << '\n'; };
  try {
    relz::OutputFile output(words[2], relz::Overwrite::no);
    const relz::StreamResult result =
        relz::decompress_stream(relz::Source::open(words[1]), output, {}, context);
    output.commit();
    std::cout << to_string(result.format) << ": " << result.written << " bytes\n";
  } catch (const relz::Error& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
