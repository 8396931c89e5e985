# x86-64 Linux with glibc 2.28 or later, from conda-forge's GCC and sysroot, which scripts/package installs.
set(CMAKE_C_COMPILER x86_64-conda-linux-gnu-gcc)
set(CMAKE_CXX_COMPILER x86_64-conda-linux-gnu-g++)
# Debian's Python keeps a header there. It is searched last, so the sysroot's headers win.
set(CMAKE_CXX_FLAGS_INIT "-idirafter /usr/include")
set(CMAKE_EXE_LINKER_FLAGS_INIT "-static-libstdc++ -static-libgcc")
# The module shares the system's unwinder, with which Python ends its threads.
set(CMAKE_MODULE_LINKER_FLAGS_INIT "-static-libstdc++")
