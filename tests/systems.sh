# The steps of tests/run that build for other systems on Linux.

step_types() {
  local PATH=$PATH
  type_check x86_64-pc-windows-msvc aarch64-apple-darwin
}

type_check() {
  need_rust_for_other_systems
  for manifest in Cargo.toml bindings/python/Cargo.toml; do
    RUSTFLAGS='-D warnings' cargo check --locked --manifest-path $manifest --target-dir target/types "${@/#/--target=}"
  done
}

# cross_test NAME FLAG...: builds with that toolchain file, and runs the C and C++ tests under its emulator.
cross_test() {
  need_programs cmake make
  cmake -B "target/$1" -DMIB_TESTS=ON --toolchain "$PWD/tests/c/$1.cmake" "${@:2}"
  cmake --build "target/$1" --parallel 2
  ctest --test-dir "target/$1" --output-on-failure --timeout 900 --parallel 2 --no-tests=error
}

step_aarch64() {
  local PATH=$PATH
  need_rust_for_other_systems
  need g++-aarch64-linux-gnu command -v aarch64-linux-gnu-g++
  need qemu-user command -v qemu-aarch64
  CARGO_PROFILE_RELEASE_OPT_LEVEL=1 cross_test aarch64 -DMIB_PROGRAMS=OFF
}

step_windows() {
  local gcc=x86_64-w64-mingw32-gcc-posix target=x86_64-pc-windows-gnu build=$PWD/target/windows
  need g++-mingw-w64-x86-64-posix command -v ${gcc/gcc/g++}
  need wine64 test -x /usr/lib/wine/wine64
  need_programs wine
  need_mpi
  mkdir -p "$build/wine"
  $gcc -shared -Wall -Wextra -Werror tests/c/bcryptprimitives.c -o "$build/wine/bcryptprimitives.dll"
  cp "$($gcc -print-file-name=libwinpthread-1.dll)" "$(dirname "$($gcc -print-libgcc-file-name)")"/*.dll "$build/wine"
  local -x WINEPREFIX=$build/prefix WINEPATH=$build/wine WINEDEBUG=-all LC_ALL=C.UTF-8
  # A server that stays saves a second for each program. Its helpers must not inherit a test's pipes.
  mkdir -p "$WINEPREFIX"
  wineserver -p60 || true
  wine wineboot >/dev/null 2>&1
  (
    type_check x86_64-pc-windows-msvc
    # There is no standard library for MinGW on conda-forge, so cargo builds it.
    export RUSTC_BOOTSTRAP=1 CARGO_UNSTABLE_BUILD_STD=std
    cross_test windows
    RUSTC=$(command -v rustc) CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUNNER=wine cargo test --locked --release \
      --target $target --config "$build/$target.toml" --target-dir "$build/cargo" --test extremes --test formats
  )
  # There is no MPI for MinGW either, so that example is only compiled.
  $gcc -fsyntax-only -Wall -Wextra -Werror -Iinclude $(mpicc --showme:compile) c_examples/mpi/*.c

  printf '#!/bin/sh\nexec wine "%s" "$@"\n' "$build/out/mib.exe" >"$build/wine/mib"
  chmod +x "$build/wine/mib"
  (cd "$build" && ./wine/mib count ../../data/karate.txt --out NUL)
  MIB_TESTED=$build/wine/mib cargo test --locked --profile quick --features header --test cli --test shards -- --skip on_unix
}

step_macos() {
  local PATH=$PATH build=$PWD/target/macos
  need_programs cmake make
  # Debian's are too old for the bitcode in Rust's standard library.
  need_conda llvm llvm-tools
  need_rust_for_other_systems
  need_zig
  # Nothing here can be run, so it is not optimised either.
  local -x CARGO_PROFILE_RELEASE_OPT_LEVEL=0
  mkdir -p "$build"
  # CMake asks a Mac for its version, which is otherwise too old for @rpath.
  printf '#!/bin/sh\necho 11.0\n' >"$build/sw_vers"
  chmod +x "$build/sw_vers"
  PATH=$PATH:$build
  for language in cc c++; do
    ln -sf "$PWD/tests/c/macos-cc" "$build/macos-$language"
  done
  local flags=(-DCMAKE_SYSTEM_NAME=Darwin -DCMAKE_OSX_DEPLOYMENT_TARGET=11.0 -DCMAKE_OSX_SYSROOT="$build"
    -DMIB_CARGO_TARGET_DIR="$build/cargo"
    -DCMAKE_C_COMPILER="$build/macos-cc" -DCMAKE_CXX_COMPILER="$build/macos-c++" -DMIB_INSTALL=OFF)
  cmake -B "$build/silicon" "${flags[@]}" -DCMAKE_OSX_ARCHITECTURES=arm64 -DMIB_TESTS=ON
  cmake --build "$build/silicon" --parallel 2
  [ "$(llvm-lipo -archs "$build/silicon/out/mib" | xargs)" = arm64 ]
  llvm-otool -L "$build/silicon/c_examples/stream" | grep @rpath/libmib.0.dylib

  cmake -B "$build/universal" "${flags[@]}" -DCMAKE_OSX_ARCHITECTURES='arm64;x86_64'
  cmake --build "$build/universal" --target mib_cargo
  for file in libmib.0.dylib libmib.a mib; do
    [ "$(llvm-lipo -archs "$build/universal/out/$file" | xargs -n 1 | sort | xargs)" = 'arm64 x86_64' ]
  done
  for processor in arm64 x86_64; do
    llvm-otool -arch $processor -D "$build/universal/out/libmib.0.dylib" | grep -x @rpath/libmib.0.dylib
  done

  # Arrow's time zones need a framework that every Mac has, and Zig lacks. Its name is enough for linking.
  mkdir -p "$build/CoreFoundation.framework"
  printf '%s\n' '--- !tapi-tbd' 'tbd-version: 4' 'targets: [ arm64-macos ]' \
    'install-name: /System/Library/Frameworks/CoreFoundation.framework/Versions/A/CoreFoundation' ... \
    >"$build/CoreFoundation.framework/CoreFoundation.tbd"
  (cd bindings/python && maturin build --release --zig --target aarch64-apple-darwin --target-dir "$build/python" \
    --out "$build" -- -L "framework=$build")
  "$python" -m zipfile -e "$build"/mib-*-macosx_*_arm64.whl "$build/wheel"
  # Unlike Apple's linker, Zig's exports Rust's own symbols too.
  [ "$(llvm-nm -gUj "$build"/wheel/mib/_native*.so | grep -E '^_(mib_|PyInit)')" = _PyInit__native ]
  [[ $(llvm-otool -D "$build"/wheel/mib/_native*.so) != *libmib* ]]
}
