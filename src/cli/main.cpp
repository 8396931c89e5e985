#include "cli/frame/process.hpp"

int main(int count, char** words) { return relz::cli::run({words + (count > 0 ? 1 : 0), words + count}); }
