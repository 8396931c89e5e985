/* The version, and the mark on everything that the shared library exports. */
#ifndef RELZ_API_H
#define RELZ_API_H

#define RELZ_VERSION "1.0.0"

#if defined(_WIN32)
#if defined(RELZ_BUILDING_DLL)
#define RELZ_API __declspec(dllexport)
#elif defined(RELZ_USING_DLL)
#define RELZ_API __declspec(dllimport)
#else
#define RELZ_API
#endif
#else
#define RELZ_API __attribute__((visibility("default")))
#endif

#endif
