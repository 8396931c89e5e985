# Sets `left_out` to the words for what this build lacks. pip hides the warning, so the module keeps them too.
set(left_out "")
set(debian_packages "")
macro(unless_found variable package loss)
  if(NOT ${variable})
    string(APPEND left_out "  ${loss}\n")
    string(APPEND debian_packages " ${package}")
  endif()
endmacro()

if(RELZ_COMMAND STREQUAL "AUTO" AND NOT RELZ_CLI11_INCLUDE)
  unless_found(RELZ_CLI11_INCLUDE libcli11-dev "CLI11: the relz command, except `relz convert TABLE -o OUT.parquet`")
elseif(NOT RELZ_COMMAND)
  string(APPEND left_out "  RELZ_COMMAND=ON: the relz command, except `relz convert TABLE -o OUT.parquet`\n")
endif()
unless_found(RELZ_JSON_INCLUDE nlohmann-json3-dev
             "nlohmann-json: extract, pack with a manifest, string tables as JSON, and the relz command")
unless_found(RELZ_STB_INCLUDE libstb-dev "stb: textures as PNG")

if(left_out)
  string(PREPEND left_out "Left out of this build, by what it lacked:\n")
  if(debian_packages)
    string(APPEND left_out "On Debian and Ubuntu: apt install${debian_packages}\n")
  endif()
  string(APPEND left_out "With those, repeat the pip command, adding --force-reinstall --no-cache-dir.\n"
                         "Or install one of relz's ready-made wheels, which have everything.")
  message(WARNING "${left_out}")
endif()
