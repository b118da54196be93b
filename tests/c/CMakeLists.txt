find_package(Threads REQUIRED)

# Under an emulator the same programs run, without Valgrind and the tests that need this machine's tools.
set(checked ${CMAKE_CROSSCOMPILING_EMULATOR})
if(MIB_LONG_TESTS)
  find_program(VALGRIND valgrind REQUIRED)
  # Valgrind has no AVX-512, so these runs also test the next kernel.
  set(checked "${VALGRIND}" -q --error-exitcode=9 --leak-check=full --errors-for-leak-kinds=definite,indirect
      --show-leak-kinds=definite,indirect --fair-sched=yes)
endif()

add_executable(wrapper wrapper.cpp)
target_link_libraries(wrapper PRIVATE mib::mib)
add_test(NAME wrapper COMMAND ${checked} $<TARGET_FILE:wrapper>)

function(add_example_test name output)
  add_test(NAME example_${name} COMMAND ${checked} $<TARGET_FILE:${name}> ${ARGN})
  set_tests_properties(example_${name} PROPERTIES PASS_REGULAR_EXPRESSION "${output}" FAIL_REGULAR_EXPRESSION "==")
endfunction()
add_example_test(stream "3 \\| [024] [024] [024]\n")
add_example_test(stop_early "stopped by a callback")
add_example_test(transversal "odd cycle.*\n5 bicliques")
add_example_test(cursor "68 bicliques" "${PROJECT_SOURCE_DIR}/data/karate.txt")
add_example_test(own_graph "2 by 2.*1 without stars")

# The rest need POSIX threads and GCC's built-in functions, which MinGW and Clang have too.
if(MSVC)
  return()
endif()

add_executable(sequences sequences.c)
target_link_options(sequences PRIVATE "$<$<PLATFORM_ID:Linux>:LINKER:--wrap=clock_gettime>")
target_link_libraries(sequences PRIVATE mib::static)
add_test(NAME sequences COMMAND sequences 3000)

foreach(name guest stack)
  add_executable(${name} ${name}.c)
  target_link_libraries(${name} PRIVATE mib::mib Threads::Threads)
  add_test(NAME ${name} COMMAND ${name})
endforeach()

add_executable(reload reload.c)
add_dependencies(reload mib_cargo)
target_include_directories(reload PRIVATE "${PROJECT_SOURCE_DIR}/include")
target_link_libraries(reload PRIVATE Threads::Threads ${CMAKE_DL_LIBS})
add_test(NAME reload COMMAND ${checked} $<TARGET_FILE:reload> $<TARGET_FILE:mib::mib>)

if(CMAKE_CROSSCOMPILING OR NOT CMAKE_SYSTEM_NAME STREQUAL Linux)
  return()
endif()

set(programs bash "${CMAKE_CURRENT_SOURCE_DIR}/programs.sh")
add_test(NAME exports COMMAND ${programs} exports $<TARGET_FILE:mib::mib> "${mib_output}/mib")
add_test(NAME bicliques COMMAND ${programs} bicliques $<TARGET_FILE:bicliques> "${mib_output}/mib")
add_test(NAME memory_cap COMMAND guest cap)

if(NOT MIB_LONG_TESTS)
  return()
endif()

# The library once more, with thresholds so tight that the tester's small graphs take every path.
set(tight "${MIB_CARGO_TARGET_DIR}/tight")
add_custom_target(mib_tight
  COMMAND "${MIB_CARGO}" rustc --locked --lib --crate-type staticlib --no-default-features
          --features formats --manifest-path "${PROJECT_SOURCE_DIR}/Cargo.toml" --target-dir "${tight}"
          -- --cfg mib_tight -C debuginfo=0
  BYPRODUCTS "${tight}/debug/libmib.a" VERBATIM)
add_executable(sequences_tight sequences.c)
add_dependencies(sequences_tight mib_tight)
target_include_directories(sequences_tight PRIVATE "${PROJECT_SOURCE_DIR}/include")
target_link_options(sequences_tight PRIVATE "LINKER:--wrap=clock_gettime")
target_link_libraries(sequences_tight PRIVATE "${tight}/debug/libmib.a" ${MIB_NATIVE_LIBRARIES})
add_test(NAME sequences_tight COMMAND sequences_tight 3000)

foreach(tester sequences sequences_tight)
  add_test(NAME ${tester}_valgrind COMMAND ${checked} $<TARGET_FILE:${tester}> 100 3000)
endforeach()
add_test(NAME guest_valgrind COMMAND ${checked} $<TARGET_FILE:guest>)

find_package(MPI REQUIRED COMPONENTS C)
get_target_property(mpi_sources mib-mpi SOURCES)
list(TRANSFORM mpi_sources PREPEND "${PROJECT_SOURCE_DIR}/c_examples/")
add_executable(strict-mpi ${mpi_sources} strict_mpi.c)
target_link_options(strict-mpi PRIVATE "LINKER:--wrap=pthread_create")
target_link_libraries(strict-mpi PRIVATE mib::static MPI::MPI_C)

add_test(NAME mpi COMMAND ${programs} mpi $<TARGET_FILE:mib-mpi> "${mib_output}/mib")
add_test(NAME strict_mpi COMMAND ${programs} strict_mpi $<TARGET_FILE:strict-mpi> "${mib_output}/mib")
