# Builds the Rust library, always optimised, and gives it the targets mib::mib and mib::static.

find_program(MIB_CARGO cargo PATHS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin" "$ENV{USERPROFILE}/.cargo/bin")
if(NOT MIB_CARGO)
  message(FATAL_ERROR "Building libmib needs Rust 1.89 or later, and cargo was not found")
endif()
get_filename_component(mib_cargo_folder "${MIB_CARGO}" DIRECTORY)
find_program(MIB_RUSTC rustc HINTS "${mib_cargo_folder}" REQUIRED)
include("${CMAKE_CURRENT_LIST_DIR}/RustTarget.cmake")

set(mib_run_cargo "${CMAKE_COMMAND}" -E env "RUSTC=${MIB_RUSTC}")
if(CMAKE_OSX_DEPLOYMENT_TARGET)
  list(APPEND mib_run_cargo "MACOSX_DEPLOYMENT_TARGET=${CMAKE_OSX_DEPLOYMENT_TARGET}")
endif()
list(APPEND mib_run_cargo "${MIB_CARGO}")

# What a static link needs is what Rust's standard library needs, so an empty crate tells.
if(NOT DEFINED CACHE{MIB_NATIVE_LIBRARIES})
  set(mib_empty "${PROJECT_BINARY_DIR}/empty")
  file(WRITE "${mib_empty}/src/lib.rs" "")
  file(WRITE "${mib_empty}/Cargo.toml"
       "[package]\nname = 'empty'\nedition = '2024'\n[workspace]\n[profile.release]\ncodegen-units = 1\n")
  execute_process(
    COMMAND ${mib_run_cargo} rustc --release --crate-type staticlib --color never ${mib_first_target_flags}
            --target-dir "${MIB_CARGO_TARGET_DIR}" -- --print native-static-libs
    WORKING_DIRECTORY "${mib_empty}" ERROR_VARIABLE mib_report RESULT_VARIABLE mib_failed)
  if(mib_failed)
    message(FATAL_ERROR "Rust cannot build for this system; `rustup target add` may help:\n${mib_report}")
  endif()
  string(REGEX MATCH "native-static-libs: ([^\r\n]*)" mib_report "${mib_report}")
  string(REGEX REPLACE " +" ";" mib_libraries "${CMAKE_MATCH_1}")
  # The compiler driver adds the C runtime itself, in the form that suits the link.
  list(FILTER mib_libraries EXCLUDE REGEX "^(-lgcc_s|-lc|-lSystem|/defaultlib:.*|msvcrt.lib)$")
  set(MIB_NATIVE_LIBRARIES "${mib_libraries}" CACHE INTERNAL "")
endif()

# Each file under cargo's name and under ours. The shared one is named as build.rs names it.
if(MSVC)
  set(mib_built mib.dll mib.lib mib.dll.lib)
  set(mib_shipped mib.dll mib_static.lib mib.dll.lib)
elseif(WIN32)
  set(mib_built mib.dll libmib.a libmib.dll.a)
  set(mib_shipped ${mib_built})
elseif(APPLE)
  set(mib_built libmib.dylib libmib.a)
  set(mib_shipped libmib.${PROJECT_VERSION_MAJOR}.dylib libmib.a)
else()
  set(mib_built libmib.so libmib.a)
  set(mib_shipped libmib.so.${PROJECT_VERSION_MAJOR} libmib.a)
endif()
list(GET mib_shipped 0 mib_shared_file)
list(GET mib_shipped 1 mib_static_file)
list(GET mib_shipped -1 mib_import_file)

set(mib_features --no-default-features --features sheets --lib)
if(MIB_PROGRAMS)
  set(mib_features --no-default-features --features cli,sheets)
  list(APPEND mib_built mib${CMAKE_EXECUTABLE_SUFFIX})
  list(APPEND mib_shipped mib${CMAKE_EXECUTABLE_SUFFIX})
endif()
if(MIB_TESTS AND MIB_PROGRAMS)
  # With the features that the dependencies have under `cargo test --release`, so that one build serves both.
  set(mib_features --lib --bins --test docs)
endif()

set(mib_output "${PROJECT_BINARY_DIR}/out")
set(mib_copies)
set(mib_files)
foreach(built shipped IN ZIP_LISTS mib_built mib_shipped)
  set(mib_file "${MIB_CARGO_TARGET_DIR}/${mib_targets}/release/${built}")
  # A universal file holds the code for several processors.
  if(mib_targets MATCHES ";")
    find_program(MIB_LIPO NAMES lipo llvm-lipo REQUIRED)
    list(TRANSFORM mib_targets REPLACE ".+" "${MIB_CARGO_TARGET_DIR}/\\0/release/${built}" OUTPUT_VARIABLE mib_parts)
    set(mib_file "${MIB_CARGO_TARGET_DIR}/universal-${built}")
    list(APPEND mib_copies COMMAND "${MIB_LIPO}" -create ${mib_parts} -output "${mib_file}")
  endif()
  list(APPEND mib_copies COMMAND "${CMAKE_COMMAND}" -E copy_if_different "${mib_file}" "${mib_output}/${shipped}")
  list(APPEND mib_files "${mib_output}/${shipped}")
endforeach()
file(MAKE_DIRECTORY "${mib_output}")
# Cargo knows best what is out of date, so this always runs.
add_custom_target(mib_cargo ALL
  COMMAND ${mib_run_cargo} build --release --locked ${mib_features} ${mib_target_flags}
          --manifest-path "${PROJECT_SOURCE_DIR}/Cargo.toml" --target-dir "${MIB_CARGO_TARGET_DIR}"
  ${mib_copies}
  BYPRODUCTS ${mib_files}
  COMMENT "Building libmib with cargo" USES_TERMINAL VERBATIM)

set(mib_include_folder "${PROJECT_SOURCE_DIR}/include")
set(mib_library_folder "${mib_output}")
set(mib_runtime_folder "${mib_output}")
set(mib_scope GLOBAL)
set(mib_rpath "@rpath")
configure_file(cmake/mibTargets.cmake.in "${PROJECT_BINARY_DIR}/mibTargets.cmake" @ONLY)
include("${PROJECT_BINARY_DIR}/mibTargets.cmake")
add_dependencies(mib::mib mib_cargo)
add_dependencies(mib::static mib_cargo)
