#include "cli/host.hpp"

int main(int count, char** words) { return relz::cli::run(relz::cli::arguments(count, words)); }
