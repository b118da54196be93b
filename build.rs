//! Generates the C header into `OUT_DIR`, and names the shared library.

use std::env;

fn main() {
    println!("cargo:rerun-if-changed=build.rs");
    #[cfg(feature = "header")]
    write_header();

    // Not `rustc-cdylib-link-arg`, which would also name every library that depends on this crate.
    let variable = |name| env::var(name).unwrap_or_default();
    let major = variable("CARGO_PKG_VERSION_MAJOR");
    if variable("CARGO_CFG_TARGET_VENDOR") == "apple" {
        println!("cargo:rustc-link-arg=-Wl,-install_name,@rpath/libmib.{major}.dylib");
    } else if variable("CARGO_CFG_TARGET_FAMILY") == "unix" {
        println!("cargo:rustc-link-arg=-Wl,-soname,libmib.so.{major}");
        // Rust registers thread-exit handlers, which must outlive a `dlclose`.
        println!("cargo:rustc-link-arg=-Wl,-z,nodelete");
    }
}

#[cfg(feature = "header")]
fn write_header() {
    println!("cargo:rerun-if-changed=src/ffi");
    let config = cbindgen::Config {
        language: cbindgen::Language::C,
        cpp_compat: true,
        documentation_style: cbindgen::DocumentationStyle::C99,
        usize_is_size_t: true,
        no_includes: true,
        sys_includes: ["stddef.h", "stdint.h", "stdio.h"].map(String::from).into(),
        include_guard: Some("MIB_H".into()),
        header: Some(include_str!("src/ffi/preamble.h").trim_end().into()),
        ..Default::default()
    };
    let header = cbindgen::Builder::new().with_config(config).with_src("src/ffi/mod.rs").generate();
    let path = std::path::Path::new(&env::var_os("OUT_DIR").expect("cargo sets it")).join("mib.h");
    header.expect("src/ffi does not parse").write_to_file(path);
}
