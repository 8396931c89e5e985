#pragma once

namespace relz::python {

/// Gives the run to relz-py, which the installer has put beside this program and pointed at the right Python.
/// Returns only if that cannot be started.
void hand_over(char** words);

}  // namespace relz::python
