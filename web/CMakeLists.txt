# The module that the page's worker runs. scripts/web joins it with the page.
file(GLOB web_sources CONFIGURE_DEPENDS native/*.cpp)
add_executable(relz_web ${web_sources})
target_link_libraries(relz_web PRIVATE relz::static)
target_include_directories(relz_web SYSTEM PRIVATE ${RELZ_JSON_INCLUDE})
target_compile_options(relz_web PRIVATE -Os)
set_target_properties(relz_web PROPERTIES OUTPUT_NAME module SUFFIX .js UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0
                                          LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/native/imports.js)
relz_warnings(relz_web)
# Nothing here is shared, and position-independent code reaches each table through a global.
set_target_properties(relz_objects relz_bundled PROPERTIES POSITION_INDEPENDENT_CODE OFF)

# A link above -O1 runs wasm-opt, and conda-forge's is too old for that.
target_link_options(relz_web PRIVATE
  -O1 -Wno-version-check --no-entry --js-library=${CMAKE_CURRENT_SOURCE_DIR}/native/imports.js
  -sMODULARIZE -sENVIRONMENT=worker -sDYNAMIC_EXECUTION=0 -sASSERTIONS=0 -sINCOMING_MODULE_JS_API=instantiateWasm
  -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=4GB -sINITIAL_MEMORY=32MB -sSTACK_SIZE=2MB -sFORCE_FILESYSTEM
  -sEXPORTED_FUNCTIONS=_relz_run,_malloc,_free -sEXPORTED_RUNTIME_METHODS=FS,stringToNewUTF8)
